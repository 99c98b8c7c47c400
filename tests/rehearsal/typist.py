"""Fills in any action's form from its fields, and mends it from each refusal, as a person would."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import count

from rest_framework import serializers

from cases.actions import fields
from cases.actions.inputs import WHEN
from cases.documents.models import Upload
from tests.rehearsal.stage import APPLICANT

MARKER = re.compile(r"Zq\d+q")
# What people paste: a run with no spaces, Word's bullets and marks, several scripts, and markup.
PASTED = (
    "{}",
    "{} was seen by Nguyễn Thị Hường.",
    "\ufeff\uf0b7 {}\n\uf0b7 “Second” point",
    "{} <b>#bold</b> $x$",
    ",".join(f"ORD-2025-{n:06}" for n in range(9)) + ",{}",
)
DAYS = (0, 0, 0, 1, 5, 12, 30, 45, 90, 200, -1, -3, -10, -40)
SUMS = ("100.00", "750.00", "2500.00", "12000.00")
PRICES = ("80.10", "80.00", "82.35", "81.00", "95.50", "0.50", "0.01")
# Text that must have a form of its own, where the field neither suggests one nor gives an example.
PHRASES = ("BFQ", "NPQ", "79.90@28;80.10@36", "10 business days")


@dataclass(frozen=True)
class Words:
    """Free text, with a marker that is new each time."""

    pattern: str


@dataclass(frozen=True)
class Later:
    """A day or moment, counted from when the form is sent."""

    by: timedelta
    with_time: bool = False


class Typist:
    def __init__(self, random):
        self.random, self.serial, self.worked = random, count(1), {}

    def form(self, position, offer, serializer, *, fullness, fixed):
        initial = offer.action.initial
        filled = initial(serializer.context["act"], offer.target) if initial else {}
        return Form(self, position, offer, serializer, filled, fullness, fixed)


class Form:
    """One form on its way to being accepted. `fixed` holds the values that the walk has chosen."""

    def __init__(self, typist, position, offer, serializer, filled, fullness, fixed):
        self.typist, self.random, self.position, self.offer = typist, typist.random, position, offer
        self.fields = {name: field for name, field in serializer.fields.items() if name not in (WHEN, *fixed)}
        self.act, self.filled, self.fixed = serializer.context["act"], filled, fixed
        self.people_refused = 0
        self.backdates = WHEN in serializer.fields and WHEN not in fixed
        self.memory = (position.stage.venue.id, offer.action.name, offer.action.on, fixed.get("choice"))
        self.heard, self.history, self.listed = "", [], {}
        self.values = self._fill(self.fields, filled, fullness)

    @property
    def has_inputs(self):
        return bool(self.fields.keys() - {"attachments", "note"})

    @property
    def lacks_someone(self):
        """It was mostly refused for the person or party that it named, and others can be put on the books."""
        return 2 * self.people_refused > len(self.history)

    def data(self):
        return self._spelled(self.values) | self.fixed

    def accepted(self):
        self.typist.worked[self.memory] = self.values

    def is_stuck(self, refusal):
        return self.history[-3:] == [refusal.message] * 3 and not refusal.fields

    def mend(self, refusal):
        self.heard = refusal.message
        self.history.append(refusal.message)
        blamed = [path.split(".") for path in refusal.fields if path.split(".")[0] in self.fields]
        named = (getattr(field, "child", field) for name, field in self.fields.items() if name in refusal.fields)
        self.people_refused += any(isinstance(field, fields.PersonField | fields.PartyField) for field in named)
        if len(self.history) == 4 and self.memory in self.typist.worked:
            remembered = self.typist.worked[self.memory]
            self.values = self._fill(self.fields, self.filled, 0) | {
                name: value
                for name, value in remembered.items()
                if name in self.fields and name != "attachments" and "caption" not in self.fields[name].style
            }
        elif not blamed or len(self.history) % 9 == 0:
            self.values = self._fill(self.fields, self.filled, self.random.choice((0, 0, 0.3, 0.7)))
        else:
            self.values = dict(self.values)
            for name in dict.fromkeys(path[0] for path in blamed):
                field = self.fields[name]
                if name in self.values and not field.required and self.random.random() < 0.5:
                    del self.values[name]
                else:
                    self.values[name] = self._value(field, self.filled.get(name), 0.4, blamed=True)
        # Told that the time has passed, staff may be entering paper that came in time.
        past = [day for day in days_in(self.heard) if day < self.position.today]
        if target := self.offer.target:
            periods = self.offer.action.periods(target)
            past += [d.due for d in self.position.deadlines(target) if d.has_passed and d.name in periods]
        if past and self.backdates and not blamed and self.random.random() < 0.5:
            self.values[WHEN] = self.random.choice(past) - timedelta(days=self.random.choice((0, 1)))

    def _fill(self, found, filled, fullness, blamed=False):
        values = {}
        for name, field in found.items():
            given = filled.get(name)
            if field.style.get("hidden") or (given and not isinstance(given, list) and self.random.random() < 0.5):
                values[name] = given
            elif field.required or "caption" in field.style or self.random.random() < _odds(name, fullness):
                values[name] = self._value(field, given, fullness, blamed)
        return {name: value for name, value in values.items() if value is not None}

    def _value(self, field, given, fullness, blamed=False):
        random = self.random
        match field:
            case serializers.ListSerializer() if blamed and "caption" not in field.style and random.random() < 0.5:
                return [self._fill(field.child.fields, {}, 0.9)]
            case serializers.ListSerializer():
                rows = given if "caption" in field.style else [{}] * random.choice((1, 2))
                return [self._fill(field.child.fields, row, fullness * random.random(), blamed) for row in rows or ()]
            case serializers.ListField(child=fields.UploadField()):
                return [self._upload()]
            case serializers.ListField():
                options = self._options(field.child)
                if field.field_name == "in_favour" and random.random() < 0.9:
                    return options
                size = min(len(options), random.choice((1, 2, 3, 3) if blamed else (1, 1, 2, 3)))
                return random.sample(options, size) if blamed else options[:size]
            case fields.Picked() | serializers.ChoiceField():
                options = self._options(field)
                usual = [kind for kind in options if kind == "suspension"] or options[:1]
                return random.choice(options if blamed or random.random() < 0.45 else usual) if options else None
            case serializers.BooleanField():
                return True
            case fields.When():
                return Later(-timedelta(seconds=random.choice((40, 40, 40, 100, 7200))), with_time=True)
            case serializers.DateField():
                return Later(timedelta(days=self._days(field, blamed)))
            case serializers.TimeField():
                return random.choice(("09:30", "14:00"))
            case serializers.EmailField():
                return f"counsel{next(self.typist.serial)}@law.example"
            case serializers.DecimalField():
                if field.style.get("signed"):
                    return random.choice(PRICES)
                said = re.findall(r"\$([\d,]+\.\d\d)", self.heard) * 3 + ["3.00"] if blamed else []
                return random.choice([*SUMS, *said]).replace(",", "")
            case serializers.IntegerField():
                return min(random.choice((7, 250, 3000)), field.max_value)
        return self._text(field, blamed)

    def _options(self, field):
        if field not in self.listed:
            options = field.options() if isinstance(field, fields.Picked) else field.choices.items()
            # The firm that is not a participant comes last, as few actions are about one.
            self.listed[field] = [value for value, _ in sorted(options, key=lambda option: APPLICANT in option[1])]
        return self.listed[field]

    def _days(self, field, blamed):
        said = [(day - self.position.today).days for day in days_in(self.heard if blamed else "")]
        if said and self.random.random() < 0.7:
            return self.random.choice(said) + self.random.choice((0, 0, 1, 7, -1))
        lies = field.style.get("lies") or ""
        fitting = [days for days in DAYS if not (("past" in lies and days > 0) or ("future" in lies and days < 0))]
        return self.random.choice(fitting if self.random.random() < 0.9 else DAYS)

    def _text(self, field, blamed):
        random, suggest = self.random, field.style.get("suggest")
        if suggest and (suggested := [value for value, _ in suggest(self.act)]):
            return random.choice(suggested[:2] if random.random() < 0.7 else suggested)
        examples = re.findall(r"[Ll]ike “([^”]+)”", f"{field.help_text} {self.heard if blamed else ''}")
        if examples and (blamed or random.random() < 0.95):
            return random.choice(examples)
        if blamed and not field.style.get("long") and field.field_name in self.values and random.random() < 0.8:
            said = re.findall(r"\b[A-Z]{3}\b|\b\d{4}-\w+\b", self.heard)
            return random.choice([*PHRASES, *said * 3])
        return Words(random.choice(PASTED) if field.style.get("long") else "{}")

    def _upload(self):
        paper, account = self.random.choice(self.position.stage.papers), self.position.cast[self.offer.who].account
        stored = {"digest": paper.digest, "size": paper.size, "uploaded_at": self.position.now}
        return str(Upload.objects.create(account=account, filename=f"{self._marker()}.pdf", **stored).id)

    def _marker(self):
        return f"Zq{next(self.typist.serial)}q"

    def _spelled(self, value):
        match value:
            case dict():
                return {name: self._spelled(inner) for name, inner in value.items()}
            case list():
                return [self._spelled(inner) for inner in value]
            case Words():
                return value.pattern.format(self._marker())
            case date() | Decimal():
                return str(value)
            case Later():
                moment = self.position.now.astimezone(self.act.rulebook.tz) + value.by
                return moment.replace(microsecond=0).isoformat() if value.with_time else str(moment.date())
        return value


def days_in(message):
    days = []
    for text in re.findall(r"\d{1,2} [A-Z][a-z]+ \d{4}", message):
        with suppress(ValueError):
            days.append(datetime.strptime(f"{text} Z", "%d %B %Y %z").date())
    return days


def _odds(name, fullness):
    """How likely an optional field is to be filled in."""
    unusual = {"in_favour": 0.95, "against": 0.03, "override_reason": 0, "delivered": 0.4, "attachments": fullness / 3}
    return unusual.get(name, fullness)
