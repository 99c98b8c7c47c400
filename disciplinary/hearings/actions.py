"""The hearing itself, and its transcript (VI §5(c)). The steps before it are in the modules imported here."""

from uuid import uuid4

from cases.access.roles import CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies.voting import check_unconflicted
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.log.events import readable
from cases.matters.endings import overtake
from cases.names import fold
from cases.requests.events import RequestMade
from cases.requests.rulings import grant
from disciplinary.hearings import sittings as sittings
from disciplinary.hearings import submissions as submissions
from disciplinary.hearings.events import (
    HearingClosed,
    HearingOpened,
    PersonAdmitted,
    TranscriptReceived,
    TranscriptServed,
)
from disciplinary.hearings.models import HELD, AdjournmentRequest, AdmissionRequest, Hearing
from disciplinary.hearings.panels import empty_seat
from disciplinary.hearings.scheduling import BENCH
from rulebooks.wording import listed


class AdmissionAsk(fields.Input):
    name = fields.text("Who asks", column="people")
    choice = fields.choice("What for", {"intervene": "To intervene as a party", "attend": "To attend"})
    reasons = fields.text("Grounds", long=True, help="To intervene: the interest, and the claim or defence.")


@action(
    "Enter a request to intervene or attend",
    on=Hearing,
    by=CLERKS | BENCH,
    input=AdmissionAsk,
    cite="VI §5.01, .03",
    states=("panel_named", "scheduled", "open"),
    group=Group.REQUEST,
)
def request_admission(act: Act, hearing: Hearing, form: Form) -> None:
    asks = f"{form['name']}, to {form['choice']}"
    if any(fold(request.facts.asks) == fold(asks) for request in hearing.parts(AdmissionRequest)):
        act.warn(f"A request by {asks} has been entered already. Check that this is another.")
    act.record(
        RequestMade(matter=uuid4(), parent=hearing.id, kind=AdmissionRequest.KIND, asks=asks, reasons=form["reasons"])
    )


@action(
    "Allow it",
    on=AdmissionRequest,
    by=lambda request: request.ruled_by(),
    input=fields.ReasonsInput,
    cite="VI §5.01–.03",
    states=("pending",),
    group=Group.REQUEST,
)
def allow_admission(act: Act, request: AdmissionRequest, form: Form) -> None:
    """Weigh whether it would delay the case or prejudice the parties. It gives no access to the portal."""
    grant(act, request, form["reasons"])
    act.record(PersonAdmitted(matter=request.parts(Hearing)[-1].id, who=request.facts.asks))


def _cannot_open(act: Act, hearing: Hearing) -> str | None:
    facts = hearing.facts
    if facts.day and act.today < facts.day:
        return f"The hearing is set for {readable(facts.day)}, and cannot open sooner (VI §5(b)2)."
    if hearing.root.state == "served":
        return "The time to answer is still running (VI §4(a)). Await the answer, or adjourn the hearing."
    if not facts.notice_served:
        return "The respondent has not had due notice (VI §5(b)2). Confirm delivery, or adjourn the hearing."
    if vacancy := empty_seat(act, hearing):
        return vacancy
    silent = [seat.name for seat in hearing.seats(Role.PANELIST) if not seat.declared]
    if silent and not act.imported:
        return f"Each panelist must first declare that there is no conflict (I §8(b)). Awaited: {listed(silent)}."
    return None


@action(
    "Open the hearing",
    on=Hearing,
    by=BENCH,
    cite="VI §5(b)1",
    states=("scheduled",),
    not_now=_cannot_open,
    meets=("hearing_start",),
)
def open_hearing(act: Act, hearing: Hearing, form: Form) -> None:
    for seat in hearing.seats(Role.PANELIST):
        check_unconflicted(seat, hearing)
    act.record(HearingOpened(matter=hearing.id))
    clocks.meet(act, hearing, "hearing_start")
    overtake(act, hearing.live(AdjournmentRequest), "the hearing opened")


@action(
    "Close the hearing",
    on=Hearing,
    by=BENCH,
    cite="VI §5(c)",
    states=("open",),
    confirm="No more evidence is taken, and the panel may then decide.",
)
def close_hearing(act: Act, hearing: Hearing, form: Form) -> None:
    act.record(HearingClosed(matter=hearing.id))
    clocks.cancel(act, hearing, "evidence_exchange")
    overtake(act, hearing.live(AdmissionRequest), "the hearing closed")


class TranscriptInput(fields.Input):
    attachments = fields.uploads("Transcript")
    amount = fields.money("Cost", optional=True, help="The exchange and the respondent bear half each.")


@action(
    "Receive the transcript",
    on=Hearing,
    by=CLERKS,
    input=TranscriptInput,
    cite="VI §5(c)",
    states=HELD,
    unless=lambda hearing: "The transcript has been received." if hearing.facts.transcript_received else None,
)
def receive_transcript(act: Act, hearing: Hearing, form: Form) -> None:
    act.record(TranscriptReceived(matter=hearing.id, cost=form["amount"]))
    clocks.start(act, hearing, "transcript")


@action(
    "Serve the transcript on the panel",
    on=Hearing,
    by=CLERKS,
    cite="VI §5(c), §8(b)",
    states=("closed",),
    unless=lambda hearing: None if hearing.facts.transcript_received else "Record the transcript's receipt first.",
    meets=("transcript",),
)
def serve_transcript(act: Act, hearing: Hearing, form: Form) -> None:
    """It joins the record, and the panel's time to decide begins."""
    check_begun(act, hearing, "transcript")
    act.record(TranscriptServed(matter=hearing.id, served=tuple(hearing.root.facts.papers.get("transcript", ()))))
    clocks.meet(act, hearing, "transcript")
    if hearing.root.state in ("answered", "defaulted"):
        clocks.start(act, hearing.root, "decision")
