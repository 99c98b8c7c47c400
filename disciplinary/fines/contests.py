"""The contest of a summary fine, before the committee and then a panel (VI §6(f)–(h))."""

from dataclasses import replace

from cases.access.roles import FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.log.events import Source, readable
from cases.matters.endings import wind_up
from cases.matters.linking import linked, open_linked
from cases.refusals import Refusal
from cases.requests.late import held_as_late, late_one_pending, when_allowed
from cases.sanctions.effects import lift
from cases.sanctions.history import with_history
from cases.sanctions.paying import how_to_pay
from cases.sanctions.payments import clear
from cases.service.serving import Served, paper, presume_served
from disciplinary.charges.events import FineTakenToPanel
from disciplinary.charges.models import Charges
from disciplinary.charges.papers import Answer, Response
from disciplinary.fines.events import ContestDecided, FineContested, PanelAskedFor
from disciplinary.fines.issuing import check_cap
from disciplinary.fines.models import CONTEST, OUTCOMES, SummaryFine
from disciplinary.hearings.requesting import begin_hearing

CITE = "VI §6(g)"
ENDED = {
    "dismiss": Standing("fine_withdrawn"),
    "charge": "The fine is not owed. You will be served with a statement of charges in its place.",
}


def _as_charges(fine: SummaryFine) -> dict[str, object]:
    facts = fine.facts
    acts = f"{facts.violation}, on {readable(facts.on)}. {facts.acts}".strip()
    return {
        "respondents": [fine.party],
        "allegations": [{"rule": "VI §6(i)", "acts": acts, "on": facts.on, "respondents": []}],
    }


class ContestInput(fields.Input):
    response = fields.text("What you admit or deny, and why", long=True)


@action(
    "Contest the fine",
    on=SummaryFine,
    by=FILERS,
    input=ContestInput,
    cite="VI §6(f), (g)",
    states=("served", "upheld", "final"),
    refusals={
        "issued": "The fine has not been served, so the time to contest it has not begun (VI §6(c)).",
        "paid": "The fine has been paid, and that waives every review (VI §6(e)).",
    },
    meets=(CONTEST,),
    filing=True,
    confirm=(
        "The committee can raise a fine, or bring charges. "
        "If it has ruled already, a panel hears this, and can impose any sanction."
    ),
    not_now=late_one_pending(CONTEST),
)
def contest_fine(act: Act, fine: SummaryFine, form: Form) -> None:
    """A first contest goes to the Business Conduct Committee. After its ruling, a second goes to a hearing panel."""
    check_begun(act, fine, CONTEST)
    if fine.state != "final" or not held_as_late(
        act, fine, CONTEST, Role.COMMITTEE, "To contest the fine", form["response"]
    ):
        take_up(act, fine, form["response"])


@when_allowed(SummaryFine, CONTEST)
def take_up(act: Act, fine: SummaryFine, response: str) -> None:
    first = not fine.reached_on("upheld")
    act.record(FineContested.of(fine, response=response) if first else PanelAskedFor.of(fine, grounds=response))
    clocks.meet(act, fine, CONTEST)
    lift(act, fine, "the fine is contested")
    if first:
        seat_body(act, fine, Role.COMMITTEE)
        return
    wind_up(act, fine, "a panel has the matter")
    # The charges are the exchange's: the party neither signs them nor reads the cautions meant for staff.
    issuer = replace(act, reader=None, warnings=[]) if act.source is Source.PARTY else act
    with linked(issuer, fine, "issue_charges", **_as_charges(fine)) as there:
        charges = there.file.matter(there.file.roots[0].id, Charges)
        denial = Response(allegation=1, denied=True, express=True, explanation=response)
        there.record(
            FineTakenToPanel(
                matter=charges.id, answer=Answer(route="hearing", responses=(denial,), defence=fine.facts.response)
            )
        )
        begin_hearing(there, charges, "hearing")


@paper("contest_ruling", "Ruling on the contest")
def ruling(act: Act, fine: SummaryFine, served: Served) -> None:
    if fine.state == "upheld" and not clocks.is_running(fine, CONTEST):
        clocks.start(act, fine, str(act.rulebook.readings["after_contest"].value), on=served.on, method=served.method)


class RulingInput(fields.Input):
    choice = fields.choice("Ruling", OUTCOMES)
    amount = fields.money("The new amount, if it is changed", least="0.01", optional=True)
    reasons = fields.text("Reasons", long=True)


@voting.ruling(
    "Rule on the contest",
    on=SummaryFine,
    by=speaking_for(Role.COMMITTEE),
    input=RulingInput,
    cite=CITE,
    states=("contested",),
    briefing=with_history,
    confirm="The party can read the ruling at once. Any new time to pay or go to a panel runs from its service.",
)
def decide_contest(act: Act, fine: SummaryFine, form: Form) -> None:
    choice, given = form["choice"], form["amount"]
    if choice == "modify" and given in (None, fine.amount):
        raise Refusal(
            f"To change the fine, give an amount other than {readable(fine.amount)} ({CITE}).", field="amount"
        )
    if choice != "modify" and given not in (None, fine.amount):
        raise Refusal(f"Give a new amount only with a ruling that changes it ({CITE}).", field="amount")
    if given and choice in ("dismiss", "charge"):
        act.warn(f"This ruling ends the fine, so the {readable(given)} that is given will not be owed.")
    amount = {"modify": given, "uphold": fine.amount}.get(choice)
    if amount:
        check_cap(act, amount)
    event = ContestDecided.of(fine, form, amount=amount, **voting.carry(act, fine, form, CITE))
    length = act.rulebook.period(CONTEST).length
    follows = Standing("contest_ruling", within=length, cite=CITE) if amount else ENDED[choice]
    paying = how_to_pay(act, amount and amount - fine.ledger.paid)
    act.record(with_letter(act, fine.party, event, "Ruling on the contest", ("What follows", follows), paying))
    if act.imported:
        presume_served(act, fine, ruling)
    if not amount:
        wind_up(act, fine, "the committee has ruled")
    elif fine.balance <= 0:
        clear(act, fine)
    if choice == "charge":
        open_linked(act, fine, "issue_charges", **_as_charges(fine))
