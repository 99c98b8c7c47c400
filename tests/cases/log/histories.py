"""Drives one case through arbitrary actions, keeping a script that can be played again on a fresh case."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from random import Random

from rest_framework import serializers

from cases.actions import fields
from cases.actions.inputs import WHEN, serializer_for
from cases.actions.locking import lock
from cases.actions.menu import menu
from cases.actions.perform import begin
from cases.deadlines.closures import change_day
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import sweep
from cases.documents.models import Document
from cases.log.models import StoredEvent
from cases.matters.models import Case, Matter, Seat
from cases.refusals import Refusal
from disciplinary import staging

FIRMS = ("Alder Trading LLC", "Birch Trading LLC")
WORDS = "Fictional words."


@dataclass(frozen=True)
class Entry:
    """The nth action taken on a party's matter. Its hash differs from one playing to the next."""

    number: int


@dataclass(frozen=True)
class Move:
    at: datetime
    what: str
    play: Callable[[], object]
    result: str


def result_of(play) -> str:
    """Anything but success or a refusal is left to fail the test."""
    try:
        play()
    except Refusal as refusal:
        return f"{type(refusal).__name__}: {refusal}"
    return "done"


def entries(party):
    return list(StoredEvent.objects.filter(party=party).exclude(request_key="").order_by("sequence"))


def outcome():
    """All that is stored about the case, less ids and reminders."""
    columns = {
        Matter: ("party", "kind", "state", "closed", "audience", "amount", "amount_served", "stored_trail"),
        Deadline: ("party", "name", "status", "owed", "started_at", "due", "passes_at", "stored_count"),
        Seat: ("party", "name", "role", "active", "declared"),
        Document: ("party", "title", "audience", "filed_at"),
    }
    return {
        model.__name__: list(model.objects.order_by("sequence", *names[:3]).values(*names))
        for model, names in columns.items()
    }


class History:
    def __init__(self, exchange, upload):
        self.exchange, self.upload = exchange, upload
        self.party = exchange.parties["alder"]
        self.script: list[Move] = []

    @property
    def today(self) -> date:
        return self.exchange.now.date()

    def move(self, what, play) -> str:
        at = self.exchange.now
        self.script.append(Move(at, what, play, result_of(play)))
        return self.script[-1].result

    def charge(self, firms):
        self.move("issue_charges", lambda: staging.charge(self.exchange, *firms))

    def do(self, who, action, part=("charges", 0), party=None, **data) -> str:
        party = party or self.party

        def play():
            kind, number = part
            matter = Matter.objects.filter(party=party, kind=kind).order_by("sequence")[number]
            given = {k: entries(party)[v.number].hash if isinstance(v, Entry) else v for k, v in data.items()}
            self.exchange.do(who, action, matter, **given)

        return self.move(f"{who} {action} {data}", play)

    def change_day(self, day, closed):
        exchange = self.exchange
        self.move(
            f"{day} closed: {closed}",
            lambda: change_day(exchange.venue, day, closed=closed, reason="A storm", by=None, now=exchange.now),
        )

    def wait(self, days):
        for _ in range(days):
            self.exchange.on(self.today + timedelta(days=1))
            assert not sweep(self.exchange.now).failures

    def improvise(self, who, random: Random, *, days_ago=0):
        """Takes any action on the person's menu, with input made up from the action's own definition."""
        reader = self.exchange.reader(who)
        journal = lock(Case.objects.get().id, self.exchange.now)
        act = begin(journal, "", reader, self.exchange.now)
        root = journal.file.roots[-1 if random.random() < 0.15 else 0]
        choices = list(menu(act, root)) if act.sees(root) else []
        if not choices:
            return
        [choice] = random.choices(choices, [0.1 if c.obstacle else 6 if c.prompted else 1 for c in choices])
        data = self._made_up(serializer_for(choice.action, act, choice.target), random, root)
        if days_ago and WHEN in serializer_for(choice.action, act, choice.target).fields:
            data[WHEN] = str(self.today - timedelta(days=days_ago))
        alike = [m for m in journal.file.matters if (m.kind, m.party_id) == (choice.target.kind, root.party_id)]
        self.do(who, choice.action.name, (choice.target.kind, alike.index(choice.target)), root.party, **data)

    def _made_up(self, serializer, random, root):
        return {
            name: self._value(field, random, root)
            for name, field in serializer.fields.items()
            if name != WHEN and (field.required or name == "no_conflict" or random.random() < 0.4)
        }

    def _value(self, field, random, root):
        match field:
            case serializers.ListSerializer():
                rows = [self._made_up(field.child, random, root) for _ in range(2)]
                return [row | {"allegation": n} if "allegation" in row else row for n, row in enumerate(rows, 1)]
            case serializers.ListField():
                return [self._value(field.child, random, root) for _ in range(random.choice((1, 3)))]
            case fields.UploadField():
                return self.upload
            case fields.Picked():
                value, label = random.choice(sorted(field.options(), key=lambda option: option[1]) or [("", "")])
                hashes = [row.hash for row in entries(root.party_id)]
                return Entry(hashes.index(value)) if value in hashes else label if len(value) > 30 else value
            case serializers.ChoiceField():
                return random.choice(list(field.choices))
            case serializers.DateField():
                return self.today + timedelta(days=random.choice((-1, 0, 1, 9, 30, 45)))
            case serializers.BooleanField():
                return random.random() < 0.9
            case serializers.DecimalField() | serializers.IntegerField():
                return random.choice((1, 8, 20000))
            case serializers.TimeField():
                return "10:00"
            case serializers.EmailField():
                return "counsel@law.example"
        return WORDS


