"""The notice of a hearing, before whichever body."""

from datetime import date

from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form
from cases.deadlines import clocks
from cases.refusals import Refusal
from cases.service.serving import Served, delivered_field, method_field, tracking_field
from rulebooks.wording import long_date


class NoticeInput(fields.Input):
    on = fields.day("Date of the hearing", lies="future")
    time = fields.clock("Time")
    place = fields.text("Place")
    method = method_field(excused=True)
    tracking = tracking_field()
    delivered = delivered_field()


class ScheduleInput(NoticeInput):
    choice = fields.choice(
        "Notice", {"notice_waived": "The respondent has waived full notice"}, optional=True, none="Full notice is given"
    )


def too_soon(act: Act, day: date, served: Served) -> str:
    earliest, period = clocks.count(act, "hearing_notice", *served).due, act.rulebook.period("hearing_notice")
    if day >= earliest:
        return ""
    return f"A hearing needs notice of {period.length} ({period.cite}). The earliest date is {long_date(earliest)}."


def check_day(act: Act, form: Form, *, full_notice: bool) -> None:
    day = form["on"]
    if full_notice and (problem := too_soon(act, day, Served(act.today, form["method"]))):
        raise Refusal(problem, field="on")
    warn_if_closed(act, day)


def warn_if_closed(act: Act, day: date) -> None:
    if reason := act.rulebook.calendar.build(act.venue.calendar_changes).why_closed(day):
        act.warn(f"The exchange is closed on {long_date(day)} ({reason}).")


def time_of(act: Act, form: Form) -> str:
    return f"{form['time']:%H:%M} ({act.rulebook.zone})" if form["time"] else ""
