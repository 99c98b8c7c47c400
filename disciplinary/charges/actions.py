"""Issuing, serving and withdrawing charges (VI §3)."""

from uuid import uuid4

from cases.access.roles import CLERKS, ENFORCEMENT, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.events import Seated
from cases.bodies.seating import member, seat_body, seat_officer
from cases.deadlines import clocks
from cases.documents.letters import letter
from cases.matters.cautions import caution
from cases.matters.endings import wind_up
from cases.matters.models import INVESTIGATOR
from cases.names import fold
from cases.people.models import Party
from cases.refusals import Refusal
from cases.service.serving import Served, ServiceInput, paper, serve, under_seal
from disciplinary.charges import answers as answers
from disciplinary.charges.clearing import end_inquiries_behind, tell_withdrawn
from disciplinary.charges.events import ChargesIssued, ChargesServed, ChargesWithdrawn
from disciplinary.charges.models import UNDECIDED, Charges
from disciplinary.charges.papers import Allegation
from disciplinary.entries import live_matters
from disciplinary.investigations.jurisdiction import check_in_reach

ON_PAPER = "As set out in the original statement of charges."


class AllegationRow(fields.Input):
    rule = fields.text("Rule violated", help="For example, III §24(a).")
    acts = fields.text("The specific acts", long=True)
    on = fields.day("Date of the conduct", optional=True, lies="past")
    respondents = fields.several(
        "Against", fields.PartyField(), optional=True, help="Choose none for every respondent."
    )


class ChargesInput(fields.Input):
    respondents = fields.several("Respondents", fields.PartyField(), column="party")
    allegations = fields.rows("Allegations", AllegationRow, noun="allegation")
    investigators = fields.several(
        "Who else worked on the investigation",
        fields.PersonField(None),
        optional=True,
        help="They can never sit on this case (VI §5(a)3).",
    )


def _allegations(form: Form, respondents: list[Party]) -> list[Allegation]:
    allegations = []
    for number, row in enumerate(form["allegations"] or [{"rule": "", "acts": ON_PAPER, "respondents": []}], 1):
        if strangers := [party for party in row["respondents"] if party not in respondents]:
            raise Refusal(f"Allegation {number} names {strangers[0]}, who is not a respondent.", field="respondents")
        names = tuple(dict.fromkeys(party.name for party in row["respondents"] or respondents))
        allegations.append(
            Allegation(number=number, rule=row["rule"], acts=row["acts"], respondents=names, on=row.get("on"))
        )
    for party in respondents:
        if not any(party.name in allegation.respondents for allegation in allegations):
            raise Refusal(f"No allegation names {party}. Each respondent needs one (VI §3(a)).", field="allegations")
    return allegations


@action(
    "Issue charges",
    on=Charges,
    opens=True,
    by=ENFORCEMENT,
    input=ChargesInput,
    cite="VI §3",
    confirm="The statement of charges cannot be edited afterwards. Each respondent sees it once you serve it.",
    strikable=False,
)
def issue_charges(act: Act, _: None, form: Form) -> None:
    """One statement can name several respondents. Each then has its own clocks and outcome."""
    respondents: list[Party] = list(dict.fromkeys(form["respondents"]))
    for party in respondents:
        if any(root.party_id == party.id for root in act.file.roots):
            raise Refusal(f"{party} has been charged in this case already.", field="respondents")
        check_in_reach(act, party)
        rows = [row for row in form["allegations"] if party in (row["respondents"] or respondents)]
        for row in rows:
            caution(act, party, row["rule"], row.get("on"))
        for other in live_matters(act, party, Charges):
            if {fold(a.acts) for a in other.facts.allegations} & {fold(row["acts"]) for row in rows}:
                act.warn(f"Case {other.file.case} already charges {party} with these acts.")
    allegations = _allegations(form, respondents)
    answer = act.rulebook.period("answer")
    statement = letter(
        act,
        None,
        "charges",
        "Statement of charges",
        respondents=[party.name for party in respondents],
        allegations=[allegation.model_dump() for allegation in allegations],
        answer_within=str(answer.length),
        answer_cite=answer.cite,
        offer_within=str(act.rulebook.period("settlement_offer").length),
    )
    for party in respondents:
        own = tuple(allegation for allegation in allegations if party.name in allegation.respondents)
        copy = tuple(document.model_copy(update={"id": uuid4()}) for document in statement)
        act.record(ChargesIssued(matter=uuid4(), party=party.id, name=party.name, allegations=own, documents=copy))
    # Only now are all the named parties known, and with them the conflicts.
    for charges in act.file.roots[-len(respondents) :]:
        clocks.start(act, charges, "settlement_offer")
        seat_officer(act, charges)
        if investigators := tuple(map(member, dict.fromkeys(form["investigators"]))):
            act.record(Seated(matter=charges.id, role=INVESTIGATOR, members=investigators))
        seat_body(act, charges, Role.COMMITTEE)


@paper("charges", "Statement of charges", first=True)
def statement_of_charges(act: Act, charges: Charges, served: Served) -> None:
    if charges.state == "issued":
        act.record(ChargesServed(matter=charges.id))
        clocks.start(act, charges, "answer", on=served.on, method=served.method)


@action(
    "Serve the charges",
    on=Charges,
    by=CLERKS,
    input=ServiceInput,
    cite="VI §3(b), §11(a)",
    unless=lambda charges: (
        None if charges.state in ("issued", "served") else "The time for serving the charges is past."
    ),
    prompts=lambda charges: charges.state == "issued",
    confirm="Valid service starts the time to answer, and a respondent who lets that pass is in default.",
    not_now=lambda act, matter: under_seal(matter, statement_of_charges.name),
)
def serve_charges(act: Act, charges: Charges, form: Form) -> None:
    """By hand, mail or courier. E-mail and the portal give only a courtesy copy, which starts no clock."""
    if charges.state == "served":
        act.warn("The charges were served before, so this is a further copy. The last day to answer does not move.")
    serve(act, charges, statement_of_charges, form)


@action(
    "Withdraw the charges",
    on=Charges,
    by=CLERKS,
    input=fields.ReasonsInput,
    cite="VI §3",
    states=UNDECIDED,
    meets=("answer",),
    prompts=lambda charges: False,
    confirm="This ends the case against this respondent, and stops all its clocks.",
)
def withdraw_charges(act: Act, charges: Charges, form: Form) -> None:
    act.record(ChargesWithdrawn(matter=charges.id, reasons=form["reasons"]))
    wind_up(act, charges, "the charges were withdrawn")
    tell_withdrawn(act, charges, form["reasons"])
    end_inquiries_behind(act, charges)
