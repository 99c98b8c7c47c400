"""CBL's investigation, up to the referral (P8). What follows is in the modules imported here."""

from cases.access.roles import BODY_NAMES, ENFORCEMENT, FILERS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies.seating import seat_body, seat_officer
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.log.events import readable
from cases.matters.cautions import caution
from cases.matters.linking import open_linked
from cases.service.serving import Served, paper
from disciplinary.determinations import clearing, events
from disciplinary.determinations import deciding as deciding
from disciplinary.determinations import finality as finality
from disciplinary.determinations import publishing as publishing
from disciplinary.determinations.models import UNREFERRED, Determination
from disciplinary.information.actions import RequestInput

CITE = "P8"
RESPONSE = "draft_response"


class OpeningInput(fields.Input):
    party = fields.party("Firm")
    rule = fields.text("Rule that may have been breached", column="subject")
    on = fields.day("Date of the conduct", optional=True, lies="past")
    conduct = fields.text("What is to be looked into", long=True, help="A staff note. It is never served or published.")


@action(
    "Open a disciplinary matter",
    on=Determination,
    opens=True,
    by=ENFORCEMENT,
    input=OpeningInput,
    cite=CITE,
    strikable=False,
    confirm="The firm sees nothing of it until you serve a draft report or a determination.",
)
def open_disciplinary_matter(act: Act, _: None, form: Form) -> None:
    """For a suspected breach. An investigation and a recommendation lead to a determination."""
    caution(act, form["party"], form["rule"], form["on"])
    seat_officer(act, act.open(events.MatterOpened.about(form["party"], form), Determination))


class RequirementInput(RequestInput):
    party = on = None  # type: ignore[assignment]


@action(
    "Require information or an independent report",
    on=Determination,
    by=ENFORCEMENT,
    input=RequirementInput,
    cite=CITE,
    states=(*UNREFERRED, "referral"),
    confirm="The firm can read the requirement at once, as a linked case with its own last day.",
    group=Group.REQUEST,
)
def require_information(act: Act, matter: Determination, form: Form) -> None:
    act.record(events.InformationRequired.of(matter))
    open_linked(act, matter, "request_information", party=matter.party, **form)


class DraftInput(fields.Input):
    report = fields.text("Draft report", long=True)
    until = fields.day("Last day to respond", lies="future")


@action(
    "Make a draft report for the firm",
    on=Determination,
    by=ENFORCEMENT,
    input=DraftInput,
    cite=CITE,
    states=("investigation",),
    prompts=lambda matter: "draft_report" not in matter.facts.papers,
)
def draft_report(act: Act, matter: Determination, form: Form) -> None:
    """This step is optional. Serve the draft next."""
    clocks.check_stated(act, RESPONSE, form["until"])
    act.record(
        with_letter(act, matter.party, events.DraftReportMade.of(matter, form, made_on=act.today), "Draft report")
    )


@paper("draft_report", "Draft report")
def draft(act: Act, matter: Determination, served: Served) -> None:
    if matter.state == "investigation":
        act.record(events.DraftReportServed.of(matter))
        clocks.start_stated(act, matter, RESPONSE, served, matter.facts.until, matter.facts.made_on)


class ResponseInput(fields.Input):
    response = fields.text("Your response", long=True)


@action(
    "Respond to the draft report",
    on=Determination,
    by=FILERS,
    input=ResponseInput,
    cite=CITE,
    states=("draft_report", "referral"),
    unless=lambda matter: (
        None
        if matter.reached_on("draft_report") and not matter.facts.response
        else f"No draft awaits a response ({CITE})."
    ),
    meets=(RESPONSE,),
    filing=True,
    confirm="Whoever decides the matter reads it with the report.",
)
def respond_to_draft(act: Act, matter: Determination, form: Form) -> None:
    late = clocks.warn_late(act, matter, RESPONSE, "It is kept, and whoever decides may consider it.")
    act.record(events.DraftAnswered.of(matter, form, late=late))
    clocks.meet(act, matter, RESPONSE)


def _response_awaited(matter: Determination) -> str | None:
    window = clocks.latest(matter, RESPONSE)
    if "draft_report" in matter.facts.papers and not window:
        return f"The firm has not received the draft report yet ({CITE}). Serve it, or confirm its delivery."
    return (
        f"The firm can respond to the draft until {readable(window.due)} ({CITE})."
        if window and window.is_open
        else None
    )


class ReferralInput(fields.Input):
    choice = fields.choice(
        "Is it significant?", {"significant": "Yes: to the Compliance Committee", "lesser": "No: to the Executive"}
    )
    report = fields.text("Report", long=True)


@action(
    "Refer the matter",
    on=Determination,
    by=ENFORCEMENT,
    input=ReferralInput,
    cite=CITE,
    states=UNREFERRED,
    unless=_response_awaited,
    confirm="Those who decide can read the report and its attachments, but not the investigation file.",
)
def refer_matter(act: Act, matter: Determination, form: Form) -> None:
    body = Role.COMMITTEE if form["choice"] == "significant" else Role.EXECUTIVE
    act.record(events.MatterReferred.of(matter, form, to_whom=BODY_NAMES[body], significant=body is Role.COMMITTEE))
    seat_body(act, matter, body)


@action(
    "Close the matter",
    on=Determination,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite=CITE,
    states=UNREFERRED,
    prompts=lambda matter: False,
    confirm="It ends with no finding. A firm that knows of it gets a letter, which leaves out your reasons.",
)
def close_disciplinary_matter(act: Act, matter: Determination, form: Form) -> None:
    clearing.close(act, matter, form["reasons"], tell=clearing.firm_knows(matter))
