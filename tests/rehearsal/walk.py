"""Chooses the moves.

A walk at random seldom gets as far as a reply on appeal. So this one tries each sort of move once from each sort of
position, goes on from any position that shows something new, and otherwise undoes the move. From some of those it
first wanders at random: late and backdated paper, repeats, strikes, and time passing.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from math import inf

from rest_framework import serializers

from cases.access.roles import BODIES
from cases.actions import fields
from cases.actions.definition import ACTIONS, Group
from cases.actions.inputs import WHEN
from cases.matters.models import Matter
from cases.matters.waits import TO_DECLARE
from tests.rehearsal.report import folder, label
from tests.rehearsal.stage import Offer
from tests.rehearsal.typist import days_in

DEEPEST = 45
MOST_CASES = 4
# In how many positions a move that is refused is tried: usually, and if its action has never been taken.
PATIENCE, PERSISTENCE = 2, 8
RETENTION = timedelta(days=8 * 366)


@dataclass(frozen=True)
class Move:
    key: tuple  # Moves with one key are of one sort.
    offer: Offer | None = None  # With none, time passes.
    choice: str | None = None
    obstacle: str = ""  # It names a day on which to come back.


@dataclass(frozen=True)
class Plan:
    opening: Collection[str]  # The actions by which it opens cases.
    wandering: float = 0.02  # How often it wanders.
    exhaustive: bool = False  # It takes an action again wherever its setting differs, and follows linked cases.
    focus: Collection[str] = ()  # If given, it leaves the natural path only for the actions in these folders.
    last_step: float = inf  # It stops once the report has that many.


class Walk:
    def __init__(self, performer, plan):
        self.performer, self.random, self.report = performer, performer.random, performer.report
        self.plan = plan
        self.direct = {action.on.KIND for action in ACTIONS if action.opens}
        self.features, self.tried, self.taken = set(), Counter(), set()

    def explore(self, position, depth=0, news=frozenset(), turn=None):
        """`turn` is the last choice made on the way here."""
        for move in self._moves(position, news, turn) if depth < DEEPEST else ():
            if self.report.steps.total() >= self.plan.last_step:
                return
            name = move.offer and label(move.offer.action)
            if self.tried[move.key] >= (PATIENCE if not name or (name, move.choice) in self.taken else PERSISTENCE):
                continue
            with self.performer.branch():
                times = self.report.taken[name]
                after = self._make(position, move) if name else self._wait(position)
                if taken := self.report.taken[name] > times:
                    self.taken |= {name, (name, move.choice)}
                done = not name or (taken and not _worth_another_try(position, after, move))
                self.tried[move.key] += PATIENCE if done else 1
                if after and (news := self._news(after, move)):
                    self.explore(after, depth + 1, news, move.choice and (move.offer.action.name, move.choice))
                elif after and self.random.random() < self.plan.wandering:
                    self._wander(after)

    def _moves(self, position, news, turn):
        moves = []
        offers = [offer for offer in position.offers if self._walks(offer.target) and self._in_focus(offer)]
        for offer in (*offers, *self._openings(position)):
            key = (label(offer.action), *_setting(position, offer, turn, self.plan.exhaustive))
            moves += [Move((*key, choice), offer, choice) for choice in _choices(position, offer)]
        for offer, obstacle in position.blocked:
            if not offer.action.states or offer.target.state in offer.action.states:
                self.report.obstacles[label(offer.action)] = obstacle
            if _day_to_come(position, obstacle):
                moves.append(Move((label(offer.action), "come back"), offer, obstacle=obstacle))
        moves += [Move(feature) for feature in sorted(news, key=str) if feature[0] in ("clocks", "waits")][:1]
        self.random.shuffle(moves)
        # The natural next step first: then late states are reached by short ways, and those are quick to check.
        return (
            moves if self.plan.exhaustive else sorted(moves, key=lambda move: not (move.offer and move.offer.prompted))
        )

    def _walks(self, matter):
        """A linked case that could have been opened by itself is walked from there."""
        kind = matter.root.kind
        return self.plan.exhaustive or kind not in self.direct or kind in self.performer.opened

    def _in_focus(self, offer):
        focus = self.plan.focus
        return not focus or offer.prompted or _is_a_vote(offer) or folder(offer.action) in focus

    def _openings(self, position):
        offers = [offer for offer in position.openings() if offer.action.name in self.plan.opening]
        if not position.files:
            return offers * 2
        # Some cases can be opened only when another has got somewhere. All the rest were taken from the empty venue.
        refused = [offer for offer in offers if label(offer.action) in self.report.refusals]
        return [offer for offer in refused if not self.report.taken[label(offer.action)]]

    def _make(self, position, move):
        offer, fixed = move.offer, {"choice": move.choice} if move.choice else {}
        take, fullness = self.performer.take, self.random.choice((1, 1, 0.5))
        after = None if move.obstacle else take(position, offer, fullness=fullness, **fixed)
        if after is None and fixed and self.performer.is_first(*move.key[:-1]):
            # That choice may rightly be refused, provided that some other is not.
            with self.performer.branch():
                take(position, offer)
        said = move.obstacle or self.report.refusals.get(label(offer.action), "")
        if after is None and label(offer.action) not in self.taken and (day := _day_to_come(position, said)):
            later = self.performer.wait(position, day)
            offer = later and later.offering(offer)
            return (offer and take(later, offer, fullness=fullness, **fixed)) or later
        return after and self._follow_suit(after, offer, fixed)

    def _follow_suit(self, position, offer, fixed):
        """When one member of a body votes or declares, the others do the same."""
        if _is_a_vote(offer):
            for who, reader in position.stage.cast.items():
                root = position.matters[offer.target.root.id]
                sits = who != offer.who and reader.roles_in(root.file, root.party_id) & BODIES
                if sits and (same := position.offering(replace(offer, who=who))):
                    position = self.performer.take(position, same, fullness=1, **fixed) or position
        return position

    def _wait(self, position):
        return self.performer.wait(position, position.next_moment() or position.now + RETENTION)

    def _news(self, position, move):
        """The features of a position that no earlier one had."""
        exact = self.plan.exhaustive
        offers = [offer for offer in position.offers if self._walks(offer.target)]
        features = {("offered", label(offer.action)) for offer in offers}
        features |= {
            ("prompted", *_place(offer.target, exact), label(offer.action)) for offer in offers if offer.prompted
        }
        for matter in position.matters.values():
            if self._walks(matter) and not (matter.closed and matter.parent_id):
                own = position.deadlines(matter)
                clocks = frozenset((deadline.name, deadline.is_open) for deadline in own if deadline.owed)
                sittings = any(sitting[0] > position.today for sitting in matter.diary())
                features.add(("clocks", *_place(matter, exact), *sorted(clocks), sittings))
                features.add(
                    ("waits", *_place(matter, exact), *sorted({(w.role, w.what, w.not_yet) for w in matter.waiting}))
                )
        if (offer := move.offer) and (offer.action.on.PROCEDURE or (exact and offer.prompted)):
            features.add(("after", label(offer.action), move.choice, exact and offer.target and _place(offer.target)))
        news = features - self.features
        self.features |= news
        return news

    def _wander(self, position):
        for _ in range(self.random.randint(3, 14)):
            position = self._stray(position) or position

    def _stray(self, position):
        random, luck = self.random, self.random.random()
        if luck < 0.2:
            days = position.now + timedelta(days=random.choice((1, 3, 10, 25)))
            return self.performer.wait(position, random.choice((position.next_moment() or days, days)))
        if luck < 0.27 and self.performer.sent and len(position.files) < MOST_CASES:
            return self.performer.again(position)
        offers = position.menu(*random.choice(position.people)) if position.people else []
        if not offers:
            return None
        [offer] = random.choices(offers, [_weight(offer) for offer in offers])
        dated = {WHEN: str(self._earlier_day(position))} if luck < 0.5 else {}
        after = self.performer.take(position, offer, fullness=random.random(), **dated)
        return after and (self._follow_suit(after, offer, {}) if luck > 0.75 else after)

    def _earlier_day(self, position):
        """A few days ago, or the last day of a time that has passed."""
        passed = [d.due for file in position.files.values() for d in file.deadlines if d.has_passed]
        return self.random.choice([*passed[-2:], position.today - timedelta(days=self.random.choice((1, 4, 15)))])


def _is_a_vote(offer):
    """Or a declaration that comes before one."""
    return "no_conflict" in offer.action.input._declared_fields


def _place(matter, exact=True):
    return (matter.root.kind, matter.root.state, matter.kind, matter.state) if exact else (matter.kind, matter.state)


def _setting(position, offer, turn, exhaustive):
    """What must differ for an action to be worth taking again."""
    action, target = offer.action, offer.target
    if target is None:
        return tuple(sorted(_place(root) for root in position.roots))
    root = target.root
    late = any(d.has_passed and d.name in action.periods(target) for d in position.deadlines(target))
    papers = tuple(paper for paper, _ in root.facts.to_serve)
    if exhaustive:
        leads = action.group is Group.STEP or action.on is not Matter or _is_a_vote(offer)
        return (*_place(target), offer.prompted, late, papers, offer.prompted and turn) if leads else (root.kind,)
    if _is_a_vote(offer):
        undeclared = any(wait.what == TO_DECLARE for part in (root, *root.parts(Matter)) for wait in part.waiting)
        return (root.kind, target.kind, target.state, undeclared)
    if not offer.prompted:
        return (late,) if action.on is Matter else (target.state, late)
    if action.on.PROCEDURE:
        return (target.state, late, turn)
    return (root.kind, target.kind, target.state if target is not root or papers else "", papers, "prompted")


def _choices(position, offer):
    field = offer.action.input._declared_fields.get("choice")
    if isinstance(field, fields.Picked):
        act = position.act(offer.who, offer.action.name, offer.target)
        return [value for value, _ in field.offer(act, offer.target)] or [None]
    if isinstance(field, serializers.ChoiceField) and field.required and field.style["only"] != "docket":
        return list(field.choices)
    return [None]


def _worth_another_try(before, after, move):
    """Much depends on how a case was opened, and service by e-mail does not yet move it on."""
    if move.offer.target is None or after is None:
        return True
    serves = move.offer.prompted and "method" in move.offer.action.input._declared_fields
    return serves and any(part.state == "sent" for key, part in after.matters.items() if key not in before.matters)


def _day_to_come(position, message):
    """The evening after the last day that a message names, if that is still to come."""
    zone = position.stage.venue.rulebook.tz
    moments = [datetime.combine(day, time(23), zone) + timedelta(days="through" in message) for day in days_in(message)]
    return max((moment for moment in moments if moment > position.now), default=None)


def _weight(offer):
    if offer.action.name == "strike_entry":
        return 6
    return 12 if offer.prompted else 5 if offer.action.group in (Group.STEP, Group.REQUEST) else 1
