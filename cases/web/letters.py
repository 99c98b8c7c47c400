"""The administrator's page for the letterhead and the standing wording of letters."""

from copy import copy
from io import BytesIO
from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpResponseBase
from django.shortcuts import redirect, render

from cases.documents.letterhead import reword, sample, set_letterhead, store_logo
from cases.documents.wording import Passage, braced, passages_of
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.web.forms import Form, Lines, submitted
from cases.web.navigation import ADMINISTRATORS
from cases.web.people import VenueForm
from cases.web.requests import Visit, at_venue

HEAD = "letterhead"


class LetterheadForm(VenueForm):
    footer = forms.CharField(label="Footer", required=False, max_length=300, help_text="It is printed on every page.")
    logo = forms.FileField(label="New logo", required=False, help_text="A PNG or JPEG file.")
    remove_logo = forms.BooleanField(label="Remove the present logo", required=False)


class PassageForm(Form):
    text = Lines(label="Wording", max_length=3000, widget=forms.Textarea({"rows": 6}))


def _letterhead_form(venue: Venue, *sent: Any) -> Form:
    form = LetterheadForm(*sent, initial={name: getattr(venue, name) for name in ("name", "address", "footer")})
    if not venue.logo:
        del form.fields["remove_logo"]
    return form


def _passage_form(venue: Venue, passage: Passage, *sent: Any) -> Form:
    form = PassageForm(*sent, initial={"text": passage.at(venue)}, auto_id=f"{passage.key}_%s")
    keep = f" It must keep {braced(passage.required)}." if passage.required else ""
    form.fields["text"].help_text = f"It can use {braced(passage.placeholders)}.{keep}"
    return form


def _answer(request: Visit, venue: Venue, form: Form, passage: Passage | None) -> HttpResponseBase | None:
    """Previews or saves what was typed. With no answer, the form has the reason."""
    by, now, previewing = request.reader.account, request.arrived_at, "preview" in request.POST
    draft, previews = copy(venue), []

    def letterhead(logo: Any, remove_logo: bool = False, **values: str) -> None:
        values["logo"] = store_logo(logo) if logo else "" if remove_logo else venue.logo
        vars(draft).update(values)
        # It is set even to be saved, so that a letterhead which would stop every letter is refused here.
        previews.append(sample(draft, next(iter(passages_of(venue).values())), now))
        if not previewing:
            set_letterhead(venue, values, by, now)

    def wording(text: str) -> None:
        assert passage
        if objection := passage.objection(text):
            raise Refusal(objection, field="text")
        draft.wording = venue.wording | {passage.key: text}
        previews.append(sample(draft, passage, now))
        if not previewing:
            reword(venue, passage, text, by, now)

    if not submitted(form, wording if passage else letterhead):
        return None
    if previewing:
        return FileResponse(BytesIO(previews[0]), as_attachment=True, filename="preview.pdf")
    messages.success(request, "Saved. It applies to letters made from now on.")
    return redirect(request.path)


@at_venue(ADMINISTRATORS, ADMINISTRATORS)
def letters_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    part, own = request.POST.get("part", ""), passages_of(venue)
    shown = {key: _passage_form(venue, passage) for key, passage in own.items()}
    shown[HEAD] = _letterhead_form(venue)
    if passage := own.get(part):
        shown[part] = _passage_form(venue, passage, {"text": passage.text} if "reset" in request.POST else request.POST)
    elif part == HEAD:
        shown[part] = _letterhead_form(venue, request.POST, request.FILES)
    if part in shown and (answer := _answer(request, venue, shown[part], passage)):
        return answer
    rows = [(each, shown[key], each.at(venue) != each.text) for key, each in own.items()]
    return render(request, "staff/letters.html", {"venue": venue, "form": shown[HEAD], "passages": rows})
