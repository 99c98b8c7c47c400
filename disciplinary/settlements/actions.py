"""Offers of settlement (VI §7)."""

from uuid import uuid4

from cases.access.roles import BODY_NAMES, CLERKS, ENFORCEMENT, FILERS, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action, body_in_charge
from cases.bodies import voting
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate
from cases.documents.letters import letter
from cases.documents.wording import Standing
from cases.log.events import readable
from cases.matters.endings import wind_up
from cases.refusals import Refusal
from cases.sanctions.effects import demand_payment, take_effect
from cases.sanctions.history import history
from cases.sanctions.inputs import TermsInput, terms_of
from cases.sanctions.terms import Measure
from cases.service.events import HOW
from cases.service.serving import address_for, is_courtesy, method_field, tracking_field
from disciplinary.charges.models import UNDECIDED, Charges
from disciplinary.hearings.models import HELD, Hearing
from disciplinary.hearings.panels import check_full
from disciplinary.settlements.events import (
    OfferAccepted,
    OfferMade,
    OfferReferred,
    OfferRejected,
    OfferReplaced,
    OfferWithdrawn,
    PositionStated,
    RejectionNotified,
    Settled,
)
from disciplinary.settlements.models import POSITIONS, VOTES, Offer
from rulebooks.wording import listed

CITE = "VI §7"
PENDING = ("offered",)
GONE = {
    state: f"The offer was {state}, so it is no longer open ({CITE}). The respondent can make another."
    for state in ("rejected", "withdrawn")
}


class StipulationInput(fields.Input):
    stipulation = fields.text("Facts that you stipulate", long=True, help="Those that you agree not to dispute.")
    admits = fields.flag(
        "Admit the violations", help="Leave this unticked to settle without admitting or denying them."
    )


class OfferInput(StipulationInput, TermsInput):
    pass


@action(
    "Offer to settle",
    on=Charges,
    by=FILERS,
    input=OfferInput,
    cite=CITE,
    states=UNDECIDED,
    filing=True,
    answers=("settlement_offer",),
    confirm="An offer pauses no clock. You can withdraw it until it is accepted; acceptance is final, with no appeal.",
    group=Group.REQUEST,
)
def offer_settlement(act: Act, charges: Charges, form: Form) -> None:
    """State the facts and the sanctions that you consent to. If it is rejected or withdrawn, it admits nothing."""
    terms = terms_of(act, form)
    if not terms.imposes_any and not act.imported:
        raise Refusal(f"An offer must consent to a fine or another sanction ({CITE}(a)).", field="amount")
    late = clocks.warn_late(act, charges, "settlement_offer", "It may still be taken up, if that delays no hearing.")
    earlier = charges.live(Offer)
    act.record(
        OfferMade(
            matter=uuid4(),
            parent=charges.id,
            stipulation=form["stipulation"],
            admits=form["admits"],
            terms=terms,
            late=late,
        )
    )
    for offer in earlier:
        act.record(OfferReplaced(matter=offer.id))
    # VI §7.01: the panel rules on an offer made after the hearing has opened. An earlier one stays with the committee.
    if any(hearing.state in ("open", *HELD) for hearing in charges.parts(Hearing)[-1:]):
        act.record(OfferReferred(matter=charges.live(Offer)[0].id))


@action(
    "Withdraw the offer",
    on=Offer,
    by=FILERS,
    cite=f"{CITE}(a)",
    states=PENDING,
    refusals={**GONE, "accepted": f"The offer has been accepted, and that is final ({CITE}(c))."},
    filing=True,
    confirm="The case goes on as if the offer had never been made.",
    group=Group.REQUEST,
)
def withdraw_offer(act: Act, offer: Offer, form: Form) -> None:
    act.record(OfferWithdrawn(matter=offer.id))


class PositionInput(fields.Input):
    choice = fields.choice("Position", POSITIONS)
    reasons = fields.text("Reasons", long=True, help="The respondent can read them.")


@action(
    "State staff's position on the offer",
    on=Offer,
    by=ENFORCEMENT,
    input=PositionInput,
    cite=CITE,
    states=PENDING,
    prompts=lambda offer: not offer.facts.position,
)
def state_position(act: Act, offer: Offer, form: Form) -> None:
    act.record(PositionStated(matter=offer.id, position=form["choice"], reasons=form["reasons"]))


def _before_ruling(act: Act, offer: Offer) -> list[tuple[str, object]]:
    return [*offer.summary(lambda audience: act.sees(offer, audience)), *history(act, offer)]


def _check_position(act: Act, offer: Offer) -> None:
    if offer.facts.before_panel and not (offer.facts.position or act.imported):
        raise Refusal(f"Staff's position must be before the panel first ({CITE}.01).")


def _majority(act: Act, offer: Offer, choice: str) -> tuple[str, ...]:
    _check_position(act, offer)
    if offer.in_charge() is Role.PANELIST:
        check_full(act, offer)
    return voting.majority(act, offer, choice, CITE)


class OfferVoteInput(voting.VoteInput):
    choice = fields.choice("Vote", VOTES)


