"""Admission as a participant, broker or auction participant (CBL P2)."""

from cases.access.roles import APPLICANTS, CLERKS, FILERS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.documents.letters import with_letter
from cases.matters.models import Facts, Matter
from cases.matters.moves import Beginning, Move
from cases.refusals import Refusal
from cases.service.serving import plain_paper
from reviews.books import enter_on_books

CITE = "P2"
CAPACITIES = {"participant": "Participant", "broker": "Broker", "auction": "Auction participant"}
RULINGS = {"grant": "Granted", "refuse": "Refused"}
plain_paper("admission", "Ruling on admission")


class AdmissionFacts(Facts):
    capacity: str = ""


class Admission(Matter):
    KIND = PROCEDURE = "admission"
    TITLE = "Application for admission"
    STATES = {
        "applied": "The operator will grant or refuse it.",
        "granted": "The firm was admitted.",
        "refused": "The operator refused it, with reasons.",
        "withdrawn": "The firm withdrew it.",
    }
    ENDINGS = ("granted", "refused", "withdrawn")
    EDGES = dict.fromkeys(ENDINGS, ("applied",))
    BEFORE = {"applied": Role.ENFORCEMENT}
    FACTS = AdmissionFacts
    facts: AdmissionFacts

    class Meta:
        proxy = True


class AdmissionAppliedFor(Beginning):
    says, opens = "Applied for admission: {capacity}", Admission
    shows = {"capacity": "As", "statement": "Application"}

    capacity: str
    statement: str


class AdmissionRuledOn(Move):
    says, labels, pinned, paper = "Ruling on admission: {choice}", RULINGS, True, "admission"
    shows = {"choice": "Ruling", "reasons": "Reasons", "conditions": "Conditions"}
    to = {"grant": "granted", "refuse": "refused"}

    choice: str
    reasons: str
    conditions: str


class AccessKept(Move):
    says, routine = "The firm keeps the access that it has in another capacity", True


class AdmissionWithdrawn(Move):
    says, to = "The application was withdrawn", "withdrawn"


class ApplicationInput(fields.Input):
    party = fields.party("Firm")
    choice = fields.choice("Admission as", CAPACITIES)
    statement = fields.text("The firm's business, and how it meets the requirements", long=True)


@action(
    "Apply for admission",
    on=Admission,
    opens=True,
    by=APPLICANTS,
    input=ApplicationInput,
    cite=CITE,
    filing=True,
    strikable=False,
)
def apply_for_admission(act: Act, _: None, form: Form) -> None:
    """As a participant, a broker or an auction participant."""
    capacity = CAPACITIES[form["choice"]]
    pending = Matter.objects.filter(party=form["party"], kind=Admission.KIND, state="applied")
    if same := pending.filter(stored_facts__capacity=capacity).first():
        raise Refusal(f"The same application awaits a ruling in case {same.case} ({CITE}).", field="choice")
    act.record(AdmissionAppliedFor.about(form["party"], form, capacity=capacity))


def _listed_without_admission(act: Act, admission: Admission) -> bool:
    """A party is easily added as a participant before it applies to be one. A docket tells only of the past."""
    if act.imported or not admission.party.participant or admission.facts.capacity != CAPACITIES["participant"]:
        return False
    return not Matter.objects.filter(party=admission.party, kind=Admission.KIND, state="granted").exists()


class RulingInput(fields.ReasonsInput):
    choice = fields.choice("Ruling", RULINGS)
    conditions = fields.text("Conditions of admission", long=True, optional=True)
    stays = fields.flag(
        "If refused, the firm keeps the access that it has in another capacity",
        when=_listed_without_admission,
        help="It is on the books as a participant, though no ruling here admitted it.",
    )


@action(
    "Grant or refuse admission",
    on=Admission,
    by=CLERKS,
    input=RulingInput,
    cite=CITE,
    states=("applied",),
    strikable=False,
    confirm="The firm can read the ruling at once. A grant puts it on the books as a participant.",
)
def rule_on_admission(act: Act, admission: Admission, form: Form) -> None:
    if form["choice"] == "refuse" and form["conditions"]:
        raise Refusal(f"Only a grant can have conditions ({CITE}).", field="conditions")
    if form["choice"] == "grant" and form["stays"]:
        raise Refusal("That applies only to a refusal. Untick it, or refuse the application.", field="stays")
    party, event = admission.party, AdmissionRuledOn.of(admission, form)
    act.record(with_letter(act, party, event, "Ruling on admission", ("Applied as", admission.facts.capacity)))
    # A docket tells of the past, and the books of the present.
    off_the_books = party.left_on <= act.today if party.left_on else not party.participant
    if form["choice"] == "grant" and off_the_books and not act.imported:
        enter_on_books(act, party, participant=True)
    if form["choice"] == "refuse" and form["stays"]:
        act.record(AccessKept.of(admission))
    elif form["choice"] == "refuse" and _listed_without_admission(act, admission):
        act.warn(f"{party} is on the books as a participant. This refusal takes it off them, and ends its notices.")
        enter_on_books(act, party, participant=False)


@action(
    "Withdraw the application",
    on=Admission,
    by=FILERS,
    cite=CITE,
    states=("applied",),
    filing=True,
    prompts=lambda _: False,
)
def withdraw_admission(act: Act, admission: Admission, form: Form) -> None:
    act.record(AdmissionWithdrawn.of(admission))
