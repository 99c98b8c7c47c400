"""Makes one move through the real write path, and has it checked."""

import traceback
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import timedelta
from uuid import uuid4

from django.db import transaction

from cases.actions.definition import Check
from cases.actions.inputs import serializer_for
from cases.actions.perform import Command, Outcome, perform
from cases.deadlines.sweep import sweep
from cases.log.models import StoredEvent
from cases.notifications.models import Mail
from cases.refusals import Refusal
from tests.rehearsal.checks import CHECKS
from tests.rehearsal.report import label
from tests.rehearsal.stage import Offer, Position
from tests.rehearsal.typist import Typist

# How many ways of filling in a form are tried: usually, and before it is said that there is none.
FEW, MANY = 14, 250


@dataclass
class Step:
    """An action that was taken, or with no `offer`, time that passed."""

    performer: "Performer"
    before: Position
    after: Position
    offer: Offer | None = None
    command: Command | None = None
    serializer: object = None
    preview: Outcome | None = None
    outcome: Outcome | None = None
    letters: list = field(default_factory=list)
    rows: list = field(default_factory=list)  # The events that it stored,
    mailed: set = field(default_factory=set)  # and each address and party that it wrote to.
    thorough: bool = False  # Whether real pages and PDFs are read too, which is slow.

    @property
    def files(self):
        return self.after.changed_from(self.before)

    @property
    def subject(self):
        return label(self.offer.action) if self.offer else "the clock"


