"""The response and the reply (VI §9(a), (d))."""

from collections.abc import Callable

from cases.access.roles import CLERKS, FILERS, Role, Roles, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.deadlines.expiry import when_passed
from cases.documents.letters import letter
from cases.refusals import Refusal
from cases.service.serving import Served, delivered_field, method_field, paper, serve, tracking_field
from disciplinary.appeals.events import BriefFiled, BriefingClosed, LateBriefAllowed, ResponseFiled
from disciplinary.appeals.models import APPELLANTS, PENDING, Appeal

CITE = "VI §9(a),(d)"
RESPONSE, REPLY = "appeal_response", "appeal_reply"
NAMES = {RESPONSE: "Response", REPLY: "Reply"}


def _authors(period: str) -> Callable[[Appeal], Roles]:
    return lambda appeal: FILERS if appeal.author_of(period) == "respondent" else CLERKS


def _not_due(period: str) -> Callable[[Appeal], str | None]:
    def reason(appeal: Appeal) -> str | None:
        if period in appeal.facts.briefs:
            return f"The {NAMES[period].lower()} has been filed or waived."
        if period == REPLY and appeal.facts.late_brief == RESPONSE:
            return f"The response came late, so no reply is due unless the Board allows it ({CITE})."
        before = "petition" if period == RESPONSE else "response"
        return (
            None
            if clocks.latest(appeal, period)
            else f"No {NAMES[period].lower()} is due: no {before} has been served ({CITE})."
        )

    return reason


def _file(act: Act, appeal: Appeal, period: str, text: str) -> bool:
    """Returns whether it was in time."""
    check_begun(act, appeal, period)
    side = appeal.author_of(period)
    follows = "It is kept, but counts only if the Board allows it."
    late = clocks.warn_late(act, appeal, period, follows, by_party=side == "respondent")
    copy = letter(act, appeal, "filing", f"{NAMES[period]} by {APPELLANTS[side]}", parts=[("Argument", text)])
    filed = ResponseFiled if period == RESPONSE and side == "staff" else BriefFiled
    act.record(
        filed(
            matter=appeal.id,
            what=NAMES[period],
            period=period,
            side=APPELLANTS[side],
            text=text,
            late=late,
            documents=copy,
        )
    )
    clocks.meet(act, appeal, period)
    return not late


@paper("response", "Response")
def response(act: Act, appeal: Appeal, served: Served) -> None:
    if appeal.state in ("petitioned", "permitted") and not clocks.latest(appeal, REPLY):
        whose = ["party" if appeal.facts.appellant == "respondent" else "staff"]
        clocks.start(act, appeal, REPLY, on=served.on, method=served.method, whose=whose)


class BriefInput(fields.Input):
    text = fields.text("Argument", long=True)


class ResponseInput(BriefInput):
    method = method_field(optional=True, only="staff", none="Not needed: it is the respondent's response")
    tracking = tracking_field(only="staff")
    delivered = delivered_field(only="staff")


@action(
    "Respond to the petition",
    on=Appeal,
    by=_authors(RESPONSE),
    input=ResponseInput,
    cite=CITE,
    states=PENDING,
    unless=_not_due(RESPONSE),
    meets=(RESPONSE,),
    tells_apart=lambda appeal: appeal.author_of(RESPONSE),
    filing=True,
    confirm="The other side and the Board can read it at once, and it cannot be changed.",
)
def file_response(act: Act, appeal: Appeal, form: Form) -> None:
    by_staff = appeal.author_of(RESPONSE) == "staff"
    if by_staff and not (form["method"] or act.imported):
        raise Refusal("Staff's response must be served on the respondent (VI §9(a)). Say how.", field="method")
    if not by_staff and (form["method"] or form["tracking"]) and not act.imported:
        raise Refusal("This is the respondent's response, so the exchange does not serve it.", field="method")
    in_time = _file(act, appeal, RESPONSE, form["text"])
    if by_staff:
        serve(act, appeal, response, form, must_serve=True)
    elif in_time:
        response.on_service(act, appeal, Served(act.today, ""))


@action(
    "Reply to the response",
    on=Appeal,
    by=_authors(REPLY),
    input=BriefInput,
    cite=CITE,
    states=PENDING,
    unless=_not_due(REPLY),
    meets=(REPLY,),
    tells_apart=lambda appeal: appeal.author_of(REPLY),
    filing=True,
    confirm="This is the last brief. It cannot be changed.",
)
def file_reply(act: Act, appeal: Appeal, form: Form) -> None:
    if _file(act, appeal, REPLY, form["text"]):
        close_briefing(act, appeal)


@when_passed(Appeal, RESPONSE, REPLY)
def close_briefing(act: Act, appeal: Appeal) -> None:
    if appeal.state in ("petitioned", "permitted"):
        act.record(BriefingClosed(matter=appeal.id))


def _running(appeal: Appeal) -> str:
    return next((period for period in NAMES if (window := clocks.latest(appeal, period)) and window.is_open), "")


@action(
    "Waive the brief that is due",
    on=Appeal,
    by=lambda appeal: _authors(_running(appeal) or REPLY)(appeal),
    cite=CITE,
    unless=lambda appeal: None if _running(appeal) else "No response or reply is due.",
    filing=True,
    confirm="Briefing closes, and the Board may decide at once.",
    group=Group.REQUEST,
)
def waive_brief(act: Act, appeal: Appeal, form: Form) -> None:
    period = _running(appeal)
    side = APPELLANTS[appeal.author_of(period)]
    act.record(BriefFiled(matter=appeal.id, what=f"{NAMES[period]} waived", period=period, side=side, text=""))
    clocks.cancel(act, appeal, period)
    close_briefing(act, appeal)


@action(
    "Allow the late brief",
    on=Appeal,
    by=speaking_for(Role.BOARD),
    input=fields.ReasonsInput,
    cite="VI §11(b)",
    states=("briefed",),
    unless=lambda appeal: None if appeal.facts.late_brief else "No brief came late.",
    group=Group.REQUEST,
)
def allow_late_brief(act: Act, appeal: Appeal, form: Form) -> None:
    """Allowing a late response opens the time to reply, from today."""
    act.record(LateBriefAllowed(matter=appeal.id, reasons=form["reasons"]))
    response.on_service(act, appeal, Served(act.today, ""))
