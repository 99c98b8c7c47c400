"""The public pages by which anyone checks a receipt, or gets the keys to check it elsewhere."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from cases.log.keys import handovers, public_key
from cases.log.vouching import Vouched, proof_in, vouch
from cases.people.venues import Venue, rulebooks
from cases.refusals import Refusal
from cases.web.forms import Form, Lines
from rulebooks.wording import long_time, words

LARGEST = 5 * 1024 * 1024


class ReceiptForm(Form):
    file = forms.FileField(label="The receipt's PDF", required=False, help_text="It is checked, and not kept.")
    signed_text = Lines(label="Or its signed text", required=False, max_length=20_000)
    signature = Lines(label="With its signature", required=False, max_length=200)

    def proof(self) -> tuple[str, str]:
        file, text, signature = (self.cleaned_data[name] for name in self.fields)
        if file:
            return proof_in(file.read(LARGEST))
        if not (text and signature):
            raise Refusal("Choose the receipt's file, or give both its signed text and its signature.")
        return text, signature


def _facts(found: Vouched) -> list[tuple[str, str]]:
    statement = found.statement
    venue = Venue.objects.filter(id=statement["venue"]).first()
    zone = venue.rulebook.tz if venue and rulebooks().usable(venue.id) else None

    def local(name: str) -> str:
        moment = datetime.fromisoformat(statement[name])
        return long_time(moment.astimezone(zone or moment.tzinfo))

    return [
        ("Exchange", str(venue or statement["venue"])),
        ("Case", statement["case"]),
        ("Action", words(statement["action"]).capitalize()),
        ("Entered by", statement["filed_by"]),
        ("Received", local("received_at") + ", which was late" * statement["late"]),
        ("Entered", local("recorded_at")),
    ]


def receipt_check(request: HttpRequest) -> HttpResponse:
    form = ReceiptForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
    context: dict[str, Any] = {"form": form, "filtering": True}
    if form.is_valid():
        try:
            found = vouch(*form.proof())
            context |= {"found": found, "facts": _facts(found)}
        except Refusal as refusal:
            form.add_error(next(iter(refusal.fields), None), refusal.message)
    return render(request, "public/verify.html", context, status=422 if form.errors else 200)


@require_safe
def keys(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"public_key": public_key(), "handovers": [asdict(found) for found in handovers()]})
