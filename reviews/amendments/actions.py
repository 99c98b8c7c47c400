"""Amendment of the Rules or Procedures, after a circular and comments (CBL P1.4, P1.7)."""

from datetime import date

from cases.access.roles import CLERKS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.people.models import Party
from cases.publications.announcing import announce
from cases.publications.models import Announcement
from cases.publications.publishing import add_to_published
from cases.refusals import Refusal
from reviews.amendments.comments import CITE, unconsidered
from reviews.amendments.events import BOOKS, AmendmentMade, AmendmentProposed, AmendmentTookEffect, AmendmentWithdrawn
from reviews.amendments.models import Amendment
from rulebooks.wording import listed, long_date

NOTICE = "amendment_notice"
EXCEPTIONS = {
    "minor": "The change is minor",
    "urgent": "The change is urgent",
    "notified": "Participants have been notified already",
    "market_interest": "Consulting would be against the market's interest",
}


def _exception_field(label: str) -> fields.AnyField:
    advice = "Only for a change of the Procedures."
    return fields.choice(label, EXCEPTIONS, optional=True, none="None", column="method", help=advice)


def _exception(book: str, form: Form) -> str:
    if form["exception"] and book != "procedures":
        raise Refusal(
            f"Only a change of the Procedures can skip the circular or its notice ({CITE}).", field="exception"
        )
    return EXCEPTIONS.get(form["exception"], "")


class ProposalInput(fields.Input):
    name = fields.text("Short name", column="subject")
    choice = fields.choice("What it changes", BOOKS)
    wording = fields.text("Proposed wording", long=True)
    reasons = fields.text("Reasons", long=True)
    exception = _exception_field("Reason to send no circular, if any")


@action(
    "Propose a rule amendment",
    on=Amendment,
    opens=True,
    by=CLERKS,
    input=ProposalInput,
    cite=CITE,
    strikable=False,
    confirm="Unless an exception applies, the circular goes to every participant at once.",
)
def propose_amendment(act: Act, _: None, form: Form) -> None:
    """Participants get the wording and the reasons, and can comment in the portal."""
    exception = _exception(form["choice"], form)
    earliest = None if exception else clocks.count(act, NOTICE, act.today).due
    event = AmendmentProposed.about(Party.house_of(act.venue), form, exception=exception, earliest=earliest)
    amendment = act.open(event, Amendment)
    if earliest:
        how = ("To comment", "In the portal, choose “Apply or report”. No other firm sees your comment.")
        announce(act, amendment, "Circular", f"Proposed amendment: {form['name']}", [*event.details(), how])


def _check_notice(act: Act, amendment: Amendment, given: date, day: date) -> None:
    # A day closed since the circular lengthens the notice. One opened since does not shorten what it promised.
    earliest = max(given, clocks.count(act, NOTICE, act.venue.day_of(amendment.opened_at)).due)
    if day < earliest:
        notice = act.rulebook.period(NOTICE)
        raise Refusal(
            f"An amendment needs {notice.length} from its circular "
            f"({notice.cite}). The earliest date is {long_date(earliest)}.",
            field="on",
        )
    if act.today < earliest:
        act.warn(f"The notice runs until {long_date(earliest)}, but no more comments are taken once it is made.")


class MakingInput(fields.Input):
    on = fields.day("Effective date")
    wording = fields.text("Wording as made", long=True, optional=True, help="Leave it empty if it is as proposed.")
    exception = _exception_field("Reason to cut the notice short, if any")


@action(
    "Make the amendment",
    on=Amendment,
    by=CLERKS,
    input=MakingInput,
    cite=CITE,
    states=("proposed",),
    strikable=False,
    confirm="Every participant is told at once, and no more comments are taken.",
)
def make_amendment(act: Act, amendment: Amendment, form: Form) -> None:
    """It takes effect by itself as its effective date begins."""
    facts, day = amendment.facts, form["on"]
    if waiting := unconsidered(amendment, act.today):
        raise Refusal(f"Each comment must be considered first ({CITE}). Still to consider: {listed(waiting)}.")
    if day < act.today:
        raise Refusal(f"It cannot take effect before it is made, on {long_date(act.today)} ({CITE}).", field="on")
    exception = _exception(facts.choice, form) or facts.exception
    if facts.earliest and not exception:
        _check_notice(act, amendment, facts.earliest, day)
    event = AmendmentMade.of(amendment, on=day, wording=form["wording"] or facts.wording, exception=exception)
    act.record(event)
    add_to_published(act, amendment, f"It was made, with effect from {long_date(day)}. Comments have closed.")
    announce(act, amendment, "Amendment", f"Amendment made: {facts.name}", event.details())
    clocks.begin_on(act, amendment, day, "The amendment takes effect", f"The operator set its date ({CITE}).")


@when_passed(Amendment, "begins")
def take_effect(act: Act, amendment: Amendment) -> None:
    act.record(AmendmentTookEffect.of(amendment))


@action(
    "Withdraw the amendment",
    on=Amendment,
    by=CLERKS,
    input=fields.ReasonsInput,
    cite=CITE,
    states=("proposed", "made"),
    strikable=False,
    prompts=lambda _: False,
    confirm="If participants were told of it, they are told of this and its reasons.",
)
def withdraw_amendment(act: Act, amendment: Amendment, form: Form) -> None:
    act.record(AmendmentWithdrawn.of(amendment, form))
    clocks.cancel(act, amendment)
    if amendment.parts(Announcement):
        add_to_published(act, amendment, "It was withdrawn.")
        announce(
            act, amendment, "Amendment", f"Amendment withdrawn: {amendment.facts.name}", [("Reasons", form["reasons"])]
        )
