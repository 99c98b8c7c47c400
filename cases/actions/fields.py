"""The fields that an action's input is made of. Each is a DRF field, so one definition serves page, API and import."""

import re
from collections.abc import Callable, Container, Iterable, Mapping
from datetime import date, datetime, time
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal
from uuid import UUID

from rest_framework import serializers

from cases.access.roles import CHAIRS, OUTSIDERS, Role
from cases.documents.models import Upload
from cases.log.events import Source
from cases.names import fold
from cases.people.models import Party, Person, name_key
from cases.rows.reading import prepared
from rulebooks.counting import check_year
from rulebooks.errors import RulebookError
from rulebooks.lengths import Length, Unit
from rulebooks.wording import listed

if TYPE_CHECKING:
    from cases.actions.act import Act

    AnyField = serializers.Field[Any, Any, Any, Any]
    Serializer = serializers.Serializer[Any]
else:
    AnyField, Serializer = serializers.Field, serializers.Serializer

Messages = dict[str, Any]
Options = Iterable[tuple[str, str]]
# Who is shown a field: only a docket import, only those inside the exchange, or only the Secretary.
Only = Literal["", "docket", "staff", "secretary"]
# Where a date lies, seen from the action's own day. On the wrong side it is refused or, with "usually", warned of.
Lies = Literal["", "past", "future", "usually past", "usually future"]
PUBLIC = re.compile(r"\(\s*public\s*\)", re.IGNORECASE)
LONGEST_TEXT = 50_000
MOST_ROWS = 200
DOLLARS = r"(?:US|AU?)?\$|USD|AUD"
# Commas or spaces count only between groups of three digits: "81,5" is never read as 815.
FIGURE = re.compile(
    rf"(?P<sign>[-+]?) ?(?:{DOLLARS})? ?(?P<digits>-?(?:[1-9]\d{{0,2}}(?:[, ]\d{{3}})+|\d*)(?:\.\d*)?)"
    r" ?(?:USD|AUD|lots?|contracts?)?",
    re.IGNORECASE,
)


class Input(Serializer):
    """An action's input. Its context holds the `act`, and the `matter` unless the action opens one."""

    left_out: Container[str] = ()

    def get_fields(self) -> dict[str, Any]:
        """DRF would build each field again from its arguments, which takes longer than validating it."""
        return {name: _copied(field) for name, field in self._declared_fields.items() if name not in self.left_out}


def _copied(field: Any, **changed: Any) -> Any:
    copy = object.__new__(type(field))
    copy.__dict__ = vars(field) | changed
    vars(copy).pop("fields", None)  # A row's own, which it makes again when it needs them.
    if hasattr(field, "child"):
        copy.child = _copied(field.child, parent=copy)
    return copy


def declared(
    label: str,
    *,
    help: str = "",
    optional: bool = False,
    empty: Any = "",
    only: Only = "",
    column: str = "",
    excused: bool = False,
    **style: Any,
) -> dict[str, Any]:
    """`column` is the docket column that fills it, if not its own name. `excused` lets a docket leave that empty.

    Among the styles, `when` is a function of the act and matter that says whether the field is asked for at all,
    `suggest` one that gives values to pick from, and `folded` puts it with those that most people leave alone.
    """
    style |= {"empty": empty, "only": only, "column": column, "excused": excused}
    presence = {"default": empty, "allow_null": empty is None} if optional else {}
    return {"label": label, "help_text": help, "style": style, **presence}


def text(label: str, *, long: bool = False, optional: bool = False, **more: Any) -> serializers.CharField:
    options = declared(label, optional=optional, long=long, **more)
    return serializers.CharField(max_length=LONGEST_TEXT if long else 200, allow_blank=optional, **options)


class ReasonsInput(Input):
    reasons = text("Reasons", long=True)


def email(label: str, **more: Any) -> serializers.EmailField:
    return serializers.EmailField(max_length=254, **declared(label, **more))


def flag(label: str, **more: Any) -> serializers.BooleanField:
    return serializers.BooleanField(**declared(label, optional=True, empty=False, **more))


