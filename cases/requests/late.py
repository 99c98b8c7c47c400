"""A late filing is kept and marked late, and changes nothing unless a body allows it."""

from collections.abc import Callable
from uuid import uuid4

from cases.access.roles import BODIES, BODY_NAMES, Role
from cases.actions.act import Act
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.log.events import Source
from cases.matters.hooks import Hook
from cases.matters.models import Matter
from cases.refusals import Refusal
from cases.requests.events import RequestMade
from cases.requests.models import LateFiling

when_allowed = Hook()  # By the period's name. A response is given the filing's text.


def _on_file(act: Act, matter: Matter, period: str) -> str | None:
    if not any(filing.facts.subject == period for filing in matter.live(LateFiling)):
        return None
    return f"A late filing of this sort is on file already, and awaits a ruling ({act.rulebook.period(period).cite})."


def late_one_pending(period: str) -> Callable[[Act, Matter], str | None]:
    """For an action's `not_now`. Staff may still enter paper that came in time."""
    return lambda act, matter: _on_file(act, matter, period) if act.source is Source.PARTY else None


def held_as_late(act: Act, matter: Matter, period: str, body: Role, asks: str, text: str) -> bool:
    check_begun(act, matter, period)
    follows = f"It is kept, but counts only if the {BODY_NAMES.get(body, 'exchange')} allows it."
    if not clocks.warn_late(act, matter, period, follows):
        return False
    if reason := _on_file(act, matter, period):
        raise Refusal(reason)
    kind = LateFiling.KIND
    act.record(
        RequestMade(
            matter=uuid4(), parent=matter.id, kind=kind, asks=asks, reasons=text, subject=period, body=body, late=True
        )
    )
    clocks.meet(act, matter, period)  # A duty stays missed, but is no longer owed.
    if body in BODIES:
        seat_body(act, matter, body)
    return True
