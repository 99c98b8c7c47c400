"""Offers of settlement (VI §7)."""

from collections.abc import Callable
from uuid import uuid4

from cases.access.roles import BODY_NAMES, CLERKS, ENFORCEMENT, FILERS, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Check, Form, Group, action, body_in_charge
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
from cases.sanctions.paying import how_to_pay
from cases.sanctions.terms import Measure
from cases.service.events import HOW
from cases.service.serving import address_for, is_courtesy, method_field, tracking_field
from disciplinary.charges.models import NOT_FINAL, Charges
from disciplinary.hearings.models import HELD, Hearing
from disciplinary.hearings.panels import without_majority
from disciplinary.settlements.endings import presume_notice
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
from disciplinary.settlements.models import FAILED, POSITIONS, VOTES, Offer
from rulebooks.wording import listed

CITE = "VI §7"
PENDING = ("offered",)
REPLACED = "This settlement takes the place of any decision on the charges, and ends any appeal from it."
NOT_ACCEPTED = "Notice that the offer was not accepted"
GONE = {
    state: f"The offer was {state}, so it is no longer open ({CITE}). The respondent can make another."
    for state in ("rejected", "withdrawn")
} | {"lapsed": f"The decision became final first, so the offer is no longer open ({CITE})."}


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
    states=NOT_FINAL,
    refusals={"final": f"The decision is final, so the case can no longer be settled ({CITE}(a))."},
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
    if charges.state in ("decided", "on_appeal") and not charges.facts.unserved:
        act.warn("An offer does not stop the time to appeal, and it ends if the decision becomes final first.")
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


def _without_position(act: Act, offer: Offer) -> str | None:
    return None if act.imported else offer.not_yet() or None


def _not_carried(choice: str) -> Callable[[Act, Offer], str | None]:
    return lambda act, offer: _without_position(act, offer) or without_majority(act, offer, choice, CITE)


class OfferVoteInput(voting.VoteInput):
    choice = fields.choice("Vote", VOTES)


@action(
    "Vote on the offer",
    on=Offer,
    by=voting.members_in_charge,
    input=OfferVoteInput,
    cite=CITE,
    states=PENDING,
    not_now=_without_position,
    briefing=_before_ruling,
    exceptions={Check.SHOWN: "A panel must find no trace of an offer that fails, so the Secretary keeps its comments."},
)
def vote_on_offer(act: Act, offer: Offer, form: Form) -> None:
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
    not_now=_not_carried("accept"),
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
    votes = voting.majority(act, offer, "accept", CITE)
    if facts.position != "supports" and not (form["against_staff"] or act.imported):
        stance = "oppose" if facts.position else "have not agreed to"
        raise Refusal(
            f"Staff {stance} this offer, so give reasons for accepting it ({CITE}(a)).", field="against_staff"
        )
    plea = "The respondent admits the violations." if facts.admits else "The respondent neither admits nor denies them."
    replaced = REPLACED if charges.facts.decision else ""
    if replaced:
        act.warn(replaced)
    due = "A fine is due from today." if facts.terms.sums else ""
    others = "Any other sanction takes effect as the federal notice states." if facts.terms.sanctions else ""
    parts = [
        ("Stipulated facts", facts.stipulation),
        ("Rules that there is reason to believe were violated", f"{form['rules']}\n{plea}"),
        ("Reasons", "\n".join(filter(None, [form["reasons"], form["against_staff"]]))),
        ("Sanctions", "\n".join(filter(None, [str(facts.terms), due, others, replaced]))),
        how_to_pay(act, charges.owed_under(facts.terms)),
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
    not_now=_not_carried("reject"),
    briefing=_before_ruling,
    prompts=lambda offer: voting.has_majority(offer, "reject"),
    confirm="The ruling is final. The offer leaves the record, and no panelist or director can see that it was made.",
)
def reject_offer(act: Act, offer: Offer, form: Form) -> None:
    votes = voting.majority(act, offer, "reject", CITE)
    parts = [("Ruling", Standing("offer_rejected", cite=f"{CITE}(b)")), ("Reasons", form["reasons"])]
    notice = letter(act, offer, "filing", "Notice of rejection", parts=parts)
    act.record(OfferRejected(matter=offer.id, reasons=form["reasons"], votes=votes, documents=notice))
    presume_notice(act, offer)


class NoticeInput(fields.Input):
    method = method_field()
    tracking = tracking_field()


@action(
    "Serve notice of the rejection",
    on=Offer,
    by=CLERKS,
    input=NoticeInput,
    cite=f"{CITE}(b), §11(a)",
    states=FAILED,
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
    # An offer lapses by the clock, which makes no letters.
    parts = [("Ruling", Standing("offer_overtaken", cite=f"{CITE}(b)"))]
    notice = letter(act, offer, "filing", NOT_ACCEPTED, parts=parts) if offer.state == "lapsed" else ()
    act.record(
        RejectionNotified(
            matter=offer.id, how=HOW[method], address=address, tracking=form["tracking"], documents=notice
        )
    )
