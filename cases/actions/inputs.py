"""Fits an action's input to whoever is giving it, and validates it."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime, timedelta
from functools import cache
from typing import Any

from rest_framework import serializers

from cases.access.roles import CLERKS, OPERATIONS, Role, Roles
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Action
from cases.log.events import Source
from cases.matters.models import Matter
from cases.refusals import Invalid, Refusal
from rulebooks.errors import RulebookError
from rulebooks.wording import long_date

COLUMNS = ("party", "method", "choice", "amount", "on", "until", "subject", "people", "note")
WHEN = "occurred_at"
OVERRIDE = "override_reason"
# Further off than this, the year is more likely to be a slip than meant. What is known to be past can be older.
A_YEAR, LONG_AGO = timedelta(days=366), timedelta(days=6 * 366)
SHOWN_TO: dict[str, Roles] = {
    "docket": frozenset(),
    "staff": CLERKS | OPERATIONS,
    "secretary": frozenset({Role.SECRETARY}),
}


def _members(act: Act, matter: Matter) -> fields.Options:
    return [(str(seat.person_id), seat.name) for seat in matter.seats(matter.in_charge())]


def _minutes() -> dict[str, Any]:
    advice = "For a vote taken at a meeting. Ticking a member also records that they declared no conflict."
    return {
        name: fields.several(label, fields.Option(label, _members), optional=True, only="secretary", help=help_text)
        for name, label, help_text in (("in_favour", "Voted for it", advice), ("against", "Voted against it", ""))
    }


@cache
def _with_common(own: type[fields.Input], name: str, dated: bool, ruling: bool) -> type[fields.Input]:
    common: dict[str, Any] = {
        **(_minutes() if ruling else {}),
        "attachments": fields.uploads("Attachments", optional=True),
        "note": fields.text(
            "Note", long=True, optional=True, help="Everyone who can read this entry can read the note."
        ),
        OVERRIDE: fields.text(
            "Why it is sent despite the warning",
            long=True,
            optional=True,
            help="Needed only where a warning asks for a reason.",
        ),
    }
    if dated:
        advice = "Leave it empty for now. For paper, give the day it was received or sent."
        common[WHEN] = fields.When(
            allow_blank=True,
            **fields.declared("When it happened", help=advice, optional=True, empty=None, only="staff", step=1),
        )
    added = {key: field for key, field in common.items() if key not in own._declared_fields}
    return type(f"{name.title().replace('_', '')}Input", (own,), added)


def input_class(action: Action) -> type[fields.Input]:
    """The action's own fields, then the attachments, note and date that any action takes."""
    return _with_common(action.input, action.name, action.dated, action.ruling)


def column_of(name: str, field: fields.AnyField) -> str:
    column: str = field.style.get("column") or name
    return column if column in COLUMNS else ""


def _offered(field: fields.AnyField, act: Act, matter: Matter | None) -> bool:
    if not (only := field.style.get("only")) or act.imported:
        return True
    roles = act.roles(matter) if matter else act.reader.roles[act.venue.id] if act.reader else frozenset()
    return bool(roles & SHOWN_TO[only])


def _shut(name: str, act: Act) -> bool:
    """Someone with no account can send only text."""
    return act.source is Source.PUBLIC and name in ("attachments", "note", OVERRIDE)


def serializer_for(action: Action, act: Act, matter: Matter | None, data: Any = serializers.empty) -> fields.Input:
    """The input as this user, or an import, must give it."""
    serializer = input_class(action)(data=data, context={"act": act, "matter": matter})
    serializer.left_out = {
        name
        for name, field in serializer._declared_fields.items()
        if (act.imported and not act.typed and not column_of(name, field))
        or _shut(name, act)
        or not _offered(field, act, matter)
        or ("when" in field.style and not field.style["when"](act, matter))
    }
    for field in serializer.fields.values() if act.imported else ():
        if field.style.get("excused"):
            field.required = False
    return serializer


class Validated(dict[str, Any]):
    """An action's input, with the fields that read it, which know its labels."""

    def __init__(self, values: Mapping[str, Any], serializer: fields.Input) -> None:
        super().__init__(values)
        self.serializer = serializer


def validated(action: Action, act: Act, matter: Matter | None, data: Any) -> dict[str, Any]:
    """Every field has a value afterwards: one that was not offered, or was excused, is empty."""
    serializer = serializer_for(action, act, matter, data)
    if act.imported and not act.typed:
        serializer.initial_data = dict(_from_columns(serializer, data))
    elif isinstance(data, Mapping) and (unknown := [str(name) for name in data if name not in serializer.fields]):
        raise Invalid(f"“{unknown[0]}” is not a field that you can give here.", field=unknown[0])
    check_lengths(serializer, serializer.initial_data)
    if not serializer.is_valid():
        problems = dict(_flattened(serializer.errors, ""))
        labels = {
            name: f"Column “{column_of(name, field)}”" if act.imported and not act.typed else str(field.label)
            for name, field in serializer.fields.items()
        }
        told = [f"{labels.get(path.split('.')[0], 'Input')}: {message}" for path, message in problems.items()]
        raise Invalid(" ".join(dict.fromkeys(told)), fields=problems)
    check_dates(act, serializer, serializer.validated_data)
    form = Validated({**blank_form(action), **serializer.validated_data}, serializer)
    act.override_reason = form[OVERRIDE]
    return form