@action(
    "Vote on the offer",
    on=Offer,
    by=voting.members_in_charge,
    input=OfferVoteInput,
    cite=CITE,
    states=PENDING,
    briefing=_before_ruling,
)
def vote_on_offer(act: Act, offer: Offer, form: Form) -> None:
    _check_position(act, offer)
    # If it fails, the panel must find no trace of it, its own votes included.
    room = Audience.SECRETARIAT if offer.in_charge() is Role.PANELIST else None
    voting.cast_vote(act, offer, form, VOTES, room=room)


class AcceptanceInput(fields.Input):
    rules = fields.text("Rules that there is reason to believe were violated")
    reasons = fields.text("Basis for that, and for the sanctions", long=True, help="Take the history into account.")
    against_staff = fields.text("If staff have not agreed, why it is accepted all the same", long=True, optional=True)
    amount = fields.money("Fine", optional=True, only="docket")


@action(
    "Accept the offer",
    on=Offer,
    by=body_in_charge,
    input=AcceptanceInput,
    cite=CITE,
    states=PENDING,
    refusals=GONE,
    initial=lambda act, offer: {"rules": listed(dict.fromkeys(a.rule for a in offer.root.facts.allegations if a.rule))},
    briefing=_before_ruling,
    prompts=lambda offer: voting.has_majority(offer, "accept"),
    confirm="Acceptance is final at once, and cannot be reviewed. It stops this respondent's other clocks.",
)
def accept_offer(act: Act, offer: Offer, form: Form) -> None:
    """The terms are the respondent's, and cannot be altered. For other terms, the respondent makes a new offer."""
    facts, charges = offer.facts, act.file.matter(offer.parent_id, Charges)
    if form["amount"] is not None and form["amount"] != (facts.terms.fine or 0):
        offered = readable(facts.terms.fine) or "no fine"
        raise Refusal(f"The offer was {offered}. Its terms change only by a new offer from the respondent ({CITE}(a)).")
    votes = _majority(act, offer, "accept")
    if facts.position != "supports" and not (form["against_staff"] or act.imported):
        stance = "oppose" if facts.position else "have not agreed to"
        raise Refusal(
            f"Staff {stance} this offer, so give reasons for accepting it ({CITE}(a)).", field="against_staff"
        )
    plea = "The respondent admits the violations." if facts.admits else "The respondent neither admits nor denies them."
    parts = [
        ("Stipulated facts", facts.stipulation),
        ("Rules that there is reason to believe were violated", f"{form['rules']}\n{plea}"),
        ("Reasons", "\n".join(filter(None, [form["reasons"], form["against_staff"]]))),
        (
            "Sanctions",
            f"{facts.terms}\nA fine is due from today. Any other sanction takes effect as the federal notice states.",
        ),
    ]
    finality = Standing("settlement", cite=f"{CITE}(c)")
    body = BODY_NAMES[offer.in_charge()]
    decision = letter(
        act, charges, "decision", "Decision on settlement", body=body, parts=parts, votes=votes, next=finality
    )
    vacate(act, charges, ["answer"])
    reasons = {name: form[name] for name in ("rules", "reasons", "against_staff")}
    act.record(
        Settled(
            matter=charges.id,
            stipulation=facts.stipulation,
            terms=facts.terms,
            votes=votes,
            documents=decision,
            **reasons,
        )
    )
    act.record(OfferAccepted(matter=offer.id))
    wind_up(act, charges, "the case was settled")
    demand_payment(act, charges)
    findings = f"{facts.stipulation}\n{plea}".strip()
    take_effect(
        act,
        charges,
        Measure(what="Settlement", rules=form["rules"], reasons=form["reasons"], findings=findings, terms=facts.terms),
    )


class RejectionInput(fields.Input):
    reasons = fields.text("Reasons", long=True, optional=True)


@action(
    "Reject the offer",
    on=Offer,
    by=body_in_charge,
    input=RejectionInput,
    cite=f"{CITE}(b)",
    states=PENDING,
    refusals=GONE,
    briefing=_before_ruling,
    prompts=lambda offer: voting.has_majority(offer, "reject"),
    confirm="The ruling is final. The offer leaves the record, and no panelist or director can see that it was made.",
)
def reject_offer(act: Act, offer: Offer, form: Form) -> None:
    votes = _majority(act, offer, "reject")
    parts = [("Ruling", Standing("offer_rejected", cite=f"{CITE}(b)")), ("Reasons", form["reasons"])]
    notice = letter(act, offer, "filing", "Notice of rejection", parts=parts)
    act.record(OfferRejected(matter=offer.id, reasons=form["reasons"], votes=votes, documents=notice))


class NoticeInput(fields.Input):
    method = method_field()
    tracking = tracking_field()


@action(
    "Serve notice of the rejection",
    on=Offer,
    by=CLERKS,
    input=NoticeInput,
    cite=f"{CITE}(b), §11(a)",
    states=("rejected",),
    unless=lambda offer: "Notice has been served." if offer.facts.notified else None,
)
def serve_rejection(act: Act, offer: Offer, form: Form) -> None:
    """It starts no clock, and unlike other service it stays out of the record."""
    method = form["method"]
    if is_courtesy(act, offer, method):
        raise Refusal(
            "The respondent has not agreed to that method. Serve it by hand, mail or courier.", field="method"
        )
    address = address_for(act, offer, method)
    act.record(RejectionNotified(matter=offer.id, how=HOW[method], address=address, tracking=form["tracking"]))
