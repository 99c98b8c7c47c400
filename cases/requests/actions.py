from cases.access.roles import CLERKS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.requests.events import AlertResolved, RequestRefused
from cases.requests.models import Alert, Request


@action(
    "Refuse the request",
    on=Request,
    by=lambda request: request.ruled_by(),
    input=fields.ReasonsInput,
    states=("pending",),
    unless=lambda request: request.refusal_obstacle(),
    group=Group.REQUEST,
)
def refuse_request(act: Act, request: Request, form: Form) -> None:
    request.check_ruler(act.reader.people if act.reader else frozenset())
    act.record(RequestRefused(matter=request.id, asks=request.facts.asks, reasons=form["reasons"]))


class ResolutionInput(fields.Input):
    resolution = fields.text("How it was resolved", long=True)


@action("Mark it resolved", on=Alert, by=CLERKS, input=ResolutionInput, states=("open",), group=Group.REQUEST)
def resolve_alert(act: Act, alert: Alert, form: Form) -> None:
    act.record(AlertResolved(matter=alert.id, resolution=form["resolution"]))
