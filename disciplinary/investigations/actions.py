"""Opening an investigation, and telling its subject (VI §1, §2). Its report is in a module imported here."""

from cases.access.roles import ENFORCEMENT, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies.seating import seat_officer
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.linking import open_linked
from cases.people.models import Party
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from cases.service.serving import Served, paper
from disciplinary.entries import live_matters, record_paper
from disciplinary.information.actions import RequestInput
from disciplinary.investigations import accusations as accusations
from disciplinary.investigations import ages as ages
from disciplinary.investigations import events
from disciplinary.investigations import reporting as reporting
from disciplinary.investigations.jurisdiction import WINDOW, check_in_reach
from disciplinary.investigations.models import Investigation
from rulebooks.counting import stated
from rulebooks.wording import long_date

UNDER_WAY = ("opened", "subject_notified")
DUTY, STATEMENT = "investigation", "subject_statement"
UNTIMED = "The rules set no time for an investigation, so there is none to extend."
CAPACITIES = {"own": "Its own conduct", "firm": "A firm, for its people", "supervisor": "A supervisor or officer"}


def _begin(act: Act, party: Party, form: Form, **more: str) -> None:
    check_in_reach(act, party, new_inquiry=True)
    for other in live_matters(act, party, Investigation):
        act.warn(
            f"{party} is under investigation in case {other.file.case} already. Check that this is another matter."
        )
    root = act.open(events.InvestigationOpened.about(party, form, **more), Investigation)
    seat_officer(act, root)
    if DUTY in act.rulebook.periods:
        clocks.start(act, root, DUTY, on=act.venue.day_of(act.file.case.opened_at))
    if party.left_on and not act.imported:
        clocks.start(act, root, WINDOW, on=party.left_on)


class OpeningInput(fields.Input):
    subjects = fields.several("Subjects", fields.PartyField(), column="party")
    choice = fields.choice("It begins on", events.SOURCES, excused=True)
    why = fields.text("What is to be looked into", long=True, column="subject", excused=True)


@action(
    "Open an investigation",
    on=Investigation,
    opens=True,
    by=ENFORCEMENT,
    input=OpeningInput,
    cite="VI §2(a)",
    strikable=False,
)
def open_investigation(act: Act, _: None, form: Form) -> None:
    """No subject can see it until you serve a notice on them."""
    for party in dict.fromkeys(form["subjects"]):
        _begin(act, party, form)


class SubjectInput(fields.Input):
    subject = fields.party("Who")
    choice = fields.choice("Answerable as", CAPACITIES)


@action(
    "Add a subject",
    on=Investigation,
    by=ENFORCEMENT,
    input=SubjectInput,
    cite="VI §1(b)",
    states=UNDER_WAY,
    strikable=False,
    group=Group.PEOPLE,
)
def add_subject(act: Act, root: Investigation, form: Form) -> None:
    """Firms and supervisors can be charged for those under them. Each subject has its own notice, report and ruling."""
    if any(other.party_id == form["subject"].id for other in act.file.roots):
        raise Refusal(f"{form['subject']} is a subject already (VI §1(b)).", field="subject")
    act.record(events.SubjectAdded.of(root, name=form["subject"].name))
    _begin(act, form["subject"], {"choice": "official", "why": root.facts.why}, capacity=CAPACITIES[form["choice"]])


class AskingInput(RequestInput):
    party = fields.party(
        "Of whom", column="people", excused=True, help="The subject, or anyone else who may know something."
    )


@action(
    "Ask for information",
    on=Investigation,
    by=ENFORCEMENT,
    input=AskingInput,
    cite="VI §2(b)",
    states=UNDER_WAY,
    initial=lambda act, root: {"party": str(root.party_id)},
    confirm="The party can read the request at once, and its time to answer begins. It cannot see this investigation.",
    group=Group.REQUEST,
)
def ask_for_information(act: Act, root: Investigation, form: Form) -> None:
    """Each request is a linked case with its own clock. What comes in joins the file of any charges."""
    party = form["party"] or root.party
    act.record(events.InformationAskedFor.of(root, name=party.name))
    open_linked(act, root, "request_information", **{**form, "party": party})


class ExtensionInput(fields.Input):
    until = fields.day("New last day", lies="future")
    reasons = fields.text(
        "Mitigating factors", long=True, help="Such as its complexity, or the number of firms or documents."
    )


