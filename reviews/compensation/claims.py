"""A claim for loss from a failure of the trading system (NFX II §8(b))."""

from datetime import date
from decimal import Decimal

from cases.access.roles import APPLICANTS, CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.models import Facts, Matter
from cases.matters.moves import Beginning, Move
from cases.refusals import Refusal
from reviews.books import check_participant, for_participants
from rulebooks.wording import long_date, money

CITE, WINDOW = "II §8(b)", "compensation_claim"
RULINGS = {"allow": "Allowed", "refuse": "Refused"}


class ClaimFacts(Facts):
    on: date = date.min
    claimed: Decimal = Decimal(0)
    allowed: Decimal | None = None
    share: Decimal | None = None


class CompensationClaim(Matter):
    KIND = PROCEDURE = "compensation_claim"
    TITLE = "Compensation claim"
    STATES = {
        "filed": "The exchange will allow or refuse it.",
        "allowed": "What is paid depends on all the claims for that month, which share one limit.",
        "shared": "Its share of the month's compensation has been fixed.",
        "refused": "The exchange refused it.",
        "barred": "It came too late, so it cannot be considered.",
    }
    EDGES = {"allowed": ("filed",), "refused": ("filed",), "barred": ("filed",), "shared": ("allowed", "shared")}
    ENDINGS = ("shared", "refused", "barred")
    BEFORE = {"filed": Role.ENFORCEMENT, "allowed": Role.ENFORCEMENT}
    FACTS = ClaimFacts
    facts: ClaimFacts

    class Meta:
        proxy = True


class CompensationClaimed(Beginning):
    says, opens = "Compensation of {claimed} claimed", CompensationClaim
    shows = {"on": "Day of the failure", "claimed": "Claimed", "failure": "The failure and the loss"}

    on: date
    claimed: Decimal
    failure: str


class CompensationBarred(Move):
    says, to, routine = "The claim is barred, as it came too late", "barred", True


class CompensationRuledOn(Move):
    says, labels, pinned = "Ruling on the claim: {choice}", RULINGS, True
    shows = {"choice": "Ruling", "allowed": "Amount allowed", "reasons": "Reasons"}
    to = {"allow": "allowed", "refuse": "refused"}

    choice: str
    allowed: Decimal | None
    reasons: str


class ClaimInput(fields.Input):
    party = fields.party("Firm")
    on = fields.day("Day of the failure")
    amount = fields.money("Loss claimed", least="0.01")
    failure = fields.text(
        "The failure and the loss",
        long=True,
        help="Say which order or message the system acknowledged, and what it then did wrong.",
    )


@action(
    "Claim compensation for a system failure",
    on=CompensationClaim,
    opens=True,
    by=APPLICANTS,
    input=ClaimInput,
    cite=CITE,
    offered=for_participants,
    filing=True,
    strikable=False,
)
def claim_compensation(act: Act, _: None, form: Form) -> None:
    """The time to claim is short, and ends during the day. A claim counts from when the exchange receives it."""
    check_participant(act, form["party"])
    if form["on"] > act.today:
        raise Refusal(
            f"A claim follows the failure ({CITE}), which cannot be after {long_date(act.today)}.", field="on"
        )
    counted = clocks.count(act, WINDOW, form["on"])
    event = CompensationClaimed.about(form["party"], form, claimed=form["amount"], late=act.at >= counted.passes_at)
    claim = act.open(event, CompensationClaim)
    clocks.start(act, claim, WINDOW, on=form["on"], counted=counted)
    clocks.check_time_given(act, claim, WINDOW, form)
    if clocks.warn_late(act, claim, WINDOW, "It is kept, but the claim is barred."):
        act.record(CompensationBarred.of(claim))
    else:
        clocks.meet(act, claim, WINDOW)


class RulingInput(fields.Input):
    choice = fields.choice("Ruling", RULINGS)
    amount = fields.money("Amount allowed", least="0.01", optional=True, help="Leave it empty to allow all of it.")
    reasons = fields.text("Reasons", long=True, optional=True, help="Needed unless all of it is allowed.")


@action(
    "Allow or refuse the claim",
    on=CompensationClaim,
    by=CLERKS,
    input=RulingInput,
    cite=CITE,
    states=("filed",),
    refusals={
        "barred": (
            "The claim came too late, so it is barred (II §8(b)(4)). "
            "If it was in time, enter it again with the time of its receipt."
        )
    },
)
def rule_on_compensation(act: Act, claim: CompensationClaim, form: Form) -> None:
    claimed = claim.facts.claimed
    if form["choice"] == "refuse" and form["amount"]:
        raise Refusal(f"A refused claim has no amount. Clear it, or allow that much ({CITE}).", field="amount")
    allowed = (form["amount"] or claimed) if form["choice"] == "allow" else None
    if allowed and allowed > claimed:
        raise Refusal(f"No more can be allowed than the {money(claimed)} claimed ({CITE}).", field="amount")
    if allowed != claimed and not (form["reasons"] or act.imported):
        raise Refusal(f"Give reasons for not allowing all of the claim ({CITE}).", field="reasons")
    follows = ("What follows", Standing("compensation"))
    event = CompensationRuledOn.of(claim, form, allowed=allowed)
    act.record(with_letter(act, claim.party, event, "Ruling on compensation", *([follows] if allowed else [])))
