"""The administrator's page for where fines and costs are paid."""

from django import forms
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import redirect, render

from cases.people.venues import Venue
from cases.sanctions.payee import CASE, HEADING, LABELS, UNSET, payee_of
from cases.sanctions.paying import set_payee
from cases.web.forms import EditForm, Lines, submitted
from cases.web.navigation import ADMINISTRATORS
from cases.web.requests import Visit, at_venue

LEAD = "A party that owes money reads this in the portal, with its balance, and in each letter that asks it to pay."


class PayeeForm(EditForm):
    name = forms.CharField(label=LABELS["name"], max_length=200, help_text="The name on the account.")
    method = Lines(
        label=LABELS["method"], max_length=1000, help_text="Such as the bank and account, or where a check is sent."
    )
    reference = forms.CharField(
        label=LABELS["reference"], max_length=100, help_text=f"The case's number is put in place of {CASE}."
    )

    def stored(self) -> dict[str, str]:
        payee = payee_of(self.subject)
        return {name: "" if (text := getattr(payee, name)) == UNSET else text for name in LABELS}

    def clean_reference(self) -> str:
        reference: str = self.cleaned_data["reference"]
        if CASE not in reference or {"{", "}"} & set(reference.replace(CASE, "")):
            raise forms.ValidationError(f"Put {CASE} in it, and no other braces, so that a payment names its case.")
        return reference


@at_venue(ADMINISTRATORS, ADMINISTRATORS)
def payee_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form = PayeeForm(request.POST if request.method == "POST" else None, editing=venue)
    if submitted(form, lambda **values: set_payee(venue, values, request.reader.account, request.arrived_at)):
        messages.success(request, "Saved. The portal shows it now, and so will letters made from now on.")
        return redirect(request.path)
    return render(request, "form.html", {"title": HEADING, "lead": LEAD, "form": form, "button": "Save"})