class Performer:
    def __init__(self, random, report, press):
        self.random, self.report, self.press, self.typist = random, report, press, Typist(random)
        self.story, self.sent = (), ()

    @contextmanager
    def branch(self):
        """Whatever is done inside is then undone."""
        story, sent = self.story, self.sent
        with transaction.atomic():
            yield
            transaction.set_rollback(True)
        self.story, self.sent = story, sent

    @property
    def opened(self):
        """The kinds of case that were opened directly on the way here."""
        return {offer.action.on.KIND for offer, _ in self.sent if offer.action.opens}

    def is_first(self, *what):
        """Whether this is the first time for `what`, or one of the few later times that are treated as such."""
        again = self.random.random() < 0.01
        first = what not in self.report.examined
        self.report.examined.add(what)
        return first or again

    def found(self, check, subject, problem, *, action=None, kind=""):
        if action is None or check not in action.exceptions:
            self.report.found(check, subject, problem, self.story, kind=kind)

    def has_found(self, check, subject, kind=""):
        return (check.name, subject, kind) in self.report.findings

    def command(self, position, offer, data):
        return Command(
            action=offer.action.name,
            data=data,
            reader=position.cast[offer.who],
            matter=offer.target.id if offer.target else None,
            venue=position.stage.venue.id,
            key=uuid4().hex,
        )

    def form(self, position, offer, *, fullness, fixed):
        act = position.act(offer.who, offer.action.name, offer.target)
        serializer = serializer_for(offer.action, act, offer.target)
        fixed = {name: value for name, value in fixed.items() if name in serializer.fields}
        return serializer, self.typist.form(position, offer, serializer, fullness=fullness, fixed=fixed)

    def take(self, position, offer, *, fullness=0.5, **fixed):
        """The position after it, or None if it was refused."""
        try:
            with transaction.atomic():
                return self._take(position, offer, fullness, fixed)
        except Exception as error:
            self._crashed(label(offer.action), str(offer), error)
            return None

    def _take(self, position, offer, fullness, fixed):
        now = position.now + timedelta(seconds=1)
        serializer, form = self.form(position, offer, fullness=fullness, fixed=fixed)
        # With some input chosen for it, or with no case to be offered in, a refusal can be right.
        must_succeed = offer.target is not None and not form.fixed and Check.POSSIBLE not in offer.action.exceptions
        known = self.has_found(Check.POSSIBLE, label(offer.action))
        tries = 2 if not form.has_inputs else MANY if must_succeed and not known else FEW
        for _ in range(tries):
            command = self.command(position, offer, form.data())
            try:
                with self.press.off():
                    preview = perform(command, now, preview=True)
            except Refusal as refusal:
                self.report.refusals[label(offer.action)] = said = refusal.message
                # Nothing else that is typed can mend a value that the walk chose, or a reason that never changes.
                if refusal.fields.keys() & form.fixed.keys() or (form.is_stuck(refusal) and tries == FEW):
                    break
                form.mend(refusal)
            else:
                form.accepted()
                return self._send(Step(self, position, None, offer, command, serializer, preview), now)
        self.report.steps["refused"] += 1
        if must_succeed and not form.lacks_someone:
            self.found(Check.POSSIBLE, label(offer.action), f"It is offered ({offer}), and always refused: {said}")
        return None

    def again(self, position):
        """Someone sends an earlier form afresh, as if no one had entered it."""
        offer, command = self.random.choice(self.sent)
        target = position.matters.get(offer.target.id) if offer.target else None
        if (offer.target and not target) or offer.who not in position.cast:
            return None
        offer, now = replace(offer, target=target), position.now + timedelta(seconds=1)
        command = self.command(position, offer, command.data)
        try:
            with transaction.atomic():
                with self.press.off():
                    preview = perform(command, now, preview=True)
                serializer, _ = self.form(position, offer, fullness=0, fixed={})
                return self._send(Step(self, position, None, offer, command, serializer, preview), now)
        except Refusal:
            self.report.steps["refused"] += 1
        except Exception as error:
            self._crashed(label(offer.action), f"{offer} again", error)
        return None

    def _send(self, step, now):
        offer, command = step.offer, step.command
        self.story += (f"{step.before.today} {offer} {_briefly(command.data)}",)
        self.sent += ((offer, command),)
        step.thorough = self.is_first(label(offer.action))
        watchers = [check.before(step, now) for check in CHECKS if hasattr(check, "before")]
        with self._noting(step), self.press.on(for_real=step.thorough) as step.letters:
            step.outcome = perform(command, now)
        if offer.action.name == "add_counsel" and self.random.random() < 0.6:
            step.before.stage.admit_counsel(command.data["email"])
        self.report.steps["taken"] += 1
        self.report.taken[label(offer.action)] += 1
        return self._checked(step, now, watchers)

    def wait(self, position, until):
        self.story += (f"{position.stage.venue.day_of(until)} time passes",)
        step = Step(self, position, None)
        try:
            with transaction.atomic():
                with self._noting(step), self.press.on(for_real=False):
                    if sweep(until).failures:
                        self.found(None, step.subject, "The sweep failed on a case.")
                self.report.steps["waited"] += 1
                return self._checked(step, until)
        except Exception as error:
            self._crashed(step.subject, "waiting", error)
            return None

    @contextmanager
    def _noting(self, step):
        last = StoredEvent.objects.order_by("-id").values_list("id", flat=True).first() or 0
        Mail.objects.all().delete()
        yield
        step.rows = list(StoredEvent.objects.filter(id__gt=last).order_by("id"))
        step.mailed = set(Mail.objects.values_list("to", "party"))

    def _checked(self, step, now, watchers=()):
        step.after = step.before.stage.position(now, step.before)
        action = step.offer.action if step.offer else None
        for check, problems in (*((check.CHECK, check.after(step)) for check in CHECKS), *watchers):
            for problem in problems:
                subject = problem.subject or step.subject
                self.found(check, subject, problem.words, action=action, kind=problem.kind)
        return step.after

    def _crashed(self, subject, move, error):
        where = "".join(traceback.format_exception(error)[-4:])
        self.report.found(None, subject, where, (*self.story, move), kind=type(error).__name__)


def _briefly(data):
    """The values that steer a case. Free text and ids only make a story longer."""
    if isinstance(data, list):
        return [brief for item in data if (brief := _briefly(item))]
    if isinstance(data, dict):
        return {name: brief for name, value in data.items() if (brief := _briefly(value))}
    return "" if isinstance(data, str) and ("Zq" in data or len(data) > 30) else data