def blank_form(action: Action) -> dict[str, Any]:
    empties = {name: field.style.get("empty") for name, field in input_class(action)._declared_fields.items()}
    return {name: empty() if callable(empty) else empty for name, empty in empties.items()}


def validated_time(action: Action, act: Act, matter: Matter | None, data: Mapping[str, Any]) -> date | None:
    field = input_class(action)._declared_fields[WHEN]
    if not data.get(WHEN) or not _offered(field, act, matter):
        return None
    try:
        return fields.parse_when(str(data[WHEN]).strip())
    except RulebookError as error:
        raise Invalid(f"{field.label}: {error}", fields={WHEN: str(error)}) from None


def _from_columns(serializer: fields.Input, cells: Mapping[str, str]) -> Iterator[tuple[str, Any]]:
    for name, field in serializer.fields.items():
        column = column_of(name, field)
        if cell := cells.get(column):
            if isinstance(field, serializers.ListField):
                yield name, [part for part in cell.split(";") if part.strip()] if column == "people" else [cell]
            else:
                yield name, cell


def _flattened(errors: Any, path: str) -> Iterator[tuple[str, str]]:
    """DRF's nested errors, by dotted path."""
    if isinstance(errors, Mapping):
        for key, inner in errors.items():
            yield from _flattened(inner, path if key == "non_field_errors" else f"{path}.{key}".lstrip("."))
    elif errors and all(isinstance(error, str) for error in errors):
        yield path, " ".join(errors)
    else:
        for index, inner in enumerate(errors):
            yield from _flattened(inner, f"{path}.{index}")


def _given(serializer: Any, data: object, prefix: str = "") -> Iterator[tuple[str, Any, Any]]:
    """The path, field and value of all that `data` gives. A list comes before its rows."""
    if not isinstance(data, Mapping):
        return
    for name, field in serializer.fields.items():
        if (value := data.get(name)) is not None:
            yield prefix + name, field, value
            if isinstance(field, serializers.ListSerializer) and isinstance(value, list):
                for index, row in enumerate(value):
                    yield from _given(field.child, row, f"{prefix}{name}.{index}.")


def check_lengths(serializer: Any, data: object) -> None:
    """Runs before any item is looked up, which is done under the case's lock."""
    for path, field, value in _given(serializer, data):
        if isinstance(value, list | tuple) and hasattr(field, "child") and len(value) > field.max_length:
            problem = f"There can be no more than {field.max_length}, and this has {len(value):,}."
            raise Invalid(f"{field.label}: {problem}", fields={path: problem})


def check_dates(act: Act, serializer: Any, form: Mapping[str, Any]) -> None:
    """Dates are seen from the action's own day, so paper that is entered late is judged as of when it came."""
    problems, labels = {}, {}
    for path, field, value in _given(serializer, form):
        if not isinstance(value, date):
            continue
        lies = field.style.get("lies", "")
        wrong = _wrong_side(act, value, lies.removeprefix("usually "))
        if wrong and not lies.startswith("usually"):
            problems[path], labels[path] = f"{wrong} Check the date.", field.label
        elif doubt := wrong or _far_off(act, _day(act, value), lies):
            act.warn(f"{field.label}: {doubt} Check that you mean it.")
    if problems:
        raise Refusal(" ".join(f"{labels[path]}: {problem}" for path, problem in problems.items()), fields=problems)


def _day(act: Act, value: date) -> date:
    if isinstance(value, datetime):
        return act.venue.day_of(value) if value.tzinfo else value.date()
    return value


def _wrong_side(act: Act, value: date, side: str) -> str:
    day, present = _day(act, value), act.venue.day_of(act.journal.now)
    own_day = f"the day of this entry, {long_date(act.today)}"
    if side == "past" and day > act.today:
        return f"{long_date(day)} is {'in the future' if day > present else f'after {own_day}'}."
    if side == "past" and isinstance(value, datetime) and value.tzinfo and value > act.journal.now:
        return f"{value:%H:%M} on {long_date(day)} is in the future."
    if side == "future" and day < act.today:
        return f"{long_date(day)} is {'already past' if act.today == present else f'before {own_day}'}."
    return ""


def _far_off(act: Act, day: date, lies: str) -> str:
    if act.imported:
        return ""
    if day > act.today + A_YEAR:
        return f"{long_date(day)} is more than a year ahead."
    if day < act.venue.day_of(act.journal.now) - (LONG_AGO if lies.endswith("past") else A_YEAR):
        return f"{long_date(day)} is more than {'six years' if lies.endswith('past') else 'a year'} ago."
    return ""
