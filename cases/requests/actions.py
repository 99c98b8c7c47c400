from cases.access.roles import CLERKS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.matters.models import Matter
from cases.requests.events import AlertResolved, RequestRefused
from cases.requests.late import when_allowed
from cases.requests.models import Alert, LateFiling, Request
from cases.requests.rulings import about_the_user, grant


@action(
    "Refuse the request",
    on=Request,
    by=lambda request: request.ruled_by(),
    input=fields.ReasonsInput,
    states=("pending",),
    unless=lambda request: request.refusal_obstacle(),
    not_now=about_the_user,
    group=Group.REQUEST,
)
def refuse_request(act: Act, request: Request, form: Form) -> None:
    act.record(RequestRefused(matter=request.id, asks=request.facts.asks, reasons=form["reasons"]))


@action(
    "Allow the late filing",
    on=LateFiling,
    by=lambda filing: filing.ruled_by(),
    input=fields.ReasonsInput,
    cite="extension",
    states=("pending",),
    confirm="It is treated as made in time. Anything that followed from its lateness stops being in effect.",
    group=Group.REQUEST,
)
def allow_late_filing(act: Act, filing: LateFiling, form: Form) -> None:
    period = filing.facts.subject
    owner = [d.matter_id for d in act.file.deadlines if d.name == period and d.party_id == filing.party_id][-1]
    grant(act, filing, form["reasons"])
    when_allowed.run(act, act.file.matter(owner, Matter), filing.facts.reasons, name=period)


class ResolutionInput(fields.Input):
    resolution = fields.text("How it was resolved", long=True)


@action("Mark it resolved", on=Alert, by=CLERKS, input=ResolutionInput, states=("open",), group=Group.REQUEST)
def resolve_alert(act: Act, alert: Alert, form: Form) -> None:
    act.record(AlertResolved(matter=alert.id, resolution=form["resolution"]))
