"""What follows when sanctions become final, and when they stop being so."""

from datetime import date

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.expiry import when_vacated
from cases.federal import notices
from cases.federal.models import FederalNotice
from cases.matters.endings import overtake
from cases.matters.models import OVERTAKEN, Matter
from cases.publications.models import Publication
from cases.publications.publishing import add_line
from cases.requests.alerts import settle_alerts
from cases.sanctions import restraints
from cases.sanctions.events import InterestSet
from cases.sanctions.ledger import INTEREST
from cases.sanctions.models import Arrears, Restraint, Sanctioned
from cases.sanctions.posting import post_interest
from cases.sanctions.terms import Measure
from rulebooks.counting import month_end
from rulebooks.wording import long_date

NOT_IN_EFFECT, IN_EFFECT_AGAIN = "is not in effect", "This is in effect again."


def _notice_that_stands(root: Matter, measure: Measure) -> FederalNotice | None:
    """A minor fine can be final by payment or by time. It is one action either way, unless a body has ruled since."""
    for notice in root.parts(FederalNotice) if measure.minor else ():
        ruled = any(step.state in root.QUESTIONS and step.at > notice.opened_at for step in root.trail)
        if notice.facts.measure == measure and notice.state != OVERTAKEN and not ruled:
            return notice
    return None


def take_effect(act: Act, root: Matter, measure: Measure, final_on: date | None = None) -> None:
    """Where federal rules apply, a restraint waits for their notice, unless the measure has an exception.

    The time for that notice runs from `final_on`, or today.
    """
    if not measure.terms.imposes_any:
        return
    if notice := _notice_that_stands(root, measure):
        restore(act, notice)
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


def lift(act: Act, root: Matter, why: str, what: str = "This") -> None:
    """The sanctions are no longer final. What was published of them stays, with a line that says so."""
    restraints.end(act, root.live(Restraint), f"{why[0].upper()}{why[1:]}.")
    # An excused notice can still be given, which would publish it.
    unpublished = [notice for notice in root.parts(FederalNotice) if notice.state in ("due", "given", "excused")]
    overtake(act, [*unpublished, *root.live(Arrears)], why)
    if isinstance(root, Sanctioned):
        post_interest(act, root)  # What is not due bears none.
    clocks.cancel(act, root, "payment", "month_end", "statement")
    for subject in (notices.CUSTOMERS, notices.STAY, "payment"):
        settle_alerts(act, root, subject, f"Not needed now: {why}.")
    for publication in root.parts(Publication):
        if publication.tells_of_sanctions:
            add_line(act, publication, f"{what} {NOT_IN_EFFECT}: {why}.")


def restore(act: Act, source: Matter) -> None:
    """Sanctions that were lifted are final again, unchanged. `source` is what their entry on the register tells of."""
    for publication in source.parts(Publication):
        said = [words for _, words in publication.facts.later if NOT_IN_EFFECT in words or words == IN_EFFECT_AGAIN]
        if publication.facts.source == source.id and said and said[-1] != IN_EFFECT_AGAIN:
            add_line(act, publication, IN_EFFECT_AGAIN)


@when_vacated(Sanctioned)
def lift_if_not_final(act: Act, root: Sanctioned) -> None:
    # A fine that proves to have been paid in time is as final as it was.
    if not root.final_on and not (root.payable_on and root.ledger.paid and root.balance <= 0):
        lift(act, root, "a timely paper shows that it was not final")
