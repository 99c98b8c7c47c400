from uuid import UUID

from cases.access.roles import BODY_NAMES, ROOMS, Audience, Role
from cases.bodies.voting import FOR_OR_AGAINST
from cases.matters.models import Lines, Matter, Sees, Topic, edge
from cases.sanctions.ledger import Ledger
from cases.sanctions.models import WITH_SANCTIONS, Sanctioned, SanctionFacts
from disciplinary.charges.papers import Allegation, Answer, Decision

UNDECIDED = ("issued", "served", "answered", "defaulted")


class ChargesFacts(SanctionFacts):
    allegations: list[Allegation] = []  # Those that name this respondent.
    answer: Answer | None = None
    held_answer: Answer | None = None  # On file, but not accepted unless the default is set aside.
    held_in_time: bool = False
    before_panel: bool = False
    draft: Decision | None = None
    decision: Decision | None = None
    board_decision: Decision | None = None
    unserved: str = ""  # The name of a decision that awaits service.
    interim: str = ""
    advisers: list[UUID] = []
    advice: str = ""
    earlier_postings: int = 0  # How many were made under decisions that fell.
    from_fine: bool = False  # It is a contested summary fine, so the panel says whether it was minor.


class Charges(Sanctioned):
    """One respondent under one statement of charges (VI §3–4, §8–10)."""

    KIND = PROCEDURE = "charges"
    TITLE = "Charges"
    STATES = {
        "issued": "The charges have been issued, and not yet served. The time to answer has not begun.",
        "served": "The charges have been served, and await an answer.",
        "answered": "The charges have been answered. Any hearing that was asked for comes next, and then a decision.",
        "defaulted": "No answer came in time, so the charges stand admitted unless the default is set aside.",
        "decided": "A decision has been made. It is not final yet, so no sanction is in effect.",
        "on_appeal": "The decision is before the Board. No sanction is in effect meanwhile.",
        "final": "The decision is final. A fine is due, and any suspension takes effect as its notice states.",
        "settled": "The case was settled. That is final, and cannot be reviewed.",
        "withdrawn": "The charges were withdrawn.",
    }
    ENDINGS = ("final", "settled", "withdrawn")
    IN_EFFECT = ("final", "settled")
    SHARES = WITH_SANCTIONS | {Topic.FILE, Topic.DISCLOSURE}
    FACTS = ChargesFacts
    facts: ChargesFacts

    class Meta:
        proxy = True

    @edge("issued", "served")
    def serve(self) -> None: ...

    @edge(["served", "defaulted", "decided", "on_appeal", "final"], "answered")
    def answer(self) -> None: ...

    @edge("served", "defaulted")
    def default(self) -> None: ...

    @edge(["defaulted", "decided", "final"], "served")
    def reopen(self) -> None: ...

    @edge(["answered", "defaulted", "on_appeal"], "decided")
    def decide(self) -> None: ...

    @edge(["decided", "final"], "on_appeal")
    def appeal(self) -> None: ...

    @edge(["decided", "on_appeal"], "final")
    def finalise(self) -> None: ...

    @edge(UNDECIDED, "settled")
    def settle(self) -> None: ...

    @edge(UNDECIDED, "withdrawn")
    def withdraw(self) -> None: ...

    @property
    def in_default(self) -> bool:
        """In default now, or decided on a default that was never set aside."""
        before = [step.state for step in self.trail if step.state in UNDECIDED]
        return before[-1] == "defaulted" and self.state not in ("settled", "withdrawn")

    @property
    def first_instance(self) -> Role:
        """VI §4(a), §8(a): the panel decides, or the committee where there is none."""
        return Role.PANELIST if self.facts.before_panel else Role.COMMITTEE

    @property
    def has_paid(self) -> bool:
        """Under the present decision. What was paid under one that fell is only a credit."""
        return Ledger(postings=tuple(self.facts.postings[self.facts.earlier_postings :])).paid > 0

    def usual_extension(self) -> str:
        return "answer"

    def awaits(self) -> Role | None:
        if self.facts.unserved or self.state == "issued":
            return Role.ENFORCEMENT
        stages = {part.state for part in self.live(Matter) if part.PROCEDURE}
        ripe = self.state in ("answered", "defaulted") and not stages & {
            "requested",
            "panel_named",
            "scheduled",
            "open",
        }
        briefed = self.state == "on_appeal" and not stages & {"petitioned", "permitted"}
        return self.in_charge() if ripe or briefed else super().awaits()

    def question_put(self) -> dict[str, str]:
        return FOR_OR_AGAINST if self.facts.draft else {}

    def in_charge(self) -> Role:
        return Role.BOARD if self.open_to_board() else self.first_instance

    def open_to_board(self) -> bool:
        return self.state in ("on_appeal", "final") or (self.state == "decided" and not self.facts.unserved)

    def clear_draft(self) -> None:
        self.facts.draft, self.facts.votes = None, {}

    def undecide(self) -> None:
        self.facts.decision, self.facts.unserved, self.facts.interim = None, "", ""
        self.facts.earlier_postings = len(self.facts.postings)
        self.impose(None)
        self.end_review()

    def end_review(self) -> None:
        """A later appeal starts afresh, with no proposal or advice left from this one."""
        self.facts.advisers, self.facts.advice = [], ""
        self.clear_draft()

    def summary(self, sees: Sees) -> Lines:
        yield from self.pinned_lines(sees)
        facts = self.facts
        yield "Allegations", facts.allegations
        yield "Answer", facts.answer
        yield "Answer on file, not accepted", facts.held_answer
        if facts.draft and sees(ROOMS[self.in_charge()]):
            yield "Proposed sanctions", facts.draft.terms
            yield f"Votes of the {BODY_NAMES[self.in_charge()]}", self.tally(FOR_OR_AGAINST)
        if self.amount_served or sees(Audience.INSIDE):
            yield "Sanctions" if self.closed else "Sanctions, not yet in effect", facts.terms
        if not self.closed:
            yield "Interim conditions", facts.interim