def step(who, action, **data):
    """A step of a route. An input given as a function is worked out from the history on the day."""
    return lambda history, **more: history.do(
        who, action, **{name: value(history) if callable(value) else value for name, value in data.items()}, **more
    )


def wait(days):
    return lambda history, **more: history.wait(days) or "done"


def in_days(days):
    return lambda history: history.today + timedelta(days=days)


def voted(members, ruling):
    return [*(step(who, "vote_on_decision", choice="for", no_conflict=True) for who in members[:2]), ruling]


def decided(members, **more):
    return [
        step(members[0], "propose_decision", **staging.six_parts(**more)),
        *voted(members, step("secretary", "issue_decision")),
        step("secretary", "serve_decision", method="mail"),
        wait(3),
    ]


DENIALS = [{"allegation": number, "plea": "deny"} for number in (1, 2)]
SERVED = [step("officer", "serve_charges", method="mail"), wait(4)]
HEARD = [
    step("secretary", "file_answer", responses=DENIALS, choice="hearing"),
    step("officer", "request_panel"),
    step("secretary", "name_panel", people=lambda h: [h.exchange.people[who].name for who in staging.PANEL]),
    *(step(who, "declare_no_conflict", no_conflict=True) for who in staging.PANEL),
    step("secretary", "schedule_hearing", on=in_days(28), time="10:00", place="Room 2", method="mail"),
    wait(28),
    step("secretary", "open_hearing"),
    step("secretary", "close_hearing"),
    step("secretary", "receive_transcript", attachments=lambda history: [history.upload]),
    step("secretary", "serve_transcript"),
]
APPEALED = [
    step("secretary", "file_appeal", choice="respondent", objections=[{"objection": WORDS, "reasons": WORDS}]),
    wait(25),
    step("board_chair", "propose_affirmance", reasons=WORDS),
    *voted(staging.DIRECTORS, step("secretary", "decide_appeal")),
    step("secretary", "serve_decision", method="mail"),
]
PAID = [wait(30), step("secretary", "record_payment", amount="20000")]
ROUTES = {
    "hearing": [*SERVED, *HEARD, *decided(staging.PANEL), *APPEALED, *PAID],
    "default": [*SERVED, wait(22), *decided(staging.COMMITTEE, until=in_days(20)), *PAID],
    "papers": [
        *SERVED,
        step("secretary", "file_answer", responses=DENIALS, choice="none"),
        *decided(staging.COMMITTEE),
        *APPEALED,
        *PAID,
    ],
}
