"""The format of a rulebook file."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self, get_args
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, PlainValidator, model_validator

from rulebooks.calendars import Calendar, holidays_of
from rulebooks.contracts import shipped_names
from rulebooks.errors import RulebookError
from rulebooks.lengths import Length, Unit
from rulebooks.trade_rules import TradeRules
from rulebooks.wording import listed

Method = Literal["personal", "mail", "courier", "email", "portal"]
METHODS: tuple[Method, ...] = get_args(Method)
Roll = Literal["following", "preceding", "none"]
# A timer is no one's to meet: something begins or ends by it.
Sort = Literal["duty", "window", "notice", "receipt", "timer"]
Side = Literal["party", "staff", "committee", "panel", "board", "executive", "reviewers", "operations"]


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        near = [zone for zone in available_timezones() if name.lower() in zone.lower()]
        raise ValueError(f"“{name}” is not a time zone. Use a name like {min(near, default='Europe/Paris')}") from None
    return name


def _known_holidays(code: str) -> str:
    try:
        holidays_of(code, 2020)
    except (NotImplementedError, TypeError, ValueError, AttributeError):  # It looks the code up among all its names.
        raise ValueError(f"“{code}” is no country or market of the holidays package. Try US, XNYS or AU-NSW") from None
    return code


def _known_contracts(name: str) -> str:
    if name and name not in shipped_names():
        raise ValueError(f"“{name}” is no list of contracts. Use {listed(shipped_names(), 'or')}")
    return name


def _in_days(length: Length) -> Length:
    if length.unit not in (Unit.DAY, Unit.BUSINESS_DAY) or length.at:
        raise ValueError("give it in days, like “3 days”")
    return length


def parse_day(text: object) -> date:
    """Stricter than pydantic, which would take a bare number for seconds since 1970."""
    if re.fullmatch(r"(19|20)\d\d-\d\d-\d\d", str(text)):
        with suppress(ValueError):
            return date.fromisoformat(str(text))
    raise ValueError(f"“{text}” is not a date. Write it like 2025-12-24")


def is_key(rule: str) -> bool:
    return rule.isidentifier() and rule.islower()


AnyLength = Annotated[Length, PlainValidator(Length.parse)]
Day = Annotated[date, PlainValidator(parse_day)]
Days = Annotated[AnyLength, AfterValidator(_in_days)]
Money = Annotated[Decimal, Field(gt=0, max_digits=14, decimal_places=2)]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class CalendarRule(Part):
    holidays: Annotated[str, AfterValidator(_known_holidays)]
    closed: tuple[Day, ...] = ()
    open: tuple[Day, ...] = ()
    unsettled: str = ""  # A category of the holidays package. Its days count as open, with a warning.
    reading: str = ""

    @model_validator(mode="after")
    def _closed_or_open(self) -> Self:
        if both := sorted({*self.closed} & {*self.open}):
            raise ValueError(f"{listed(both)} cannot be both closed and open")
        return self

    @model_validator(mode="after")
    def _known_category(self) -> Self:
        try:
            holidays_of(self.holidays, 2020, self.unsettled)
        except ValueError:
            raise ValueError(f"the holidays package has no category “{self.unsettled}” for {self.holidays}") from None
        return self

    def build(self, changes: Mapping[date, str | None]) -> Calendar:
        listed_days = dict.fromkeys(self.closed, "closed by the rulebook") | dict.fromkeys(self.open)
        return Calendar(self.holidays, {**listed_days, **changes}, self.unsettled)


class Counting(Part):
    roll: Roll = "none"
    short_period: Days | None = None
    cite: str = ""


class Regime(Part):
    """Another body's way of counting, for periods that a venue does not set."""

    calendar: CalendarRule
    counting: Counting


class ServiceRule(Part):
    effect: Literal["sending", "delivery"] = "sending"
    deemed_after: Days | None = None
    adds: Days | None = None
    # Whether the method serves formal papers: always, never, or after the first once the party has agreed.
    formal: Literal["always", "by_agreement", "never"] = "always"
    cite: str = ""
    reading: str = ""


class Period(Part):
    length: AnyLength
    cite: str
    title: str = ""
    runs_from: str = "its trigger"
    sort: Sort = "duty"
    whose: tuple[Side, ...] = ("staff",)
    before: bool = False
    extendable: bool = False
    if_missed: str = ""
    regime: str | None = None
    adds: dict[Method, Days] = {}
    reminders: tuple[Days, ...] | None = None
    reading: str = ""

    @property
    def span(self) -> str:
        """Its length and its trigger, like “15 business days from service”."""
        length = self.length
        if length.unit is Unit.STATED:
            return str(length)
        if length.at and not length.number:
            return f"{length.at:%H:%M} on the day of {self.runs_from}"
        return f"{length} {'before' if self.before else 'after' if length.at else 'from'} {self.runs_from}"


class Reading(Part):
    """A choice made where the source is silent, for a procedure to consult."""

    value: str | tuple[str, ...]
    text: str


class Panel(Part):
    size: int = Field(3, ge=1, le=15)
    public: int = Field(1, ge=0, le=15)
    term: AnyLength = Length(3, Unit.YEAR)


