from collections.abc import Collection, Iterator
from decimal import Decimal
from uuid import UUID

from cases.access.roles import BODY_NAMES, ROOMS, Audience, Role
from cases.bodies.voting import FOR_OR_AGAINST
from cases.deadlines.models import Deadline
from cases.matters.models import Lines, Matter, Sees, Topic, edge
from cases.matters.waits import Wait
from cases.sanctions.ledger import Ledger
from cases.sanctions.models import WITH_SANCTIONS, Sanctioned, SanctionFacts
from cases.sanctions.terms import Terms
from disciplinary.charges.papers import Allegation, Answer, Decision
from disciplinary.settlements.models import Offer
from rulebooks.wording import long_date

UNDECIDED = ("issued", "served", "answered", "defaulted")
NOT_FINAL = (*UNDECIDED, "decided", "on_appeal")
BEING_HEARD = ("requested", "panel_named", "scheduled", "open")
# The times in which a side may petition, ask to be heard on the sanctions, or file a brief.
BEFORE_REVIEW = ("appeal", "cross_appeal", "sanctions_hearing", "appeal_response", "appeal_reply")
UNADVISED = "The advisory committee has not reported yet (VI §9(b)(iii))."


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
        "final": "The decision is final. Any fine is due, and any suspension takes effect as its notice states.",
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

    @edge(NOT_FINAL, "settled")
    def settle(self) -> None: ...

    @edge(UNDECIDED, "withdrawn")
    def withdraw(self) -> None: ...

    @property
    def meaning(self) -> str:
        facts = self.facts
        if facts.set_aside and self.closed:
            return "The Commission has undone the action, so no sanction is in effect."
        if self.state == "final":
            return f"The decision is final. {self._outcome()}"
        if self.state == "decided" and not facts.unserved and self.cleared:
            return "No violation was found. The decision is not final yet, as the Board can still review it."
        if self.state == "defaulted" and facts.held_answer:
            return "A late answer is on file. The charges stand admitted unless the committee sets the default aside."
        if self.state == "answered" and facts.answer is None:
            return "The charges stand admitted. A panel is to hear the respondent, and decide the sanctions afresh."
        return super().meaning

    def _outcome(self) -> str:
        terms = self.facts.terms
        if not (terms and terms.imposes_any):
            return "No violation was found, and there is no sanction." if self.cleared else "There is no sanction."
        sentences = [
            ("Payment is due." if self.owed_under(terms) > 0 else "Nothing more is owed.")
            if terms.sums
            else "No fine is due.",
            *(["Any other sanction takes effect as its notice states."] if terms.sanctions else []),
        ]
        return " ".join(sentences)

    @property
    def standing_decision(self) -> Decision | None:
        """The one whose findings stand. An affirmance, or a docket's modification, gives none of its own."""
        first, last = self.facts.decision, self.facts.board_decision
        return last if last and (last.findings or last.outcome == "reverse" or not first) else first

    @property
    def cleared(self) -> bool:
        decision = self.standing_decision
        return bool(decision and decision.clears)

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
        if self.state == "issued":
            return Role.ENFORCEMENT
        stages = {part.state for part in self.live(Matter) if part.PROCEDURE}
        ripe = self.state in ("answered", "defaulted") and stages.isdisjoint(BEING_HEARD)
        briefed = self.state == "on_appeal" and stages.isdisjoint(("petitioned", "permitted"))
        return self.in_charge() if (ripe or briefed) and not self.facts.unserved else None

    def not_yet(self) -> str:
        if self.state == "on_appeal":
            return self.briefing_runs() or (UNADVISED if self.facts.advisers and not self.facts.advice else "")
        running = self.open_windows(("party_submission", "staff_submission"))
        return (
            f"Written submissions can still be made, until {long_date(running[-1].due)} (VI §4(a))." if running else ""
        )

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        facts = self.facts
        if facts.unserved:
            yield Wait(Role.ENFORCEMENT, "The decision awaits service.", audience=Audience.STAFF)
        if self.state == "on_appeal" and not (facts.advice or facts.unserved):
            report = "The advisory committee's report is awaited."
            yield from (
                Wait(Role.BOARD, report, person=person, audience=Audience.BOARD_ROOM) for person in facts.advisers
            )
        if any(offer.awaits_notice for offer in self.parts(Offer)):
            yield Wait(
                Role.ENFORCEMENT, "Notice that the offer was not accepted awaits service.", audience=Audience.STAFF
            )

    def open_windows(self, names: Collection[str]) -> list[Deadline]:
        """This respondent's deadlines of those names that are still running. The last to end comes last."""
        running = (d for d in self.file.deadlines if d.is_open and d.name in names and d.party_id == self.party_id)
        return sorted(running, key=lambda deadline: deadline.due)

    def briefing_runs(self) -> str:
        if not (running := self.open_windows(BEFORE_REVIEW)):
            return ""
        last = running[-1]
        return (
            f"The Board decides once briefing has closed (VI §9), and “{last.title}” runs until {long_date(last.due)}."
        )

    def owed_under(self, terms: Terms) -> Decimal:
        """What would be left to pay, given what has been paid so far."""
        return sum((*(amount for _, amount in terms.sums), *(p.amount for p in self.facts.postings)), Decimal(0))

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
            pending = not self.closed and facts.terms and facts.terms.imposes_any
            yield "Sanctions, not yet in effect" if pending else "Sanctions", facts.terms
        if not self.closed:
            yield "Interim conditions", facts.interim
