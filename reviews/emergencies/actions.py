"""Emergency action, its filing with the CFTC and its report to the Board (NFX I §3)."""

from cases.access.roles import CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_body, seat_officer
from cases.deadlines import clocks
from cases.matters.models import Matter
from cases.matters.moves import Beginning, Move
from cases.people.models import Party
from cases.publications.announcing import announce, parties_named
from cases.refusals import Refusal
from rulebooks.wording import long_date, long_time

FILING, REPORT = "emergency_filing", "emergency_report"
SORTS = {
    "market": "An emergency, found by the Emergency Committee",
    "physical": "A physical emergency, found by an officer",
}
RECORDERS = CLERKS | {Role.EXECUTIVE}


class EmergencyAction(Matter):
    KIND = PROCEDURE = "emergency_action"
    TITLE = "Emergency action"
    STATES = {
        "taken": "It must be filed with the CFTC, and reported to the Board.",
        "filed": "The CFTC has it. The Board's report is still to come.",
        "reported": "The Board has its report. The CFTC filing is still to come.",
        "completed": "It has been filed with the CFTC and reported to the Board.",
    }
    EDGES = {"filed": ("taken",), "reported": ("taken",), "completed": ("filed", "reported")}
    ENDINGS = ("completed",)
    SHARES = frozenset()
    BEFORE = dict.fromkeys(("taken", "filed", "reported"), Role.ENFORCEMENT)

    class Meta:
        proxy = True


class EmergencyActionTaken(Beginning):
    says, opens, labels = "Emergency action took effect", EmergencyAction, SORTS
    shows = {
        "choice": "Sort",
        "measure": "The action",
        "reasons": "Reasons",
        "deciders": "Who decided, and how",
        "conflicts": "Conflict check",
        "markets": "Effect on other markets",
    }

    choice: str
    measure: str
    reasons: str
    deciders: str
    conflicts: str
    markets: str


class EmergencyActionFiled(Move):
    says, pinned = "Filed with the CFTC", True
    shows = {"submission": "CFTC submission"}
    to = {"taken": "filed", "reported": "completed"}

    choice: str  # The state that it was in.
    submission: str


class EmergencyActionReportedToBoard(Move):
    says, pinned = "Reported to the Board", True
    shows = {"report": "Report to the Board"}
    to = {"taken": "reported", "filed": "completed"}
    tells = frozenset({Role.BOARD})

    choice: str  # The state that it was in.
    report: str


class EmergencyInput(fields.Input):
    choice = fields.choice("Sort of emergency", SORTS)
    measure = fields.text("The action, or the temporary rule", long=True, column="subject", excused=True)
    notice = fields.text(
        "What every participant is told",
        long=True,
        optional=True,
        help="If this is empty they are told the action as you gave it above, unless that names a firm.",
    )
    reasons = fields.text("Reasons", long=True)
    deciders = fields.text("Who decided, and how", long=True)
    conflicts = fields.text(
        "Conflict check",
        long=True,
        help="Who disclosed an interest, who abstained and why, and what positions were reviewed (I §8).",
    )
    markets = fields.text("Effect on underlying and linked markets", long=True, optional=True)
    submission = fields.text(
        "CFTC submission number", optional=True, help="Only if it has been filed before taking effect."
    )
    until = fields.day("The Board's next regular meeting", excused=True)
    occurred_at = fields.moment(
        "When it took effect", optional=True, help="Leave it empty for now. The time to file runs from this moment."
    )


@action(
    "Record an emergency action",
    on=EmergencyAction,
    opens=True,
    by=RECORDERS,
    input=EmergencyInput,
    cite="I §3",
    strikable=False,
    confirm="Every participant is told of the action at once, without its reasons or the conflict check.",
)
def record_emergency_action(act: Act, _: None, form: Form) -> None:
    """The time to file with the CFTC runs in hours, through nights and closed days."""
    if form["until"] and form["until"] < act.today:
        raise Refusal(
            f"The report goes to the Board's next meeting (I §3(f)), which cannot be before {long_date(act.today)}.",
            field="until",
        )
    emergency = act.open(EmergencyActionTaken.about(Party.house_of(act.venue), form), EmergencyAction)
    seat_officer(act, emergency)
    seat_body(act, emergency, Role.EXECUTIVE)
    clocks.start(act, emergency, FILING, on=act.at)
    if form["until"]:
        clocks.start(
            act, emergency, REPORT, until=form["until"], why="It is due at the Board's next regular meeting (I §3(f))."
        )
    if form["submission"]:
        _file(act, emergency, form)
    since = ("Took effect", long_time(act.file.case.local(act.at)))
    announce(act, emergency, emergency.TITLE, "The exchange has taken emergency action", [_notice(act, form), since])


def _notice(act: Act, form: Form) -> tuple[str, str]:
    """An action can be aimed at one firm, and the market is told that only in words written for it."""
    if not form["notice"] and parties_named(act.venue, form["measure"]):
        act.warn("The action names a firm, so the notice leaves it out. To say more, word the notice yourself.")
        return "The action", "It concerns particular firms."
    return "The action", form["notice"] or form["measure"]


def _file(act: Act, emergency: EmergencyAction, form: Form) -> None:
    act.record(EmergencyActionFiled.of(emergency, form, choice=emergency.state))
    clocks.meet(act, emergency, FILING)


class FilingInput(fields.Input):
    submission = fields.text("CFTC submission number", column="subject", excused=True)


@action(
    "Record the filing with the CFTC",
    on=EmergencyAction,
    by=RECORDERS,
    input=FilingInput,
    cite="I §3(f)",
    states=("taken", "reported"),
    meets=(FILING,),
)
def file_emergency_action(act: Act, emergency: EmergencyAction, form: Form) -> None:
    """If it was filed earlier, give the time of day as well as the date."""
    clocks.check_time_given(act, emergency, FILING, form)
    clocks.warn_late(act, emergency, FILING, "It is recorded as filed late.", by_party=False)
    _file(act, emergency, form)


class ReportInput(fields.Input):
    report = fields.text("The report", long=True)


@action(
    "Report the action to the Board",
    on=EmergencyAction,
    by=RECORDERS,
    input=ReportInput,
    cite="I §3(f)",
    states=("taken", "filed"),
    meets=(REPORT,),
)
def report_emergency_to_board(act: Act, emergency: EmergencyAction, form: Form) -> None:
    """The directors can then read the case."""
    act.record(EmergencyActionReportedToBoard.of(emergency, form, choice=emergency.state))
    seat_body(act, emergency, Role.BOARD)
    clocks.meet(act, emergency, REPORT)
