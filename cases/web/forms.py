"""The base of the forms that are not actions: accounts, parties, the calendar."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction

from cases.refusals import Refusal
from rulebooks.counting import check_year
from rulebooks.errors import RulebookError


class Form(forms.Form):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{**options, "label_suffix": ""})


class Day(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    input_formats = ["%Y-%m-%d"]

    def validate(self, value: Any) -> None:
        super().validate(value)
        try:
            if value:
                check_year(value)
        except RulebookError as error:
            raise ValidationError(str(error)) from None


class Lines(forms.CharField):
    widget = forms.Textarea({"rows": 3})

    def clean(self, value: Any) -> str:
        return str(super().clean(value)).replace("\r\n", "\n")


def submitted(form: Form, save: Callable[..., object]) -> bool:
    """Saves a valid form, whole or not at all. A refusal is shown on the form, with what was typed."""
    if not form.is_valid():
        return False
    try:
        with transaction.atomic():
            save(**form.cleaned_data)
    except Refusal as refusal:
        form.add_error(next((name for name in refusal.fields if name in form.fields), None), refusal.message)
        return False
    return True
