"""What follows when sanctions become final, and when they stop being so."""

from datetime import date

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.expiry import when_vacated
from cases.federal import notices
from cases.federal.models import FederalNotice
from cases.matters.endings import overtake
from cases.matters.models import Matter
from cases.publications.publishing import add_to_published
from cases.requests.alerts import settle_alerts
from cases.sanctions import restraints
from cases.sanctions.events import InterestSet
from cases.sanctions.ledger import INTEREST
from cases.sanctions.models import Arrears, Restraint, Sanctioned
from cases.sanctions.posting import post_interest
from cases.sanctions.terms import Measure
from rulebooks.counting import month_end
from rulebooks.wording import long_date


def take_effect(act: Act, root: Matter, measure: Measure, final_on: date | None = None) -> None:
    """Where federal rules apply, a restraint waits for their notice, unless the measure has an exception.

    The time for that notice runs from `final_on`, or today.
    """
    if not measure.terms.imposes_any:
        return
    imposed = restraints.impose(act, root, measure.terms.sanctions)
    federal = notices.applies(act)
    for restraint in imposed if measure.exception or not federal else ():
        restraints.schedule(act, restraint, act.today)
    if federal:
        notices.require(act, root, measure, imposed, final_on)


def demand_payment(act: Act, root: Sanctioned, until: date | None = None) -> None:
    """`until` is the date that the decision states, where the rulebook sets no time to pay."""
    if root.balance <= 0:
        return
    if until:
        late = f" It was not final until {long_date(act.today)}, so that is the last day." if until < act.today else ""
        clocks.start(
            act, root, "payment", until=max(until, act.today), why=f"The decision states {long_date(until)}.{late}"
        )
    else:
        clocks.start(act, root, "payment")
    if (percent := act.rulebook.sanctions.interest) and (payment := clocks.latest(root, "payment")):
        act.record(
            InterestSet.of(root, pay_by=payment.due, percent=percent, earlier_interest=root.ledger.total(INTEREST))
        )
    await_month_end(act, root)


def await_month_end(act: Act, root: Sanctioned) -> None:
    if "month_end" in act.rulebook.periods and not clocks.is_running(root, "month_end"):
        why = "A firm with a balance gets a statement after each month."
        clocks.start(act, root, "month_end", until=month_end(act.today), why=why)


def lift(act: Act, root: Matter, why: str) -> None:
    """The sanctions are no longer final. What was published stays, with a line that says so."""
    restraints.end(act, root.live(Restraint), f"{why[0].upper()}{why[1:]}.")
    # An excused notice can still be given, which would publish it.
    unpublished = [notice for notice in root.parts(FederalNotice) if notice.state in ("due", "given", "excused")]
    overtake(act, [*unpublished, *root.live(Arrears)], why)
    if isinstance(root, Sanctioned):
        post_interest(act, root)  # What is not due bears none.
    clocks.cancel(act, root, "payment", "month_end", "statement")
    for subject in (notices.CUSTOMERS, notices.STAY, "payment"):
        settle_alerts(act, root, subject, f"Not needed now: {why}.")
    add_to_published(act, root, f"This is not in effect: {why}.")


@when_vacated(Sanctioned)
def lift_if_not_final(act: Act, root: Sanctioned) -> None:
    if not root.final_on:
        lift(act, root, "a timely paper shows that it was not final")
