"""Starts a hearing and its first clocks, however it came to be asked for."""

from uuid import uuid4

from cases.actions.act import Act
from cases.deadlines import clocks
from disciplinary.charges.models import Charges
from disciplinary.hearings.events import HearingRequested
from disciplinary.hearings.models import HELD, Hearing

WHAT = {"written": "A decision on written submissions", "sanctions": "A hearing on the sanctions"}


def pending_hearing(charges: Charges) -> Hearing | None:
    return next((hearing for hearing in charges.live(Hearing) if hearing.state not in HELD), None)


def begin_hearing(act: Act, charges: Charges, route: str) -> None:
    """`route` is an answer's choice, `sanctions`, or whose motion it is: `committee` or `staff`."""
    # VI §5(b)1: where the committee asked first, time already runs from its request.
    if pending := pending_hearing(charges):
        if route == "hearing" and not clocks.latest(pending, "hearing_start"):
            clocks.start(act, pending, "hearing_start")
        return
    if route == "none":
        return
    hearing_id = uuid4()
    what = WHAT.get(route, "A hearing")
    act.record(HearingRequested(matter=hearing_id, parent=charges.id, what=what, written=route == "written"))
    hearing = act.file.matter(hearing_id, Hearing)
    # VI §5(a)1–2: only a respondent's request for a hearing reaches the chair by way of staff.
    clocks.start(act, hearing, "panel_naming" if route in ("written", "committee", "staff") else "panel_request")
    if route not in ("written", "staff"):
        clocks.start(act, hearing, "hearing_start")
