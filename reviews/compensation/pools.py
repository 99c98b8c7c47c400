"""Shares out a month's allowed claims. It is a case of its own, so that no claimant sees another (NFX II §8(b))."""

from contextlib import ExitStack
from datetime import date
from decimal import Decimal, InvalidOperation

from django.db.models import QuerySet

from cases.access.readers import Reader, visible
from cases.access.roles import CLERKS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Check, Form, action
from cases.deadlines import clocks
from cases.deadlines.events import worded
from cases.matters.linking import beside, link
from cases.matters.models import Facts, Matter
from cases.matters.moves import Beginning, Move
from cases.people.models import Party
from cases.refusals import Refusal
from reviews.compensation.claims import WINDOW, CompensationClaim
from reviews.compensation.sharing import shares
from rulebooks.counting import month_end
from rulebooks.wording import long_date, money

CITE = "II §8(b)(1)–(3)"


class PoolFacts(Facts):
    on: date = date.min


class CompensationPool(Matter):
    KIND = PROCEDURE = "compensation_pool"
    TITLE = "A month's compensation"
    STATES = {"shared": "Each allowed claim has its share.", "replaced": "The month has since been shared out again."}
    EDGES = {"replaced": ("shared",)}
    ENDINGS = ("shared", "replaced")
    SHARES = frozenset()
    FACTS = PoolFacts
    facts: PoolFacts

    class Meta:
        proxy = True


class CompensationPooled(Beginning):
    says, opens = "Compensation for {month} shared out", CompensationPool
    shows = {
        "month": "Month",
        "insurance": "Insurance recovered",
        "most": "Limit",
        "total": "To be paid",
        "lines": "Shares",
        "reading": "Reading",
    }

    on: date
    month: str
    insurance: Decimal
    most: Decimal
    total: Decimal
    lines: str
    reading: str


class CompensationPoolReplaced(Move):
    says, to, routine = "Replaced by case {reference}", "replaced", True

    reference: str


class CompensationShareFixed(Move):
    """The claimant reads this, so it holds nothing of any other claim, nor their total."""

    says, to, pinned = "Share of the month's compensation: {share}", "shared", True
    shows = {"share": "To be paid", "basis": "Basis"}

    share: Decimal
    basis: str


def _of_month(act: Act, kind: type[Matter], day: date) -> QuerySet[Matter]:
    found = Matter.objects.filter(venue=act.venue, kind=kind.KIND, stored_facts__on__startswith=f"{day:%Y-%m}")
    return found.order_by("opened_at", "case__reference")


def _cap(act: Act) -> tuple[Decimal, str]:
    reading = act.rulebook.readings["compensation_cap"]
    try:
        if (cap := Decimal(str(reading.value))) >= 0 and cap.is_finite():
            return cap, reading.text
    except InvalidOperation:
        pass
    raise Refusal(f"The rulebook's compensation_cap must be an amount, like 200000 ({CITE}).")


def _check_complete(act: Act, claims: list[CompensationClaim], day: date) -> None:
    month, last = f"{day:%B %Y}", clocks.count(act, WINDOW, month_end(day))
    if act.at < last.passes_at:
        raise Refusal(
            f"Claims for {month} can come until {worded(last)}, and all share one limit ({CITE}).", field="on"
        )
    for claim in claims:
        if claim.state == "filed" or (claim.reached_on("allowed") or date.min) > act.today:
            raise Refusal(
                f"The claim in case {claim.file.case} was not decided by "
                f"{long_date(act.today)}. Every claim for {month} must be ({CITE})."
            )
    if not any(claim.facts.allowed for claim in claims):
        raise Refusal(f"No claim for {month} has been allowed, so there is nothing to share ({CITE}).", field="on")


def _any_allowed(reader: Reader, venue_id: str) -> bool:
    return (
        visible(reader, Matter)
        .filter(venue=venue_id, kind=CompensationClaim.KIND, state__in=("allowed", "shared"))
        .exists()
    )


class PoolInput(fields.Input):
    on = fields.day("Any day in the month of the failures", lies="usually past")
    amount = fields.money("Insurance recovered for that month", optional=True)


@action(
    "Share out a month's compensation",
    on=CompensationPool,
    opens=True,
    by=CLERKS,
    input=PoolInput,
    cite=CITE,
    offered=_any_allowed,
    strikable=False,
    confirm="Each claimant is told its own share, and nothing of the others.",
    exceptions={Check.SHOWN: "Its day only picks the month, which is what the case then shows."},
)
def share_out_compensation(act: Act, _: None, form: Form) -> None:
    """If more insurance is recovered or another claim allowed, do it again: the new shares replace the old."""
    day, insurance = form["on"], form["amount"] or Decimal(0)
    cap, reading = _cap(act)
    most = max(cap, insurance)
    with ExitStack() as cases:
        acts = [cases.enter_context(beside(act, row.case_id)) for row in _of_month(act, CompensationClaim, day)]
        claims = [other.file.matter(other.file.roots[0].id, CompensationClaim) for other in acts]
        _check_complete(act, claims, day)
        allowed = [
            (other, claim, claim.facts.allowed)
            for other, claim in zip(acts, claims, strict=True)
            if claim.facts.allowed
        ]
        fixed = shares([amount for _, _, amount in allowed], most)
        if fixed == [claim.facts.share for _, claim, _ in allowed]:
            raise Refusal(f"{day:%B %Y} has been shared out already, and no share would change ({CITE}).", field="on")
        lines = "\n".join(
            f"{claim.party}, case {claim.file.case}: {money(share)} of {money(amount)}"
            for (_, claim, amount), share in zip(allowed, fixed, strict=True)
        )
        figures = {"insurance": insurance, "most": most, "total": sum(fixed), "lines": lines, "reading": reading}
        pool = act.open(
            CompensationPooled.about(Party.house_of(act.venue), form, month=f"{day:%B %Y}", **figures), CompensationPool
        )
        for (other, claim, amount), share in zip(allowed, fixed, strict=True):
            basis = "In full" if share == amount else "In proportion, as the month's claims passed the limit"
            if share != claim.facts.share:
                other.record(CompensationShareFixed.of(claim, share=share, basis=f"{basis} ({CITE})."))
            link(act, pool, other, claim)
    for earlier in _of_month(act, CompensationPool, day).filter(state="shared"):
        act.warn(f"This replaces the shares in case {earlier.case}. Allow for anything paid under it.")
        with beside(act, earlier.case_id) as other:
            other.record(CompensationPoolReplaced.of(earlier, reference=act.file.case.reference))