@action(
    "Allow the investigation more time",
    on=Investigation,
    by=ENFORCEMENT,
    input=ExtensionInput,
    cite="17 CFR §38.158(b)",
    states=UNDER_WAY,
    unless=lambda root: None if clocks.latest(root, DUTY) else UNTIMED,
    meets=(DUTY,),
    group=Group.REQUEST,
)
def extend_investigation(act: Act, root: Investigation, form: Form) -> None:
    duty = clocks.latest(root, DUTY)
    if duty is None:
        raise Refusal(UNTIMED)
    if form["until"] <= (latest := max(duty.due, act.today)):
        raise Refusal(f"The new last day must be after {long_date(latest)} ({duty.cite}).", field="until")
    act.record(events.InvestigationExtended.of(root, form, last_day=form["until"]))
    why = f"Extended on {long_date(act.today)} from {long_date(duty.due)}, for recorded reasons ({duty.cite})."
    if duty.is_open:
        clocks.move(act, duty, stated(act.rulebook, duty.started_on, form["until"], why), "Mitigating factors")
    else:
        clocks.cancel(act, root, DUTY)
        clocks.start(act, root, DUTY, until=form["until"], why=why)


def _told(act: Act, root: Investigation) -> None:
    check_in_reach(act, root.party, root)
    if not root.facts.told_on:
        act.record(events.SubjectTold.of(root, told_on=act.today))
        clocks.meet(act, root, WINDOW)


@when_passed(Investigation, WINDOW)
def lose_jurisdiction(act: Act, root: Investigation) -> None:
    raise_alert(
        act, root, "This former participant was not told of the inquiry in time. Close the investigation (VI §1(c))."
    )


class InquiryInput(fields.Input):
    matters = fields.text("What the exchange is inquiring into", long=True, help="Only matters from before it left.")


@action(
    "Give notice of the inquiry",
    on=Investigation,
    by=ENFORCEMENT,
    input=InquiryInput,
    cite="VI §1(c)",
    states=("opened",),
    unless=lambda root: "The subject has been told of the inquiry (VI §1(c))." if root.facts.told_on else None,
    prompts=lambda root: clocks.is_running(root, WINDOW) and not root.facts.to_serve,
)
def give_inquiry_notice(act: Act, root: Investigation, form: Form) -> None:
    """This keeps a former participant within the exchange's jurisdiction, once you serve it."""
    check_in_reach(act, root.party, root)
    act.record(with_letter(act, root.party, events.InquiryNoticeMade.of(root, form), "Notice of inquiry"))


@paper("inquiry_notice", "Notice of inquiry", first=True)
def inquiry_notice(act: Act, root: Investigation, served: Served) -> None:
    _told(act, root)


class AllegationsInput(fields.Input):
    nature = fields.text("The general nature of the allegations", long=True)
    rules = fields.text("Rules that appear to have been violated", column="subject", excused=True)
    until = fields.day("Last day for the subject's statement", lies="future")


@action(
    "Tell the subject the allegations",
    on=Investigation,
    by=ENFORCEMENT,
    input=AllegationsInput,
    cite="VI §2(e)",
    states=("opened",),
    prompts=lambda root: not root.facts.to_serve,
)
def notify_subject(act: Act, root: Investigation, form: Form) -> None:
    """This must come before the report. It makes the notice; serve it next."""
    check_in_reach(act, root.party, root)
    clocks.check_stated(act, STATEMENT, form["until"])
    rights = Standing("allegations")
    notice = events.AllegationsStated.of(root, form, made_on=act.today)
    act.record(with_letter(act, root.party, notice, "Notice of allegations", ("Your rights", rights)))


@paper("allegations", "Notice of allegations", first=True)
def allegations(act: Act, root: Investigation, served: Served) -> None:
    if root.state == "opened":
        _told(act, root)
        act.record(events.SubjectNotified.of(root))
        clocks.start_stated(act, root, STATEMENT, served, root.facts.until, root.facts.made_on)


class StatementInput(fields.Input):
    statement = fields.text("Why no disciplinary action should be taken", long=True)


@action(
    "Make a statement to the committee",
    on=Investigation,
    by=FILERS,
    input=StatementInput,
    cite="VI §2(e)",
    states=("subject_notified", "reported"),
    meets=(STATEMENT,),
    filing=True,
    confirm="Staff can read it at once, and the committee reads it with their report.",
)
def file_statement(act: Act, root: Investigation, form: Form) -> None:
    late = clocks.warn_late(act, root, STATEMENT, "It is kept, and the committee decides whether to consider it.")
    record_paper(act, events.StatementFiled.of(root, form, late=late))
    clocks.meet(act, root, STATEMENT)
