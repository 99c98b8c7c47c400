from cases.actions.act import Act
from cases.requests.events import RequestGranted
from cases.requests.models import Request


def about_the_user(act: Act, request: Request) -> str | None:
    return request.ruler_obstacle(act.reader.people if act.reader else frozenset())


def grant(act: Act, request: Request, reasons: str = "") -> None:
    request.check_ruler(act.reader.people if act.reader else frozenset())
    act.record(RequestGranted(matter=request.id, asks=request.facts.asks, reasons=reasons))