class Violation(Part):
    title: str
    records: bool = False  # It is of a reporting or record-keeping rule.


class SummaryFines(Part):
    violations: dict[str, Violation] = {}
    schedule: tuple[Money, ...] = ()  # By occurrence. The committee sets the amount of any beyond it.
    most: Money | None = None
    counted_over: AnyLength = Length(3, Unit.YEAR)
    one_warning_in: AnyLength = Length(12, Unit.MONTH)


class Sanctions(Part):
    most_fine: Money | None = None
    interest: Annotated[Decimal, Field(ge=0, le=100)] = Decimal(0)  # Per cent a year, on what is overdue.


class InformationSort(Part):
    title: str
    period: str
    violation: str = ""  # The summary fine that is offered when it is missed.
    from_day_reported: bool = False  # Its time runs from the day that it is about, not from the request.


class Fitness(Part):
    """Whom a disciplinary history keeps from deciding cases."""

    looks_back: AnyLength
    records_above: Money
    cite: str


class Rulebook(Part):
    id: str = Field(pattern=r"^[a-z][a-z0-9-]{0,39}$")
    name: str = Field(min_length=1, max_length=200)
    zone: Annotated[str, AfterValidator(_known_zone)]
    calendar: CalendarRule
    counting: Counting = Counting()
    regimes: dict[str, Regime] = {}
    procedures: tuple[str, ...] = ()
    contracts: Annotated[str, AfterValidator(_known_contracts)] = ""  # The shipped list that it starts from, if any.
    reminders: tuple[Days, ...] = ()
    panel: Panel = Panel()
    service: dict[Method, ServiceRule] = {}
    addressee: Literal["party", "designated"] = "party"  # Whether papers go to the designated representative.
    periods: dict[str, Period] = {}
    cites: dict[str, str] = {}  # The venue's own rule for each thing that procedures share.
    cites_for: dict[str, dict[str, str]] = {}  # By procedure, where its rule is another.
    summary_fines: SummaryFines = SummaryFines()
    sanctions: Sanctions = Sanctions()
    information: dict[str, InformationSort] = {}
    fitness: Fitness | None = None
    retention_years: int = Field(5, ge=5, le=100)  # From a case's close. 17 CFR §1.31 sets the least.
    trades: TradeRules = TradeRules()
    readings: dict[str, Reading] = {}
    # Whole rulebooks as amended, oldest first; the loader makes them from the file's `versions`.
    amended: tuple[tuple[date, "Rulebook"], ...] = ()

    @property
    def tz(self) -> ZoneInfo:
        return ZoneInfo(self.zone)

    def in_force(self, day: date) -> "Rulebook":
        return next((book for since, book in reversed(self.amended) if since <= day), self)

    def versions(self) -> list["Rulebook"]:
        return [self, *(book for _, book in self.amended)]

    def has(self, feature: str) -> bool:
        """`feature` is a procedure, "contracts" or "ranges"."""
        return bool(
            {"contracts": self.contracts, "ranges": self.trades.ranges}.get(feature, feature in self.procedures)
        )

    def meets(self, needs: str) -> bool:
        """Whether some version has any of these procedures or periods, separated by spaces. True if none is named."""
        return not needs or any(
            name in book.procedures or name in book.periods for book in self.versions() for name in needs.split()
        )

    def calendar_of(self, regime: str | None) -> CalendarRule:
        """The venue's own, if no regime is named."""
        if regime and regime not in self.regimes:
            others = f"Use {listed(self.regimes, 'or')}, or none" if self.regimes else "Name none"
            raise RulebookError(f"{self.name} has no “{regime}” calendar. {others} for the venue's own.")
        return self.regimes[regime].calendar if regime else self.calendar

    def period(self, name: str) -> Period:
        if name not in self.periods:
            raise RulebookError(f"{self.name} has no period “{name}”. It has {listed(sorted(self.periods))}.")
        return self.periods[name]

    def for_procedure(self, kind: str) -> "Rulebook":
        own = self.cites_for.get(kind)
        return self.model_copy(update={"cites": self.cites | own}) if own else self

    def cite(self, rule: str) -> str:
        """`rule` is a citation, or the key of one in `cites`."""
        return {"trades": self.trades.cite, **self.cites}.get(rule, "") if is_key(rule) else rule

    def citing(self, rule: str) -> str:
        """The citation in brackets, to end a sentence; nothing where the venue has no such rule."""
        return f" ({found})" if (found := self.cite(rule)) else ""

    def service_by(self, method: Method) -> ServiceRule:
        return self.service.get(method, ServiceRule())

    def all_readings(self) -> Iterator[tuple[str, str]]:
        """Each reading, after the key that holds it."""
        found = {"calendar": self.calendar.reading}
        found |= {f"regimes.{name}.calendar": regime.calendar.reading for name, regime in self.regimes.items()}
        found |= {f"service.{method}": rule.reading for method, rule in self.service.items()}
        found |= {f"periods.{name}": period.reading for name, period in self.periods.items()}
        found |= {f"readings.{name}": reading.text for name, reading in self.readings.items()}
        return ((key, text) for key, text in found.items() if text)
