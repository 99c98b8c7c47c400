"""Requests for information, and the fine that is offered when one is missed (NFX VI §2(b), §6(i); CBL P8)."""

from cases.access.roles import ENFORCEMENT, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_officer
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate, when_passed
from cases.deadlines.models import Status
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.endings import wind_up
from cases.matters.hooks import ANY
from cases.matters.linking import open_linked
from cases.names import fold
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts
from cases.requests.models import ExtensionRequest
from disciplinary.entries import live_matters
from disciplinary.fines.issuing import FineInput, proposal, violations
from disciplinary.information import events
from disciplinary.information.ending import withdraw
from disciplinary.information.models import InformationRequest
from disciplinary.investigations.file import carry_response
from disciplinary.investigations.jurisdiction import check_in_reach
from rulebooks.counting import DAY
from rulebooks.lengths import Unit
from rulebooks.wording import full_date, long_date

CITE = "information"
REQUESTED = ("requested",)


def _sorts(act: Act, _: object) -> fields.Options:
    return [(name, sort.title) for name, sort in act.rulebook.information.items()]


class RequestInput(fields.Input):
    party = fields.party("Of whom")
    choice = fields.Option("Sort of request", _sorts, radios=True)
    what = fields.text("What is required", long=True, column="subject", excused=True)
    on = fields.day(
        "Day reported on",
        optional=True,
        lies="past",
        help="Only for a report of positions, whose time runs from that day.",
    )
    until = fields.day("Last day", optional=True, lies="future", help="Leave it empty where the rules set the time.")


@action(
    "Request information",
    on=InformationRequest,
    opens=True,
    by=ENFORCEMENT,
    input=RequestInput,
    cite=CITE,
    strikable=False,
    confirm="The party can read the request in the portal at once. Its time runs from today, so send the letter today.",
)
def request_information(act: Act, _: None, form: Form) -> None:
    """Asks a party for records or a report, by a date."""
    party, sort, until = form["party"], act.rulebook.information[form["choice"]], form["until"]
    check_in_reach(act, party)
    period, on = act.rulebook.period(sort.period), form["on"] if sort.from_day_reported else None
    clocks.check_stated(act, sort.period, until)
    least = None if period.length.unit is Unit.STATED else clocks.count(act, sort.period, on or act.today).due
    if least and until and until < least:
        raise Refusal(f"The rules allow {period.length}, until {long_date(least)} ({period.cite}).", field="until")
    if least and not until and least < act.today and not act.imported:
        act.warn(f"This would demand an answer by {long_date(least)}. To allow time for one, give a last day.")
    for other in live_matters(act, party, InformationRequest):
        if fold(other.facts.what) == fold(form["what"]):
            act.warn(f"Case {other.file.case} already asks {party} for this. Each request that is missed can be fined.")
    event = events.InformationRequested.about(
        party, form, sort=sort.title, period=sort.period, violation=sort.violation
    )
    last_day = full_date(until or least or act.today)
    how = Standing("information_request", last_day=last_day, if_missed=period.if_missed)
    request = act.open(with_letter(act, party, event, "Request for information", ("By when", how)), InformationRequest)
    clocks.start(act, request, sort.period, on=on, until=until, why=f"The request states this date ({period.cite}).")
    seat_officer(act, request)


class ResponseInput(fields.Input):
    response = fields.text("Your response", long=True, optional=True)
    attachments = fields.uploads("Documents", optional=True)


@action(
    "Give the information",
    on=InformationRequest,
    by=FILERS,
    input=ResponseInput,
    cite=CITE,
    states=REQUESTED,
    refusals={"received": "A response is on file. To add to it, file a document."},
    answers=(ANY,),
    filing=True,
    confirm="This says that your response is complete. To send part of it now, file a document instead.",
)
def receive_information(act: Act, request: InformationRequest, form: Form) -> None:
    if not (form["response"] or form["attachments"] or act.imported):
        raise Refusal(f"Write a response, or attach a document{act.rulebook.citing(CITE)}.", field="response")
    period = request.facts.period
    vacate(act, request, [period])
    late = clocks.warn_late(act, request, period, "It is kept. The exchange may still act on the delay.")
    act.record(events.InformationReceived.of(request, form, late=late))
    clocks.meet(act, request, period)
    wind_up(act, request, "the information was received")
    carry_response(act, request, act.main[request.party_id].event)
    if request.facts.fined and not late:
        raise_alert(act, request, "The response proves to have come in time. Withdraw the linked summary fine.")


@action(
    "Withdraw the request",
    on=InformationRequest,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite=CITE,
    states=REQUESTED,
    prompts=lambda request: False,
)
def withdraw_request(act: Act, request: InformationRequest, form: Form) -> None:
    withdraw(act, request, form["reasons"])


@when_passed(InformationRequest, ANY)
def offer_fine(act: Act, request: InformationRequest) -> None:
    advice = (
        "A summary fine is prepared, for you to issue or not." if request.facts.violation else "Decide what follows."
    )
    raise_alert(act, request, f"The information did not come in time. {advice}", request.facts.period)


def _not_missed(request: InformationRequest) -> str | None:
    duty = clocks.latest(request, request.facts.period)
    if not request.facts.violation:
        return "The rules have no summary fine for this."
    if request.facts.fined:
        return "A fine has been issued for it (VI §6(i))."
    if duty is None or duty.status != Status.MISSED:
        return "The time to answer has not been missed (VI §6(i))."
    if any(clocks.is_before_last_day(asked, duty) for asked in request.live(ExtensionRequest)):
        return f"More time was asked for in time ({duty.cite}). Grant or refuse that first."
    return None


def _prepared(act: Act, request: InformationRequest) -> dict[str, object]:
    duty = clocks.latest(request, request.facts.period)
    if duty is None or _not_missed(request):
        return {}
    came = request.reached_on("received")
    acts = (
        "The exchange asked for information on "
        f"{long_date(act.venue.day_of(request.opened_at))} (case "
        f"{act.file.case}). "
        f"It was due by {long_date(duty.due)}, and " + (f"came on {long_date(came)}." if came else "did not come.")
    )
    return {"subject": request.facts.violation, "on": duty.due + DAY, "acts": acts}


def _count(act: Act, request: InformationRequest) -> list[tuple[str, object]]:
    duty = clocks.latest(request, request.facts.period)
    if duty is None or _not_missed(request):
        return []
    return proposal(act, request.party, request.facts.violation, duty.due + DAY).lines()


class PreparedInput(FineInput):
    subject = fields.Option("Violation", violations, excused=True)
    on = fields.day("Date of the violation", excused=True, lies="past")


@action(
    "Issue the prepared fine",
    on=InformationRequest,
    by=ENFORCEMENT,
    input=PreparedInput,
    cite="VI §6(i)",
    states=("requested", "received"),
    unless=_not_missed,
    initial=lambda act, request: {name: str(value) for name, value in _prepared(act, request).items()},
    briefing=_count,
    confirm="The fine opens as a linked case. The party sees it once you serve it.",
)
def issue_prepared_fine(act: Act, request: InformationRequest, form: Form) -> None:
    values = _prepared(act, request) | {name: value for name, value in form.items() if value}
    act.record(events.MissedRequestFined.of(request))
    settle_alerts(act, request, request.facts.period, "The fine was issued.")
    open_linked(act, request, "issue_fine", party=request.party, **values)
