"""After any actions and passing days, replay equals the live state, and sweeping makes no difference.

The run is the same every time. For a longer search, set HISTORIES to a number of histories.
"""

import os
from datetime import timedelta
from random import Random

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.log.verification import verify
from cases.matters import reports
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from tests.cases.log.histories import FIRMS, ROUTES, WORDS, Entry, History, entries, outcome, result_of

PEOPLE = ("secretary", "secretary", "secretary", "officer", "alder", "alder", "chair", "panelist1", "board_chair")
DAYS_AGO = st.sampled_from((0, 0, 1, 3, 8, 15, 25, 40))


@pytest.fixture
def upload(exchange, monkeypatch):
    """Setting PDFs would take most of the time, and has no bearing on the outcome."""
    for firm in FIRMS:
        exchange.add_party(firm)
    upload = exchange.upload("secretary", "Exhibit")
    monkeypatch.setattr("cases.documents.letters.render", lambda *given: b"%PDF")
    return upload


@pytest.mark.parametrize("route", ROUTES)
def test_each_route_runs_to_a_final_decision_when_left_alone(exchange, upload, route):
    history = History(exchange, upload)
    history.charge(FIRMS[:1])
    for step in ROUTES[route]:
        assert step(history) == "done", history.script[-1].what
    assert Matter.objects.get(parent=None).state == "final"


class AnyHistory(RuleBasedStateMachine):
    """It is played with a sweep every day, then rolled back and played again with none."""

    def __init__(self, exchange, upload, reached):
        super().__init__()
        self.exchange, self.reached = exchange.on(exchange.began.date()), reached
        self.history = History(exchange, upload)
        self.clean = transaction.savepoint()
        self.sound = False

    @initialize(route=st.sampled_from(sorted(ROUTES)), firms=st.integers(1, 2), seed=st.integers(0, 999))
    def begin(self, route, firms, seed):
        self.history.charge(FIRMS[:firms])
        self.ahead = list(ROUTES[route])
        self.follow_the_route(Random(seed).randrange(len(self.ahead)), 0)

    @rule(steps=st.integers(1, 4), days_ago=DAYS_AGO)
    def follow_the_route(self, steps, days_ago):
        self.sound = False
        dated = {"occurred_at": str(self.history.today - timedelta(days=days_ago))} if days_ago else {}
        for _ in range(min(steps, len(self.ahead))):
            step = self.ahead.pop(0)
            if step(self.history, **dated) != "done" and dated:
                step(self.history)

    @rule(seed=st.integers(0, 10**6), days_ago=DAYS_AGO)
    def people_act(self, seed, days_ago):
        self.sound, random = False, Random(seed)
        for _ in range(3):
            self.history.improvise(random.choice(PEOPLE), random, days_ago=days_ago)

    @rule(back=st.integers(1, 3))
    def entries_are_struck(self, back):
        self.sound = False
        for number in list(reversed(range(len(entries(self.history.party)))))[:back]:
            self.history.do("secretary", "strike_entry", subject=Entry(number), reason=WORDS)

    @rule(days=st.sampled_from((1, 2, 7, 16, 23, 35)))
    def days_pass(self, days):
        self.sound = False
        self.history.wait(days)

    @rule(offset=st.integers(-10, 20), closed=st.booleans())
    def the_calendar_changes(self, offset, closed):
        self.sound = False
        self.history.change_day(self.history.today + timedelta(days=offset), closed)

    @invariant()
    def replay_equals_the_live_state(self):
        assert verify().problems == []
        self.reached.update((matter.kind, step.state) for matter in Matter.objects.all() for step in matter.trail)
        self.sound = True

    @invariant()
    def no_matter_waits_without_its_clock(self):
        for matter in Matter.objects.filter(parent=None):
            owed = set(Deadline.objects.filter(matter=matter.id, owed=True).values_list("name", flat=True))
            story = "\n".join(f"{m.at:%F} {m.what[:150]}" for m in self.history.script if m.result == "done")
            if matter.state == "served":
                assert "answer" in owed, story
            if matter.state == "decided" and not matter.facts.unserved:
                assert owed & {"appeal", "board_review", "sanctions_hearing"}, story
            if matter.state == "final":
                assert ("payment" in owed) == (CaseFile(matter.case, stored=True).find(matter.id).balance > 0), story

    def teardown(self):
        try:
            if self.sound:
                self.any_past_day_can_be_shown()
                self.never_sweeping_gives_the_same_outcome()
        finally:
            transaction.savepoint_rollback(self.clean)

    def any_past_day_can_be_shown(self):
        case, moments = Case.objects.get(), [move.at for move in self.history.script]
        for moment in moments[:: len(moments) // 2 + 1]:
            reports.as_of(case.id, self.exchange.venue, moment + timedelta(hours=1))

    def never_sweeping_gives_the_same_outcome(self):
        swept, end = outcome(), self.exchange.now
        transaction.savepoint_rollback(self.clean)
        for move in self.history.script:
            self.exchange.now = move.at
            assert result_of(move.play) == move.result, move.what
        bring_up_to_date(Deadline.objects.all(), end)
        assert outcome() == swept
        assert verify().problems == []


def test_replay_equals_the_live_state_and_sweeping_changes_nothing(exchange, upload):
    reached = set()
    longer = int(os.environ.get("HISTORIES", 0))
    run_state_machine_as_test(
        lambda: AnyHistory(exchange, upload, reached),
        settings=settings(
            max_examples=longer or 18,
            stateful_step_count=14,
            derandomize=not longer,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        ),
    )
    assert {("hearing", "closed"), *(("charges", s) for s in ("defaulted", "on_appeal", "final"))} <= reached
