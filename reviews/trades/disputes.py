"""Disputes whose ruling a Review Committee can review (CBL P7.4, P7.5)."""

from cases.access.roles import OPERATIONS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.objections.models import WINDOW, Verdict, when_objected, when_reviewed
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from cases.service.serving import Served, paper
from reviews.books import check_participant, for_participants
from reviews.trades import events
from reviews.trades.models import Disputed, MarketDispute, TradeReview
from rulebooks.wording import long_time

CITE = "P7.4"
RIGHT = Standing("dispute_ruling")


def _can_be_reviewed(act: Act, matter: Disputed) -> bool:
    return bool(act.rulebook.trades.reviewed_as) and not matter.party.house


class WindowInput(fields.Input):
    until = fields.day(
        "Last day to ask for review",
        optional=True,
        when=_can_be_reviewed,
        help="Needed unless your rulebook sets the time.",
    )


def give_ruling(act: Act, matter: Disputed, ruling: str, form: Form) -> None:
    if _can_be_reviewed(act, matter):
        clocks.check_stated(act, WINDOW, form["until"])
        event = events.DisputeRulingMade.of(matter, form, ruling=ruling.strip(), made_on=act.today)
        act.record(with_letter(act, matter.party, event, "Ruling on a dispute", ("Your right to review", RIGHT)))


@paper("dispute_ruling", "Ruling on the dispute")
def ruling(act: Act, matter: Disputed, served: Served) -> None:
    if not clocks.latest(matter, WINDOW):
        clocks.start_stated(act, matter, WINDOW, served, matter.facts.until, matter.facts.made_on)


@when_objected(Disputed)
def await_review(act: Act, matter: Disputed, grounds: str) -> None:
    act.record(events.DisputeObjected.of(matter))


@when_reviewed(Disputed)
def follow_review(act: Act, matter: Disputed, verdict: Verdict) -> None:
    outcome = verdict.outcome
    act.record(
        events.DisputeReviewed.of(matter, reference=verdict.reference, outcome=outcome, replacement=verdict.replacement)
    )
    if verdict.changes_it:
        raise_alert(
            act, matter, f"A Review Committee {outcome} this ruling. Have market operations carry that out (P7.5)."
        )


class NoticeInput(fields.Input):
    party = fields.party("Firm")
    on = fields.day("The day on which it arose", lies="past")
    account = fields.text("Describe the dispute", long=True, column="subject", excused=True)
    remedy = fields.text("The remedy that you want")
    fairness = fields.text("Why that suits a fair and orderly market", long=True)


@action(
    "Give notice of a market dispute",
    on=MarketDispute,
    opens=True,
    by=OPERATIONS | {Role.RESPONDENT},
    input=NoticeInput,
    cite=CITE,
    offered=for_participants,
    initial=lambda act, _: {"on": str(act.today)},
    filing=True,
    strikable=False,
)
def notify_dispute(act: Act, _: None, form: Form) -> None:
    """For a dispute that is not about a trade. It is due the same day."""
    check_participant(act, form["party"])
    window = clocks.count(act, "dispute_notice", form["on"])
    timely = act.at < window.passes_at
    if not timely and window.due_at:
        act.late = True
        act.warn(
            f"This is late: the time ended at {long_time(window.due_at)} ({CITE}). The operator may still take it up."
        )
    timing = f"{'Yes' if timely else 'No'}. {window.explanation}"
    act.record(
        events.DisputeNotified.about(
            form["party"], form, due_at=window.due_at, timely=timely, timing=timing, late=not timely
        )
    )


class OutcomeInput(fields.Input):
    choice = fields.choice("Ruling", {"act": "Take action", "none": "Take no action"})
    ruling = fields.text("What is done, and why", long=True, column="subject", excused=True)
    ground = fields.text(
        "Ground for acting on a late notice", optional=True, when=lambda act, dispute: not dispute.facts.timely
    )


class RulingInput(OutcomeInput, WindowInput):
    pass


@action(
    "Rule on the dispute",
    on=MarketDispute,
    by=OPERATIONS,
    input=RulingInput,
    cite=CITE,
    states=("notified",),
    confirm="The firm can read the ruling at once. Its time to ask for review runs from service.",
)
def decide_dispute(act: Act, dispute: MarketDispute, form: Form) -> None:
    if form["choice"] == "act" and not (dispute.facts.timely or form["ground"] or act.imported):
        raise Refusal(f"The notice was late, so give the ground for acting on it ({CITE}).", field="ground")
    act.record(events.DisputeDecided.of(dispute, form))
    give_ruling(act, dispute, form["ruling"], form)


def _counterparties(review: TradeReview) -> tuple[str, ...]:
    own = {side.side for side in review.facts.sides if side.party == review.party_id}
    return tuple(side.name for side in review.facts.sides if side.party != review.party_id and side.side not in own)


def _undisclosable(review: TradeReview) -> str | None:
    rules = review.rulebook.trades
    if not rules.may_disclose or review.party.house:
        return f"This venue does not tell a party who its counterparty is ({rules.cite})."
    if not review.facts.sides:
        return "Record the trade's parties first."
    return None if _counterparties(review) else "The parties on record give this firm no counterparty."


@action(
    "Disclose the counterparty",
    on=TradeReview,
    by=OPERATIONS,
    input=fields.ReasonsInput,
    cite=CITE,
    unless=_undisclosable,
    strikable=False,
    confirm="The firm that asked can read the names at once.",
    group=Group.PEOPLE,
)
def disclose_counterparty(act: Act, review: TradeReview, form: Form) -> None:
    act.record(events.CounterpartyDisclosed.of(review, form, names=_counterparties(review)))
