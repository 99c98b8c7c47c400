"""The hearing's date: notice, adjournment, and the steps counted back from it (VI §5(b))."""

from datetime import date
from typing import Any
from uuid import uuid4

from cases.access.roles import CLERKS, FILERS, PANEL, SECRETARY, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate
from cases.documents.letters import letter
from cases.hearings.notice import ScheduleInput, check_day, time_of, too_soon, warn_if_closed
from cases.log.events import readable
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from cases.requests.events import RequestMade
from cases.requests.rulings import grant
from cases.service.serving import Served, paper, serve
from disciplinary.hearings.events import ConferenceScheduled, HearingAdjourned, HearingNoticeServed, HearingScheduled
from disciplinary.hearings.models import AdjournmentRequest, Hearing
from rulebooks.counting import stated
from rulebooks.counts import Count
from rulebooks.wording import full_date, long_date

BENCH = PANEL | SECRETARY
RULING_FIRST = "Written submissions were asked for. The panel must rule on that first (VI §4(a))."
WAIVED = "Waived by the respondent."


@paper("hearing_notice", "Notice of hearing")
def notice_of_hearing(act: Act, hearing: Hearing, served: Served) -> None:
    facts = hearing.facts
    if facts.notice_served or facts.day is None or hearing.state != "scheduled":
        return
    if not facts.notice_waived and (problem := too_soon(act, facts.day, served)):
        raise_alert(act, hearing, f"The notice of hearing arrived too late. {problem} Adjourn, or obtain a waiver.")
    else:
        act.record(HearingNoticeServed(matter=hearing.id))


def _exchange_by(act: Act, day: date) -> Count:
    """No one is late before being told. A docket's own notice is on paper, so the rule's day stands there."""
    counted = clocks.count(act, "evidence_exchange", day)
    if counted.due >= act.today or act.imported:
        return counted
    why = f"The usual last day, {long_date(counted.due)}, came before the notice, so the notice's own day is the last."
    return stated(act.rulebook, day, act.today, why)


def _notice(act: Act, hearing: Hearing, form: Form, title: str) -> dict[str, Any]:
    time = time_of(act, form) or hearing.facts.time
    place = form["place"] or hearing.facts.place
    documents = letter(
        act,
        hearing,
        "hearing_notice",
        title,
        reasons=form.get("reasons", ""),
        day=full_date(form["on"]),
        time=time,
        place=place,
        panel=[str(seat) for seat in hearing.seats(Role.PANELIST)],
        attorney=[seat.name for seat in hearing.seats(Role.ATTORNEY)],
        exchange_by=full_date(_exchange_by(act, form["on"]).due),
    )
    return {"matter": hearing.id, "day": form["on"], "time": time, "place": place, "documents": documents}


def _warn_about_date(act: Act, hearing: Hearing, day: date) -> None:
    start = clocks.latest(hearing, "hearing_start")
    if start and day > start.due:
        act.warn(f"The hearing must open by {long_date(start.due)} ({start.cite}), unless the panel extends that time.")
    exchange = clocks.count(act, "evidence_exchange", day).due
    if exchange < act.today and len(hearing.facts.exchanged) < 2:
        act.warn(f"The last day to exchange evidence would be {long_date(exchange)}, which is past. It is due at once.")


@action(
    "Schedule the hearing",
    on=Hearing,
    by=BENCH | CLERKS,
    input=ScheduleInput,
    cite="VI §5(b)2",
    states=("panel_named",),
    refusals={"scheduled": "The hearing has a date. To change it, adjourn the hearing (VI §5(b)3)."},
    not_now=lambda act, hearing: RULING_FIRST if hearing.facts.written and not act.imported else None,
    briefing=lambda act, _: [("Earliest date with full notice", clocks.count(act, "hearing_notice", act.today).due)],
    confirm="The notice of hearing is served on the respondent by the method that you chose.",
)
def schedule_hearing(act: Act, hearing: Hearing, form: Form) -> None:
    """This makes the notice of hearing, and records its service."""
    day, waived = form["on"], bool(form["choice"])
    check_day(act, form, full_notice=not waived)
    _warn_about_date(act, hearing, day)
    notice = WAIVED if waived else clocks.count(act, "hearing_notice", act.today).explanation
    act.record(
        HearingScheduled(notice_waived=waived, notice=notice, **_notice(act, hearing, form, "Notice of hearing"))
    )
    serve(act, hearing, notice_of_hearing, form, must_serve=True)
    clocks.start(act, hearing, "evidence_exchange", on=day, counted=_exchange_by(act, day))


class AdjournmentAsk(fields.Input):
    on = fields.day("Date proposed", optional=True, lies="future")
    reasons = fields.text("Just cause", long=True)


