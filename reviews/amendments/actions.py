"""Amendment of the Rules or Procedures, after a circular and comments (CBL P1.4, P1.7)."""

from datetime import date

from cases.access.roles import CLERKS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.log.events import Attached, Source
from cases.log.models import StoredEvent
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
MINOR = "minor"
EXCEPTIONS = {
    MINOR: "The change is minor",
    "optional": "Consulting on the Procedures is optional",
    "urgent": "The change is urgent",
    "notified": "Participants have been notified already",
    "market_interest": "Consulting would be against the market's interest",
}


def _exception_field(label: str) -> fields.AnyField:
    advice = "A change of the Rules can do without only if it is minor. A change of the Procedures always can."
    return fields.choice(label, EXCEPTIONS, optional=True, none="None", column="method", help=advice)


def _exception(book: str, form: Form) -> str:
    if form["exception"] not in ("", MINOR) and book != "procedures":
        raise Refusal(
            "Only a change of the Procedures, or a minor change of the Rules, "
            f"can skip the circular or its notice ({CITE}).",
            field="exception",
        )
    return EXCEPTIONS.get(form["exception"], "")


def _enclosures_field() -> fields.AnyField:
    advice = "Such as a redline. Every participant can download these with the notice."
    return fields.uploads("Attachments", optional=True, help=advice)


def _attached(act: Act) -> tuple[Attached, ...]:
    return tuple(document for main in act.main.values() for document in main.event.documents)


class ProposalInput(fields.Input):
    name = fields.text("Short name", column="subject")
    choice = fields.choice("What it changes", BOOKS)
    wording = fields.text("Proposed wording", long=True)
    reasons = fields.text("Reasons", long=True)
    exception = _exception_field("Reason to send no circular, if any")
    attachments = _enclosures_field()


@action(
    "Propose a rule amendment",
    on=Amendment,
    opens=True,
    by=CLERKS,
    input=ProposalInput,
    cite=CITE,
    strikable=False,
    confirm="Unless you gave a reason to send none, the circular goes to every participant at once.",
)
def propose_amendment(act: Act, _: None, form: Form) -> None:
    """Participants get the wording, the reasons and any attachments, and can comment in the portal."""
    exception, told_on = _exception(form["choice"], form), act.venue.day_of(act.present)
    earliest = None if exception else clocks.count(act, NOTICE, told_on).due
    event = AmendmentProposed.about(Party.house_of(act.venue), form, exception=exception, earliest=earliest)
    amendment = act.open(event, Amendment)
    if earliest is None:
        if form["attachments"]:
            act.warn("With no circular, the attachments go to no one. Attach them again when you make the amendment.")
        return
    if act.today < told_on:
        act.warn(
            f"Participants get the circular today, so the notice runs from today, to {long_date(earliest)} ({CITE})."
        )
    how = ("To comment", "In the portal, choose “Apply or report”. No other firm sees your comment.")
    headline = f"Proposed amendment: {form['name']}"
    announce(act, amendment, "Circular", headline, [*event.details(), how], _attached(act))


def _circulated_on(act: Act, amendment: Amendment) -> date:
    """The day on which the circular went, whatever date the proposal was given. A docket tells its own."""
    row = StoredEvent.objects.get(case_id=amendment.case_id, sequence=amendment.sequence)
    return act.venue.day_of(row.occurred_at if row.source == Source.IMPORT else row.recorded_at)


def _check_consultation(act: Act, amendment: Amendment, day: date, exception: str) -> str:
    """It binds only a material change of the Rules (P1.4 ¶1.1, P1.7 ¶1.1). Returns why it was cut short, if it was."""
    facts, notice = amendment.facts, act.rulebook.period(NOTICE)
    if facts.earliest is None:
        return exception
    binds = facts.choice != "procedures" and not exception
    # A day closed since the circular lengthens the notice. One opened since does not shorten what it promised.
    earliest = max(facts.earliest, clocks.count(act, NOTICE, _circulated_on(act, amendment)).due)
    if waiting := unconsidered(amendment, act.today):
        if binds:
            raise Refusal(f"Each comment must be considered first ({CITE}). Still to consider: {listed(waiting)}.")
        act.warn(f"This is made before every comment has been considered. Still to consider: {listed(waiting)}.")
    if day < earliest and binds:
        raise Refusal(
            f"An amendment needs {notice.length} from its circular "
            f"({notice.cite}). The earliest date is {long_date(earliest)}.",
            field="on",
        )
    if day < earliest:
        act.warn(f"The circular led participants to expect no change before {long_date(earliest)}.")
    elif act.today < earliest:
        act.warn(f"The notice runs until {long_date(earliest)}, but no more comments are taken once it is made.")
    return exception or (EXCEPTIONS["optional"] if waiting or day < earliest else "")


class MakingInput(fields.Input):
    on = fields.day("Effective date")
    wording = fields.text("Wording as made", long=True, optional=True, help="Leave it empty if it is as proposed.")
    exception = _exception_field("Reason to cut the notice short, if any")
    attachments = _enclosures_field()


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
    if day < act.today:
        raise Refusal(f"It cannot take effect before it is made, on {long_date(act.today)} ({CITE}).", field="on")
    exception = _check_consultation(act, amendment, day, _exception(facts.choice, form) or facts.exception)
    if day < act.venue.day_of(act.present):
        act.warn(f"It takes effect from {long_date(day)}, and participants are told only today.")
    event = AmendmentMade.of(amendment, on=day, wording=form["wording"] or facts.wording, exception=exception)
    act.record(event)
    add_to_published(act, amendment, f"It was made, with effect from {long_date(day)}. Comments have closed.")
    announce(act, amendment, "Amendment", f"Amendment made: {facts.name}", event.details(), _attached(act))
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
