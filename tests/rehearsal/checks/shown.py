"""Every value typed is on the check page, and afterwards on a page that its author can read.

A letter holds all of its text.
"""

import re
from datetime import date, datetime
from decimal import Decimal

import pypdfium2
from rest_framework import serializers

from cases.actions import fields
from cases.actions.definition import Check
from cases.documents.models import Upload
from cases.web.check_page import check_page
from cases.web.sheet import Sheet
from rulebooks.wording import long_date, money
from tests.cases.web.page import Page
from tests.rehearsal.checks.problem import Problem
from tests.rehearsal.pages import page, request_from
from tests.rehearsal.typist import MARKER

CHECK = Check.SHOWN


def before(step, now):
    """A choice is put into words first, as the step may take it off the list."""
    step.typed = list(_typed(step.serializer.fields, step.command.data))
    return CHECK, ()


def after(step):
    if step.offer is None:
        return
    typed = step.typed
    for name in _missing(typed, _check_page(step) if step.thorough else check_page(step.outcome).text()):
        yield Problem(f"“{name}” is not on the check page.", f"check page {name}")
    own = [root for file in step.files for root in file.roots if step.after.cast[step.offer.who].sees(*_keys(root))]
    # Someone who has just stood down loses the case, and a panel loses an offer that it rejects.
    target = step.offer.target and step.after.matters.get(step.offer.target.id)
    if own and (step.offer.target is None or (target and step.after.cast[step.offer.who].sees(*_keys(target)))):
        # What the entry's own lines and letters hold needs no page to be made, which is slow.
        # A value that does not apply may be dropped, if a warning quotes it and says so.
        warned = " ".join(step.outcome.warnings)
        lost = [value for value in typed if not value[2] and _missing([value], warned)]
        if not step.thorough:
            entry = _entry(step, own)
            lost = [value for value in lost if _missing([value], entry)]
        known = all(step.performer.has_found(CHECK, step.subject, f"afterwards {name}") for name, *_ in lost)
        if step.thorough or not known:
            pages = [page(step.after, step.offer.who, f"/matters/{root.id}/") for root in own]
            yield from (Problem(f"Its page answers {p.status}.", "status") for p in pages if p.status != 200)
            for name in _missing(lost, " ".join([*(p.text for p in pages), *(made.text for made in step.letters)])):
                yield Problem(f"“{name}” is on no page or letter afterwards.", f"afterwards {name}")
    for letter in step.letters:
        if letter.pdf:
            yield from _printed(letter)


def _keys(matter):
    return matter.file, matter.party_id, matter.audience


def _typed(found, data, within=""):
    """Each value's name, the ways in which a page may word it, and whether a docket may put it in its own words."""
    for name, value in data.items():
        field = found.get(name)
        if field is None or field.style.get("hidden") or value in (None, "", False):
            continue
        if isinstance(field, serializers.ListSerializer):
            for row in value:
                yield from _typed(field.child.fields, row, f"{name}.")
        else:
            each, items = (field.child, value) if isinstance(field, serializers.ListField) else (field, [value])
            reworded = isinstance(each, serializers.ChoiceField | fields.Option | serializers.BooleanField)
            yield from ((within + name, _wordings(each, item), reworded) for item in items)


def _wordings(field, value):
    text = str(value)
    match field:
        case fields.UploadField():
            return MARKER.findall(Upload.objects.get(id=value).filename)
        case fields.Picked():
            return [dict(field.options())[value].removesuffix(" (public)")]
        case serializers.ChoiceField():
            return [field.choices[value]]
        case serializers.BooleanField():
            return [field.label]
        case fields.When() if "T" in text:
            return [f"{datetime.fromisoformat(text):%H:%M}"]
        case fields.When() | serializers.DateField():
            day = date.fromisoformat(text)
            return [long_date(day), f"{day.day} {day:%b %Y}", text]
        case serializers.DecimalField():
            return [money(Decimal(text)), f"{Decimal(text).normalize():f}"]
        case serializers.IntegerField():
            return [f"{int(text):,}", text]
    if marker := MARKER.search(text):
        return [marker.group()]
    # A contract's code may be shown as its name, and a length in other units.
    suggested = dict(field.style["suggest"](field.context["act"])) if "suggest" in field.style else {}
    return [text, suggested.get(text, text), *re.findall(r"\d+", text)[:1]]


def _missing(typed, text):
    text = text.casefold()
    return {name for name, wordings, _ in typed if not any(words.casefold() in text for words in wordings)}


def _check_page(step):
    offer = step.offer
    request = request_from(step.before, offer.who, "/")
    sheet = Sheet(request, step.serializer.context["act"], offer.action, offer.target)
    return Page("/", sheet.check(dict(step.command.data), step.outcome)).text


def _entry(step, roots):
    events = [recorded.event for recorded in step.outcome.recorded]
    details = [line for event in events if not event.routine for line in event.details()]
    titles = [(event.title(), [document.title for document in event.documents]) for event in events]
    day = long_date(step.outcome.case.local(step.outcome.main.row.occurred_at))
    facts = [step.after.reading(step.offer.who, root).summary(root) for root in roots]
    return str([titles, details, facts, day, [root.heading for root in roots], [made.text for made in step.letters]])


def _printed(letter):
    # Only what lies on the sheet is read.
    text = "".join(sheet.get_textpage().get_text_bounded() for sheet in pypdfium2.PdfDocument(letter.pdf))
    squeezed = re.sub(r"\W", "", text)
    if lost := [marker for marker in MARKER.findall(letter.text) if marker not in squeezed]:
        yield Problem(f"“{letter.title}” lacks some of its text: {lost[0]}", "letter")
    if "[U+" in text:
        yield Problem(f"“{letter.title}” prints a code in place of a character.", "code")
