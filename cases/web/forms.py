"""The base of the forms that are not actions: accounts, parties, the calendar."""

import re
from collections.abc import Callable
from typing import Any

from django import forms
from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db import transaction
from django.utils.crypto import salted_hmac
from django.utils.html import format_html

from cases.log.events import readable
from cases.people.venues import Venue
from cases.refusals import Refusal
from rulebooks.counting import check_year
from rulebooks.errors import RulebookError


class Form(forms.Form):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{**options, "label_suffix": ""})


class EditForm(Form):
    """A form that changes what is stored. A copy that was opened before someone else's change is refused."""

    VERSION = "opened_as"

    def __init__(self, *args: Any, editing: Any = None, **options: Any) -> None:
        """`editing` is a venue, or a row that belongs to one."""
        self.subject, self.knows_current = editing, False
        self.current = self.stored() if editing else {}
        super().__init__(*args, **{**options, "initial": self.current | options.get("initial", {})})

    def stored(self) -> dict[str, Any]:
        """What the form edits, as `subject` has it. A name that is no field's is shown as it stands."""
        return {name: getattr(self.subject, name) for name in self.base_fields if hasattr(self.subject, name)}

    def _digests(self) -> list[str]:
        return [
            salted_hmac("edit form", repr(item), algorithm="sha256").hexdigest()[:12] for item in self.current.items()
        ]

    @property
    def version_input(self) -> str:
        """A form that is refused for its input still rests on what its user first saw."""
        first_seen = "" if self.knows_current else self.data.get(self.add_prefix(self.VERSION))
        version = first_seen or ".".join(self._digests())
        return format_html('<input type="hidden" name="{}" value="{}">', self.add_prefix(self.VERSION), version)

    def _shown(self, name: str) -> str:
        field, value = self.fields.get(name), self.current[name]
        text = readable(value)
        return f"{field.label if field else name}: {f'“{text}”' if text else 'none'}."

    def check_current(self) -> None:
        """Call it in the transaction that saves. Whatever changes a venue's books first locks its row."""
        seen = self.data.get(self.add_prefix(self.VERSION), "").split(".")
        if not all(re.fullmatch("[0-9a-f]{0,12}", digest) for digest in seen):
            self.knows_current = True
            raise Refusal("Nothing was saved, because the form arrived damaged. Check it, and save it again.")
        if self.subject is None or self.subject._state.adding:
            return
        Venue.objects.select_for_update(no_key=True).get(pk=getattr(self.subject, "venue_id", self.subject.pk))
        try:
            self.subject.refresh_from_db()
        except ObjectDoesNotExist:
            raise Refusal("Nothing was saved: this was removed after you opened it.") from None
        self.current = self.stored()
        changed = [
            name
            for (name, value), digest in zip(self.current.items(), self._digests(), strict=True)
            if digest not in seen and value != self.cleaned_data.get(name, ...)
        ]
        if changed and any(seen):
            self.knows_current = True
            raise Refusal(
                "Nothing was saved, because this was changed after you opened it. It now has: "
                f"{' '.join(map(self._shown, changed))} What you typed is kept. Save it again to replace that."
            )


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


def attempted(form: Form, use: Callable[..., object]) -> bool:
    """Passes on the values of a valid form. A refusal is shown on the form, with what was typed."""
    if not form.is_valid():
        return False
    try:
        use(**form.cleaned_data)
    except Refusal as refusal:
        form.add_error(next((name for name in refusal.fields if name in form.fields), None), refusal.message)
        return False
    return True


def submitted(form: Form, save: Callable[..., object]) -> bool:
    """Saves a valid form, whole or not at all."""

    def whole(**values: Any) -> None:
        with transaction.atomic():
            if isinstance(form, EditForm):
                form.check_current()
            save(**values)

    return attempted(form, whole)
