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
from cases.web.forms import EditForm, Form, Lines, attempted, submitted
from cases.web.navigation import ADMINISTRATORS
from cases.web.people import VenueForm
from cases.web.requests import Visit, at_venue

HEAD = "letterhead"


class LetterheadForm(VenueForm):
    footer = forms.CharField(label="Footer", required=False, max_length=300, help_text="It is printed on every page.")
    logo = forms.FileField(label="New logo", required=False, help_text="A PNG or JPEG file.")
    remove_logo = forms.BooleanField(label="Remove the present logo", required=False)

    def stored(self) -> dict[str, Any]:
        logo = self.subject.logo
        texts = {name: getattr(self.subject, name) for name in ("name", "address", "footer")}
        return texts | {"Logo": logo and f"picture {logo[:6]}"}


class PassageForm(EditForm):
    text = Lines(label="Wording", max_length=3000, widget=forms.Textarea({"rows": 6}))

    def __init__(self, *args: Any, passage: Passage | None = None, **options: Any) -> None:
        self.passage = passage
        super().__init__(*args, **options)

    def stored(self) -> dict[str, Any]:
        return {"text": self.passage.at(self.subject)} if self.passage else {}


def _letterhead_form(venue: Venue, *sent: Any) -> Form:
    form = LetterheadForm(*sent, editing=venue)
    if not venue.logo:
        del form.fields["remove_logo"]
    return form


def _passage_form(venue: Venue, passage: Passage, *sent: Any) -> Form:
    form = PassageForm(*sent, editing=venue, passage=passage, auto_id=f"{passage.key}_%s")
    keep = f" It must keep {braced(passage.required)}." if passage.required else ""
    form.fields["text"].help_text = f"It can use {braced(passage.placeholders)}.{keep}"
    return form


def _answer(request: Visit, venue: Venue, form: Form, passage: Passage | None) -> HttpResponseBase | None:
    """Previews or saves what was typed. With no answer, the form has the reason."""
    by, now, previewing = request.reader.account, request.arrived_at, "preview" in request.POST
    draft, previews, changes = copy(venue), [], {}

    def letterhead(logo: Any, remove_logo: bool = False, **values: str) -> None:
        values["logo"] = store_logo(logo) if logo else "" if remove_logo else venue.logo
        changes.update(values)
        vars(draft).update(values)
        # It is set even to be saved, so that a letterhead which would stop every letter is refused here.
        previews.append(sample(draft, next(iter(passages_of(venue).values())), now))

    def wording(text: str) -> None:
        assert passage
        if objection := passage.objection(text):
            raise Refusal(objection, field="text")
        draft.wording = venue.wording | {passage.key: text}
        previews.append(sample(draft, passage, now))

    def save(text: str = "", **_: Any) -> None:
        if passage:
            reword(venue, passage, text, by, now)
        else:
            set_letterhead(venue, changes, by, now)

    # Setting a letter takes time, so it is done before anything is locked.
    if not (attempted(form, wording if passage else letterhead) and (previewing or submitted(form, save))):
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
        reset = {"text": passage.text} if "reset" in request.POST else {}
        shown[part] = _passage_form(venue, passage, request.POST.dict() | reset)
    elif part == HEAD:
        shown[part] = _letterhead_form(venue, request.POST, request.FILES)
    if part in shown and (answer := _answer(request, venue, shown[part], passage)):
        return answer
    rows = [(each, shown[key], each.at(venue) != each.text) for key, each in own.items()]
    return render(request, "staff/letters.html", {"venue": venue, "form": shown[HEAD], "passages": rows})
