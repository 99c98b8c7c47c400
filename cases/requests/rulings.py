from cases.actions.act import Act
from cases.requests.events import RequestGranted
from cases.requests.models import Request


def grant(act: Act, request: Request, reasons: str = "") -> None:
    request.check_ruler(act.reader.people if act.reader else frozenset())
    act.record(RequestGranted(matter=request.id, asks=request.facts.asks, reasons=reasons))