@action(
    "Ask to adjourn the hearing",
    on=Hearing,
    by=FILERS,
    input=AdjournmentAsk,
    cite="VI §5(b)3",
    states=("scheduled",),
    filing=True,
    confirm="The present date stands unless the panel grants this.",
    group=Group.REQUEST,
)
def request_adjournment(act: Act, hearing: Hearing, form: Form) -> None:
    if form["on"] and hearing.facts.day and form["on"] <= hearing.facts.day:
        raise Refusal(f"Propose a day after {long_date(hearing.facts.day)}, or leave this empty.", field="on")
    if hearing.live(AdjournmentRequest):
        act.warn("A request to adjourn is on file already, and awaits a ruling.")
    asks = "To adjourn the hearing" + (f" to {long_date(form['on'])}" if form["on"] else "")
    act.record(
        RequestMade(
            matter=uuid4(),
            parent=hearing.id,
            kind=AdjournmentRequest.KIND,
            asks=asks,
            reasons=form["reasons"],
            day=form["on"],
        )
    )


class AdjournmentInput(ScheduleInput):
    reasons = fields.text("Just cause", long=True)


def _as_it_stands(act: Act, hearing: Hearing) -> dict[str, str]:
    asked = [request.facts.day for request in hearing.live(AdjournmentRequest) if request.facts.day]
    return {"on": str(asked[-1]) if asked else "", "time": hearing.facts.time[:5], "place": hearing.facts.place}


@action(
    "Adjourn the hearing",
    on=Hearing,
    by=BENCH,
    input=AdjournmentInput,
    cite="VI §5(b)3",
    states=("scheduled",),
    initial=_as_it_stands,
    confirm="A new notice is served, and the last day to exchange evidence moves with the hearing.",
    group=Group.REQUEST,
)
def adjourn_hearing(act: Act, hearing: Hearing, form: Form) -> None:
    """This grants any pending request to adjourn."""
    day, facts = form["on"], hearing.facts
    waived = facts.notice_waived or bool(form["choice"])
    newly_waived = waived and not facts.notice_served
    if facts.day is None or day < max(facts.day, act.today) or (day == facts.day and not newly_waived):
        raise Refusal(f"An adjournment must be to a day after {readable(facts.day)}, and not in the past.", field="on")
    check_day(act, form, full_notice=not (facts.notice_served or waived))
    _warn_about_date(act, hearing, day)
    vacate(act, hearing, ["evidence_exchange"])
    notice = _notice(act, hearing, form, "Notice of adjourned hearing")
    act.record(
        HearingAdjourned(
            notice_waived=waived, notice=WAIVED if form["choice"] else "", reasons=form["reasons"], **notice
        )
    )
    serve(act, hearing, notice_of_hearing, form, must_serve=not facts.notice_served)
    for request in hearing.live(AdjournmentRequest):
        grant(act, request)
    _move_exchange(act, hearing, day)


def _move_exchange(act: Act, hearing: Hearing, day: date) -> None:
    counted = clocks.count(act, "evidence_exchange", day)
    for exchange in clocks.each_sides(hearing, "evidence_exchange"):
        if exchange.is_open:
            # An extension that already reaches further is not taken back.
            if counted.due > exchange.due or not exchange.count.stated:
                clocks.move(act, exchange, counted, "The hearing was adjourned.", started_on=day)
        elif exchange.owed and counted.passes_at > act.at:
            clocks.drop(act, exchange)
            clocks.start(act, hearing, "evidence_exchange", on=day, whose=exchange.sides)


def _too_close(act: Act, hearing: Hearing, day: date) -> str | None:
    last = clocks.count(act, "evidence_exchange", hearing.facts.day or act.today).due
    length = act.rulebook.period("evidence_exchange").length
    problem = (
        f"A conference must be at least {length} before the hearing (VI §5(b)5). The last day is {long_date(last)}."
    )
    return problem if day > last else None


class ConferenceInput(fields.Input):
    on = fields.day("Date of the conference", lies="future")
    place = fields.text("Time and place")


@action(
    "Schedule a pre-hearing conference",
    on=Hearing,
    by=BENCH,
    input=ConferenceInput,
    cite="VI §5(b)5",
    states=("scheduled",),
    not_now=lambda act, hearing: _too_close(act, hearing, act.today),
    group=Group.REQUEST,
)
def schedule_conference(act: Act, hearing: Hearing, form: Form) -> None:
    if problem := _too_close(act, hearing, form["on"]):
        raise Refusal(problem, field="on")
    warn_if_closed(act, form["on"])
    if earlier := hearing.facts.conference:
        act.warn(f"A conference is set for {long_date(earlier)} already. This one takes its place on the calendar.")
    act.record(ConferenceScheduled(matter=hearing.id, day=form["on"], place=form["place"]))
