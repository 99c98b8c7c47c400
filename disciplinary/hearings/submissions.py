"""What the two sides give the panel: evidence before a hearing, or written submissions in place of one."""

from cases.access.roles import FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.actions import SIDE_OF
from cases.deadlines.expiry import vacate
from cases.log.events import Source
from cases.refusals import Refusal
from disciplinary.entries import record_paper
from disciplinary.hearings.events import EvidenceExchanged, SubmissionFiled, SubmissionsRuledOn
from disciplinary.hearings.models import Hearing
from rulebooks.wording import long_date

SIDES = {"respondent": "The respondent", "staff": "Enforcement staff"}
PERIODS = {"respondent": "party_submission", "staff": "staff_submission"}
RULINGS = {
    "grant": "granted",
    "refuse": "refused; the panel will decide on the answer",
    "hearing": "a hearing is ordered",
}


def side_of(act: Act, form: Form) -> str:
    """A party files only for itself. Staff say whose paper they are entering."""
    return "respondent" if act.source is Source.PARTY else str(form["choice"])


class EvidenceInput(fields.Input):
    choice = fields.choice("Whose evidence", {**SIDES, "both": "Both sides"}, only="staff", excused=True)
    witnesses = fields.text("Witnesses", long=True, help="Each one's name, address and telephone number, or “None”.")
    attachments = fields.uploads("Documentary evidence", optional=True)


@action(
    "Exchange evidence and witness lists",
    on=Hearing,
    by=FILERS,
    input=EvidenceInput,
    cite="VI §5(b)4",
    states=("scheduled", "open"),
    meets=("evidence_exchange",),
    filing=True,
    prompts=lambda hearing: len(hearing.facts.exchanged) < len(SIDES),
    confirm="The other side and the panel can read it at once.",
)
def exchange_evidence(act: Act, hearing: Hearing, form: Form) -> None:
    """Give every document that you mean to present, and list every witness that you mean to call."""
    side = side_of(act, form)
    sides = (side,) if side in SIDES else tuple(SIDES)
    follows = "It is kept, and the panel decides whether to admit it."
    late = clocks.warn_late(act, hearing, "evidence_exchange", follows, by_party=side == "respondent")
    record_paper(act, EvidenceExchanged(matter=hearing.id, sides=sides, witnesses=form["witnesses"], late=late))
    done = {SIDE_OF[name] for name in hearing.facts.exchanged}
    for duty in clocks.each_sides(hearing, "evidence_exchange"):
        if done >= {*duty.sides}:
            clocks.meet(act, hearing, duty.name, duty.sides[0])
        elif side in SIDE_OF and SIDE_OF[side] in duty.sides:
            clocks.release(act, hearing, duty.name, SIDE_OF[side])


class RulingInput(fields.Input):
    choice = fields.choice(
        "Ruling",
        {
            "grant": "Take written submissions",
            "refuse": "Decide on the answer alone",
            "hearing": "Hold a hearing instead",
        },
    )
    on = fields.day("Last day for staff's submission", optional=True, lies="future")
    until = fields.day("Last day for the respondent's submission", optional=True, lies="future")
    reasons = fields.text("Reasons", long=True, optional=True)


@action(
    "Rule on written submissions",
    on=Hearing,
    by=speaking_for(Role.PANELIST),
    input=RulingInput,
    cite="VI §4(a)",
    states=("panel_named",),
    unless=lambda hearing: None if hearing.facts.written else "No one has asked for written submissions.",
)
def rule_on_submissions(act: Act, hearing: Hearing, form: Form) -> None:
    """If the panel takes written submissions, it sets a date for each side."""
    choice = form["choice"]
    dates = {"on": "staff_submission", "until": "party_submission"} if choice == "grant" else {}
    for field in ("on", "until"):
        if dates and not form[field]:
            raise Refusal("Set each side's last day (VI §4(a)).", field=field)
        if form[field] and not dates:
            raise Refusal("This ruling takes no written submissions, so it sets no last day for them.", field=field)
    ruling = SubmissionsRuledOn(
        matter=hearing.id, ruling=RULINGS[choice], on_papers=choice != "hearing", reasons=form["reasons"]
    )
    act.record(ruling)
    for field, period in dates.items():
        clocks.start(
            act, hearing, period, until=form[field], why=f"Set by the panel on {long_date(act.today)} (VI §4(a))."
        )
    if choice == "hearing":
        clocks.start(act, hearing, "hearing_start", on=hearing.reached_on("requested"))


class SubmissionInput(fields.Input):
    choice = fields.choice("Whose submission", SIDES, only="staff")
    text = fields.text("Submission", long=True)


@action(
    "Make a written submission",
    on=Hearing,
    by=FILERS,
    input=SubmissionInput,
    cite="VI §4(a)",
    states=("on_papers",),
    unless=lambda hearing: (
        None if clocks.latest(hearing, "party_submission") else "The panel is taking no submissions."
    ),
    filing=True,
    answers=tuple(PERIODS.values()),
    confirm="The other side and the panel can read it at once.",
)
def file_submission(act: Act, hearing: Hearing, form: Form) -> None:
    side = side_of(act, form)
    vacate(act, hearing, [PERIODS[side]])
    follows = "It is kept, and the panel decides whether to consider it."
    late = clocks.warn_late(act, hearing, PERIODS[side], follows, by_party=side == "respondent")
    record_paper(act, SubmissionFiled(matter=hearing.id, side=SIDES[side].lower(), text=form["text"], late=late))
    clocks.meet(act, hearing, PERIODS[side])
