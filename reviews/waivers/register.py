"""Was this rule waived for this firm on that day? The register answers, and staff who allege a breach are warned."""

import re
from collections.abc import Iterator
from datetime import date

from django import forms
from django.db.models import QuerySet

from cases.access.roles import VENUE_WIDE, Role
from cases.actions.act import Act
from cases.log.events import readable
from cases.matters.models import BARRED, Matter, Seat
from cases.matters.reports import matters_of
from cases.people.models import Party, name_key
from cases.reports.definition import Asking, Row, case_link, report
from cases.web.forms import Day, Form
from reviews.waivers.models import CITE, Waiver
from rulebooks.wording import long_date


def numbering(rule: str) -> list[str]:
    """“Rule 3.1(a)” is 3, 1, a."""
    return [part for part in re.findall(r"\d+|[^\W\d_]+", rule.casefold()) if part not in ("rule", "rules")]


def _within(rule: str, wider: str) -> bool:
    parts = numbering(wider)
    return bool(parts) and numbering(rule)[: len(parts)] == parts


def _touches(waiver: Waiver, rule: str) -> bool:
    return _within(rule, waiver.facts.rule) or _within(waiver.facts.rule, rule)


def _described(waiver: Waiver) -> str:
    facts, revoked = waiver.facts, waiver.reached_on("revoked")
    end = f"until it was revoked on {long_date(revoked)}" if revoked else f"to {readable(facts.last)}"
    return f"case {waiver.file.case.reference} waives {facts.rule} from {readable(facts.first)} {end}"


def warn_of_waiver(act: Act, party: Party, rule: str, day: date) -> Iterator[str]:
    for waiver in matters_of(act, [party.id], Waiver.KIND) if Waiver.KIND in act.rulebook.procedures else ():
        if isinstance(waiver, Waiver) and waiver.covers(day) and _touches(waiver, rule):
            yield (
                f"{party} held a waiver on {long_date(day)}: {_described(waiver)} ({CITE}). "
                "Check its terms before you go on."
            )


class Question(Form):
    firm = forms.CharField(label="Firm", required=False, max_length=200)
    rule = forms.CharField(label="Rule", required=False, max_length=200)
    day = Day(label="Waived on", required=False)


def _firms(asking: Asking, name: str) -> QuerySet[Party]:
    firms = Party.objects.filter(venue=asking.venue)
    if not asking.reader.roles[asking.venue.id] & VENUE_WIDE:
        firms = firms.filter(id__in=asking.reader.parties)
    return firms.filter(key=name_key(name)) or firms.filter(key__contains=name_key(name))


def _answer(found: list[Waiver], firm: Party, rule: str, day: date, today: date) -> str:
    covering = [waiver for waiver in found if waiver.covers(day)]
    whole = [waiver for waiver in covering if _within(rule, waiver.facts.rule)]
    verb, when = "was" if day < today else "is", f"waived for {firm} on {long_date(day)}"
    if not covering:
        return f"No. {rule} {verb} not {when}."
    grounds = "; ".join(map(_described, whole or covering))
    return f"Yes. {rule} {verb} {when}: {grounds}." if whole else f"Part of {rule} {verb} {when}: {grounds}."


@report(
    "Register of waivers",
    ("Case", "Rule", "Holder", "Basis", "First day", "Last day", "Terms", "Standing"),
    by=VENUE_WIDE | {Role.RESPONDENT},
    needs=Waiver.KIND,
    filters=Question,
)
def waivers(asking: Asking) -> Iterator[Row]:
    """Give a firm, a rule and a day to learn whether that rule was waived. A firm sees only its own waivers."""
    name, rule, day = (asking.filters.get(key) for key in ("firm", "rule", "day"))
    firms = _firms(asking, name or "")
    held = asking.matters(Waiver, **({"party__in": firms} if name else {}))
    found = [waiver for waiver in held if waiver.reached_on("granted") and (not rule or _touches(waiver, rule))]
    cases = Matter.objects.filter(kind=Waiver.KIND, party__in=firms).values("case")
    stood_down = Seat.objects.filter(role=BARRED, active=True, person__in=asking.reader.people, case__in=cases)
    if name and not firms:
        asking.note = f"No firm that you can look up is called “{name}”. Check the name."
    elif stood_down.exists():
        asking.note = "You stood down from a waiver that this leaves out, so ask a colleague for a yes or no."
    elif rule and firms.count() == 1:
        asking.note = _answer(found, firms[0], rule, day or asking.today, asking.today)
    elif rule and name:
        asking.note = f"Several firms match “{name}”. Give the whole name for a yes or no."
    for waiver in found:
        if day is None or waiver.covers(day):
            facts, revoked = waiver.facts, waiver.reached_on("revoked")
            standing = f"Revoked on {long_date(revoked)}" if revoked else waiver.state_label
            holder = waiver.party.name
            yield case_link(waiver), facts.rule, holder, facts.basis, facts.first, facts.last, facts.terms, standing
