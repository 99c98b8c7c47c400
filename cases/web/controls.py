"""Turns an action's input into the controls of an HTML form, and a posted form back into that input."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.http import QueryDict
from rest_framework import serializers

from cases.actions import fields
from cases.actions.inputs import WHEN
from cases.documents.models import Upload
from cases.web.check_page import row_caption

UUID_TEXT = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
MOST_ROWS, THOUSANDS = fields.MOST_ROWS, fields.FIGURE
MOST_RADIOS = 5
SIMPLE: tuple[tuple[type, str], ...] = (
    (fields.When, "when"),
    (serializers.BooleanField, "flag"),
    (serializers.DateField, "date"),
    (serializers.TimeField, "time"),
    (serializers.EmailField, "email"),
    (serializers.DecimalField, "decimal"),
    (serializers.ListSerializer, "rows"),
)
PICKS = ((fields.PartyField, "party"), (fields.PersonField, "person"))


@dataclass
class Row:
    caption: str
    controls: list["Control"]


@dataclass
class Control:
    kind: str
    name: str
    label: str
    help: str
    required: bool
    style: dict[str, Any]
    error: str
    value: Any = ""
    options: list[tuple[str, str]] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    uploads: list[Upload] = field(default_factory=list)
    picks: str = ""  # "party" or "person", so that an empty list can say who fills it.
    zoned: bool = False  # A time whose zone is chosen in the form's `zone` field.

    @property
    def id(self) -> str:
        return f"field-{self.name.replace('.', '-')}"

    @property
    def described_by(self) -> str:
        return " ".join(f"{self.id}-{part}" for part in ("help", "error") if getattr(self, part))

    @property
    def shown(self) -> str:
        """A plain control's value in words."""
        labels = dict(self.options) if self.kind != "text" else {}
        values = self.value if isinstance(self.value, list) else [self.value]
        plain = self.kind not in ("rows", "files", "when", "flag")
        return ", ".join(labels.get(value, str(value)) for value in values if value and plain)


def kind_of(found: Any) -> str:
    if found.style.get("hidden"):
        return "hidden"
    if isinstance(found, serializers.ListField):
        return "files" if isinstance(found.child, fields.UploadField) else "checkboxes"
    if isinstance(found, fields.Picked):
        return "radios" if found.style.get("radios") else "select"
    if isinstance(found, serializers.ChoiceField):
        if found.style.get("radios"):
            return "radios"
        return "select" if found.style.get("select") or len(found.choices) > MOST_RADIOS else "radios"
    plain = "textarea" if found.style.get("long") else "text"
    return next((kind for base, kind in SIMPLE if isinstance(found, base)), plain)


def controls(
    serializer: Any, data: Mapping[str, Any], errors: Mapping[str, str], prefix: str = ""
) -> Iterator[Control]:
    for name, found in serializer.fields.items():
        path, kind, value = prefix + name, kind_of(found), data.get(name)
        inner = [text for key, text in errors.items() if key.startswith(f"{path}.") and kind != "rows"]
        error = errors.get(path) or " ".join(inner)
        control = Control(kind, path, found.label, found.help_text or "", found.required, found.style, error)
        control.value = "" if value is None else value if isinstance(value, list | bool) else str(value)
        if kind == "rows":
            control.rows = list(_rows(found, value or [{}] * found.required, errors, path))
        elif kind == "files":
            account = serializer.context["act"].reader.account
            control.uploads = list(Upload.objects.filter(id__in=value or [], account=account).order_by("uploaded_at"))
        elif kind == "when":
            control.value = control.value.partition("T")[::2]
            control.zoned = name != WHEN and "zone" in serializer.fields
        elif kind in ("select", "radios", "checkboxes"):
            source = found.child if kind == "checkboxes" else found
            control.options = list(source.options() if isinstance(source, fields.Picked) else source.choices.items())
            control.picks = next((noun for base, noun in PICKS if isinstance(source, base)), "")
        elif suggest := found.style.get("suggest"):
            control.options = list(suggest(serializer.context["act"]))
        yield control


def _rows(found: Any, values: list[dict[str, Any]], errors: Mapping[str, str], path: str) -> Iterator[Row]:
    for index, value in enumerate(values):
        yield Row(row_caption(found, value, index + 1), list(controls(found.child, value, errors, f"{path}.{index}.")))


def posted(serializer: Any, post: QueryDict, prefix: str = "") -> dict[str, Any]:
    """What was typed, right or wrong, leaving out what was left empty."""
    data: dict[str, Any] = {}
    for name, found in serializer.fields.items():
        path, kind = prefix + name, kind_of(found)
        value: Any = _text(post.get(path, ""))
        if kind == "rows":
            count = min(len(post.getlist(f"{path}.row")), MOST_ROWS)
            value = [posted(found.child, post, f"{path}.{index}.") for index in range(count)]
        elif kind == "files":
            value = [given for given in post.getlist(path) if UUID_TEXT.fullmatch(given)]
        elif kind == "checkboxes":
            value = [_text(given) for given in post.getlist(path)]
        elif kind == "flag":
            value = path in post
        elif kind == "when" and (time := _text(post.get(f"{path}.time", ""))):
            value = f"{value}T{time}"
        if value or (value == [] and found.required):
            data[name] = value
    return data


def _text(typed: object) -> str:
    # PostgreSQL cannot store NUL, even in a draft.
    return str(typed).replace("\r\n", "\n").replace("\0", "")


def without_empty_rows(data: Mapping[str, Any]) -> dict[str, Any]:
    """A row that was added at the end and never filled in is not part of the input."""
    trimmed = dict(data)
    for name, value in data.items():
        while isinstance(value, list) and len(value) > 1 and value[-1] == {}:
            value = trimmed[name] = value[:-1]
    return trimmed


def problems(found: list[Control], within: str = "") -> Iterator[tuple[str, Control]]:
    for control in found:
        if control.error:
            yield within, control
        for number, row in enumerate(control.rows, 1):
            yield from problems(row.controls, f"{control.label}, no. {number}: ")