class _Figure(AnyField):
    """Reads a number as people write it: "5,000", "$2,500.00", or with the minus sign of a word processor."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, str) and len(data) < 100:
            found = FIGURE.fullmatch(" ".join(data.replace("\u2212", "-").replace("\u2013", "-").split()))
            data = found["sign"] + re.sub("[, ]", "", found["digits"]) if found else data
        return super().to_internal_value(data)


class _Money(_Figure, serializers.DecimalField):
    pass


class _Number(_Figure, serializers.IntegerField):
    pass


def money(label: str, *, least: str = "0", **more: Any) -> serializers.DecimalField:
    messages: Messages = {
        "invalid": "Write the amount as a plain number, like 2500.00.",
        "min_value": "It cannot be less than {min_value}.",
    }
    options = declared(label, empty=None, **more)
    return _Money(14, 2, min_value=Decimal(least), error_messages=messages, **options)


def price(label: str, **more: Any) -> serializers.DecimalField:
    """It can be negative, and finer than any tick."""
    messages: Messages = {"invalid": "Write it as a plain number, like 1254.30 or -4.5."}
    options = declared(label, empty=None, unit="", signed=True, **more)
    return _Price(max_digits=24, decimal_places=10, error_messages=messages, **options)


class _Price(_Figure, serializers.DecimalField):
    def quantize(self, value: Decimal) -> Decimal:
        """It keeps the digits that were typed."""
        return value


def number(label: str, *, least: int = 1, most: int = 1000, **more: Any) -> serializers.IntegerField:
    messages: Messages = {"invalid": "Write it as a whole number, like 25 or 5,000."}
    return _Number(min_value=least, max_value=most, error_messages=messages, **declared(label, empty=None, **more))


class _Term(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        typed = super().to_internal_value(data)
        try:
            term = Length.parse(typed)
        except ValueError:
            term = None
        if term is None or term.at or term.elapsed or term.unit is Unit.STATED:
            raise serializers.ValidationError(
                f"“{typed}” is not a term. Write it like “10 business days”, “2 weeks” or “1 year”."
            )
        return str(term)


def length(label: str, *, optional: bool = False, **more: Any) -> serializers.CharField:
    """A term of days or longer. Its value is spelled as `Length` spells it, so "2 weeks" gives "14 days"."""
    return _Term(max_length=200, allow_blank=optional, **declared(label, optional=optional, **more))


def _sensible_year(day: date) -> None:
    try:
        check_year(day)
    except RulebookError as error:
        raise serializers.ValidationError(str(error)) from None


def day(label: str, *, lies: Lies = "", **more: Any) -> serializers.DateField:
    messages: Messages = {"invalid": "Write a real date as year-month-day, like 2025-06-13."}
    options = declared(label, empty=None, lies=lies, **more)
    return serializers.DateField(validators=[_sensible_year], error_messages=messages, **options)


def clock(label: str, **more: Any) -> serializers.TimeField:
    return serializers.TimeField(**declared(label, empty=None, **more))


def choice(
    label: str, choices: Mapping[str, str], *, optional: bool = False, wrong: str = "is not a choice here", **more: Any
) -> serializers.ChoiceField:
    messages: Messages = {"invalid_choice": f"“{{input}}” {wrong}. Use {listed(choices, 'or')}."}
    options = declared(label, optional=optional, **more)
    return serializers.ChoiceField(list(choices.items()), allow_blank=optional, error_messages=messages, **options)


def rows(label: str, row: type[Input], *, optional: bool = False, **more: Any) -> AnyField:
    """A list of records. Style `noun` names one; with `caption`, a function of a row, the rows are fixed."""
    options = declared(label, optional=optional, empty=list, **more)
    return serializers.ListSerializer(child=row(), allow_empty=optional, max_length=MOST_ROWS, **options)


class Picked(serializers.CharField):
    """A value picked from options that depend on the case."""

    @property
    def act(self) -> "Act":
        act: Act = self.context["act"]
        return act

    @cached_property
    def picked(self) -> dict[str, Any]:
        return {}

    def options(self) -> Options:
        raise NotImplementedError

    def pick(self, given: str) -> Any:
        raise NotImplementedError

    def suggestion(self, given: str, rows: Any) -> str:
        """The name among `rows` that differs only in accents or punctuation. One is enough: it reads every name."""
        if any(isinstance(earlier, Exception) for earlier in self.picked.values()):
            return ""
        key = fold(given)
        alike = next((name for name in rows.values_list("name", flat=True) if fold(name) == key), "")
        return f"Did you mean “{alike}”?" if alike else ""

    def run_validation(self, data: Any = serializers.empty) -> Any:
        """Rows repeat the same names, so each is looked up once."""
        given = super().run_validation(data)
        if not given:
            return self.style.get("empty")
        if given not in (picked := self.picked):
            if len(picked) >= MOST_ROWS:
                raise serializers.ValidationError(f"One form can name no more than {MOST_ROWS} of these.")
            try:
                picked[given] = self.pick(given)
            except serializers.ValidationError as error:
                picked[given] = error
        if isinstance(picked[given], serializers.ValidationError):
            raise serializers.ValidationError(picked[given].detail)
        return picked[given]


class Option(Picked):
    def __init__(
        self, label: str, offer: Callable[["Act", Any], Options], *, optional: bool = False, **more: Any
    ) -> None:
        self.offer = offer
        super().__init__(allow_blank=optional, **declared(label, optional=optional, **more))

    def options(self) -> Options:
        return self.offer(self.act, self.context["matter"])

    @cached_property
    def offered(self) -> dict[str, str]:
        """As they were when the input was read. The action itself may change them."""
        return dict(self.options())

    def run_validation(self, data: Any = serializers.empty) -> Any:
        """Whatever a subclass picks has a label afterwards, which the check page shows."""
        if value := super().run_validation(data):
            self.offered.setdefault(value, value)
        return value

    def pick(self, given: str) -> str:
        offered = self.offered
        for value, label in offered.items():
            if name_key(given).replace("_", "") in (name_key(value).replace("_", ""), name_key(label)):
                return value
        choices = f"Use {listed((value if len(value) < 30 else label for value, label in offered.items()), 'or')}."
        raise serializers.ValidationError(f"“{given}” is not a choice here. {choices if offered else 'None is open.'}")


def _id_or_name(given: str) -> dict[str, Any]:
    try:
        return {"id": UUID(given)}
    except ValueError:
        return {"key": name_key(given)}


def _insiders(venue: Any) -> Any:
    return Person.objects.filter(venue=venue).exclude(roles__role__in=OUTSIDERS)


# A docket names thousands.
_party_named = prepared(lambda venue, key: Party.objects.filter(venue=venue, key=key))
_person_named = prepared(lambda venue, key: _insiders(venue).filter(key=key))


class PartyField(Picked):
    """A party, by id or name. An import makes one that is new. Someone from outside can name only their own."""

    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=200, **options)

    def _parties(self) -> Any:
        parties, reader = Party.objects.filter(venue=self.act.venue), self.act.reader
        return parties.filter(id__in=reader.parties) if reader and self.act.source is Source.PARTY else parties

    def options(self) -> Options:
        return [(str(party.id), party.name) for party in self._parties()]

    def pick(self, given: str) -> Any:
        if self.act.imported and "key" in _id_or_name(given):
            party = _party_named.first(self.act.venue.id, name_key(given))
        else:
            party = self._parties().filter(**_id_or_name(given)).first()
        if party is None and self.act.source is Source.PARTY:
            raise serializers.ValidationError("Choose a firm that you represent.")
        if party is None and not self.act.imported:
            advice = self.suggestion(given, self._parties()) or "Add it under Parties first."
            raise serializers.ValidationError(f"No party is called “{given}”. {advice}")
        return party or Party.add(self.act.venue, given)


def party(label: str, *, optional: bool = False, **more: Any) -> PartyField:
    return PartyField(allow_blank=optional, **declared(label, optional=optional, empty=None, **more))


class PersonField(Picked):
    """A person who holds `role`, by id or name. An import makes one that is new, and says who is `(public)`."""

    def __init__(self, role: Role | None, **options: Any) -> None:
        self.role = role
        super().__init__(max_length=200, **options)

    def _people(self) -> Any:
        people = _insiders(self.act.venue)
        if self.role and not self.act.imported:
            people = people.filter(roles__role__in={self.role, CHAIRS.get(self.role, self.role)}).distinct()
        return people

    def options(self) -> Options:
        return [(str(person.id), f"{person}{' (public)' if person.public else ''}") for person in self._people()]

    def pick(self, given: str) -> Any:
        name = PUBLIC.sub("", given).strip()
        if self.act.imported and "key" in _id_or_name(name):
            person = _person_named.first(self.act.venue.id, name_key(name))
        else:
            person = self._people().filter(**_id_or_name(name)).first()
        if self.act.imported and name:
            person = person or Person.objects.create(venue=self.act.venue, name=name, public=name != given)
            person.public = name != given
        if person is None:
            among = f"with the role of {self.role.label.lower()}" if self.role else "on the books"
            advice = self.suggestion(name, self._people())
            raise serializers.ValidationError(f"No one {among} is called “{name}”. {advice}".strip())
        return person


def person(label: str, role: Role | None, *, optional: bool = False, **more: Any) -> PersonField:
    return PersonField(role, allow_blank=optional, **declared(label, optional=optional, empty=None, **more))


def several(label: str, each: Picked, *, optional: bool = False, **more: Any) -> serializers.ListField:
    options = declared(label, optional=optional, empty=list, **more)
    messages: Messages = {"empty": "Choose at least one."}
    return serializers.ListField(child=each, allow_empty=optional, max_length=50, error_messages=messages, **options)


class UploadField(serializers.UUIDField):
    def to_internal_value(self, data: Any) -> Any:
        reader = self.context["act"].reader
        upload = Upload.objects.filter(id=super().to_internal_value(data), account=reader.account).first()
        if upload is None:
            raise serializers.ValidationError("That upload was not found. Attach the file again.")
        if upload.warning:
            self.context["act"].warn(upload.warning)
        return upload


def uploads(label: str, *, optional: bool = False, **more: Any) -> serializers.ListField:
    options = declared(label, optional=optional, empty=list, **more)
    messages: Messages = {"empty": "Attach at least one file.", "required": "Attach at least one file."}
    return serializers.ListField(
        child=UploadField(), allow_empty=optional, max_length=50, error_messages=messages, **options
    )


class When(serializers.CharField):
    """A date, or a date and time. A time with no offset is in the venue's zone, or in that of a `zone` field."""

    def run_validation(self, data: Any = serializers.empty) -> Any:
        given = super().run_validation(data)
        if not given:
            return None
        try:
            return parse_when(given)
        except RulebookError as error:
            raise serializers.ValidationError(str(error)) from None


class Moment(When):
    """A date and time, in the venue's zone. A docket may give the date alone."""

    def run_validation(self, data: Any = serializers.empty) -> Any:
        when, act = super().run_validation(data), self.context["act"]
        zone = act.rulebook.tz
        if when and not isinstance(when, datetime):
            if not act.imported:
                raise serializers.ValidationError("Give the time of day too, like 2025-06-13 14:30.")
            when = datetime.combine(when, time.min)
        return when and (when.astimezone(zone) if when.tzinfo else when.replace(tzinfo=zone))


def moment(label: str, *, optional: bool = False, lies: Lies = "", **more: Any) -> Moment:
    return Moment(allow_blank=optional, **declared(label, optional=optional, empty=None, lies=lies, **more))


def parse_when(given: str) -> date:
    try:
        if not re.fullmatch(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d.*)?", given):
            raise ValueError(given)
        when = datetime.fromisoformat(given) if len(given) > len("2025-06-13") else date.fromisoformat(given)
    except ValueError:
        raise RulebookError(f"“{given}” is not a real date. Write it like 2025-06-13, or 2025-06-13 14:30.") from None
    check_year(when)
    return when
