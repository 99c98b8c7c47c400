"""An action, defined once. Its form, route, API operation and import row are all made from this."""

import inspect
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from cases.access.readers import Reader
from cases.access.roles import Roles, speaking_for
from cases.actions.act import Act
from cases.actions.fields import Input
from cases.matters.hooks import ANY
from cases.matters.models import Matter, Topic
from rulebooks.schema import Rulebook
from rulebooks.wording import listed, words

Form = Mapping[str, Any]
Run = Callable[[Act, Any, Form], None]


class Group(StrEnum):
    STEP = "Move the case on"
    REQUEST = "Requests and rulings"
    PEOPLE = "People"
    DOCUMENTS = "Documents and service"
    HOUSEKEEPING = "Corrections and notes"


class Check(StrEnum):
    """What the rehearsal holds every action to, unless the action declares an exception."""

    SHOWN = "Every value typed is on the check page, and afterwards on a page that its author can read"
    POSSIBLE = "An action that is offered can be taken with some input, and sent twice it happens once"
    AWAITED = "An open matter has a running clock, or is on the list of someone whom it awaits"
    TOLD = "A party is told of a change to what it owes, may do or must do, and of the end of its matter"
    CONSISTENT = "State, sentence, ledger, standing, register and letters agree"
    REPLAYED = "Replay equals the live state, and a hidden step changes nothing that its outsiders see"


def body_in_charge(matter: Matter) -> Roles:
    return speaking_for(matter.in_charge())


@dataclass(frozen=True, kw_only=True)
class Action:
    name: str
    title: str
    run: Run
    on: type[Matter]  # `Matter` itself means any party's matter, of whatever procedure.
    by: Roles | Callable[[Any], Roles]
    input: type[Input] = Input
    cite: str = ""  # A citation or, where venues differ, the key of one in the rulebook's `cites`.
    topic: Topic | None = None  # For a shared action: only a procedure that shares this topic has it.
    among: Callable[[Matter], bool] | None = None  # With `on=Matter`: the matters and parts that it can be on.
    opens: bool = False  # It begins a case, so `run` gets no matter.
    public: bool = False  # It opens a case, and anyone may take it with no account.
    urgent: bool = False  # It opens a case within minutes, so it has a button on the home page.
    ruling: bool = False  # It follows a vote, which the Secretary can enter with it from the minutes.
    states: Collection[str] = ()  # Where it is possible; anywhere, if empty.
    refusals: Mapping[str, str] = field(default_factory=dict)  # Better words for some of the other states.
    unless: Callable[[Any], str | None] | None = None  # A further reason why it is not possible now.
    not_now: Callable[[Act, Any], str | None] | None = None  # The same, where it turns on the day or on who asks.
    offered: Callable[[Reader, str], bool] | None = None  # With `opens`: whether a user has a use for it at a venue.
    meets: tuple[str, ...] = ()  # Deadlines whose expiry is vacated if this proves to have been in time.
    in_part: bool = False  # It may do only part of what those deadlines ask, so it calls `vacate` itself.
    answers: tuple[str, ...] = ()  # Further deadlines beside which the portal offers it.
    prompts: Callable[[Any], bool] | None = None  # Whether it is the natural next step, when it is possible.
    tells_apart: Callable[[Any], str] | None = None  # The `choice` by which a docket names one of several parts.
    filing: bool = False  # A party's filing: it gets a receipt, and other people's actions never make it stale.
    confirm: str = ""  # What cannot be undone. The user is shown the consequences first.
    dated: bool = True  # Staff may say that it happened earlier.
    strikable: bool = True
    group: Group = Group.STEP
    initial: Callable[[Act, Any], dict[str, Any]] | None = None
    briefing: Callable[[Act, Any], Collection[tuple[str, object]]] | None = None  # What to read before acting.
    exceptions: Mapping[Check, str] = field(default_factory=dict)  # Each check that it cannot hold, with the reason.
    # Why every input would be refused. It keeps the action off the menu, and leaves the refusing to `run`.
    idle: Callable[[Act, Any], str | None] | None = None

    @property
    def help(self) -> str:
        return " ".join((inspect.getdoc(self.run) or "").split())

    def allowed(self, matter: Matter | None) -> Roles:
        return self.by if isinstance(self.by, frozenset) else self.by(matter)

    def fits(self, root: Matter | type[Matter]) -> bool:
        """Whether it belongs to the procedure of `root`."""
        own = self.on.PROCEDURE in ("", root.KIND)
        return own and (self.topic is None or self.topic in root.SHARES)

    def targets(self, root: Matter) -> list[Matter]:
        if self.among:
            return [matter for matter in (root, *root.parts(Matter)) if self.among(matter)]
        return [root] if isinstance(root, self.on) else root.parts(self.on)

    def periods(self, matter: Matter | type[Matter]) -> tuple[str, ...]:
        return () if self.in_part else (*self.meets, *matter.ALSO_MEETS.get(self.name, ()))

    def answers_to(self, period: str, root: Matter | type[Matter]) -> bool:
        return bool({period, ANY} & {*self.meets, *self.answers}) and self.fits(root)

    def obstacle(self, matter: Matter, act: Act | None = None) -> str | None:
        """Why it cannot be done now: by anyone or, given an `act`, by its user on its day."""
        if self.states and matter.state not in self.states:
            return self.refusals.get(matter.state) or (
                f"“{self.title}” is not possible now. {matter.TITLE}: {words(matter.state)}. {matter.meaning} "
                f"This step needs it to be {listed(map(words, self.states), 'or')}{matter.rulebook.citing(self.cite)}."
            )
        reason = self.unless(matter) if self.unless else None
        return reason or (self.not_now(act, matter) if self.not_now and act else None)


ACTIONS: list[Action] = []
NAMED: dict[str, list[Action]] = {}


def action(title: str, **declared: Any) -> Callable[[Run], Run]:
    """Registers an action under its function's name. The docstring is the help that its form shows."""

    def register(run: Run) -> Run:
        ACTIONS.append(Action(name=run.__name__, title=title, run=run, **declared))
        NAMED.setdefault(run.__name__, []).append(ACTIONS[-1])
        return run

    return register


def actions_named(name: str) -> list[Action]:
    return NAMED.get(name, [])


def action_for(name: str, root: Matter) -> Action | None:
    return next((found for found in actions_named(name) if not found.opens and found.fits(root)), None)


def openers(book: Rulebook, name: str | None = None) -> list[Action]:
    """In the order in which the rulebook lists their procedures."""
    every = [found for found in (ACTIONS if name is None else actions_named(name)) if found.opens]
    return [found for kind in book.procedures for found in every if kind == found.on.KIND]
