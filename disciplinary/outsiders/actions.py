from cases.access.roles import ENFORCEMENT, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body, seat_officer
from cases.documents.letters import with_letter
from cases.matters.endings import wind_up
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from cases.sanctions.effects import take_effect
from cases.sanctions.terms import Measure, Sanction, Terms
from cases.service.serving import plain_paper
from disciplinary.outsiders.events import OutsiderActionDecided, OutsiderActionOpened
from disciplinary.outsiders.models import OutsiderOrder

CITE = "VI §14"
HEAR_FIRST = f"An order can be made only after a hearing ({CITE})."
plain_paper("outsider_order", "The committee's decision", formal=False)


class OpeningInput(fields.Input):
    party = fields.party("Non-participant")
    conduct = fields.text(
        "The trading in question",
        long=True,
        column="subject",
        excused=True,
        help="A notice of hearing will quote this.",
    )
    clearing = fields.text("Clearing firms that carry its positions", column="people", excused=True)


@action(
    "Act against a non-participant",
    on=OutsiderOrder,
    opens=True,
    by=ENFORCEMENT,
    input=OpeningInput,
    cite=CITE,
    strikable=False,
)
def open_outsider_action(act: Act, _: None, form: Form) -> None:
    """For trading that breaks the Act or the rules, or threatens a contract."""
    if form["party"].participant and not act.imported:
        raise Refusal(
            f"{form['party']} is on the books as a participant, so charge it instead, or correct its page ({CITE}).",
            field="party",
        )
    root = act.open(OutsiderActionOpened.about(form["party"], form), OutsiderOrder)
    seat_officer(act, root)
    seat_body(act, root, Role.COMMITTEE)


class DecisionInput(fields.Input):
    choice = fields.choice("Decision", OutsiderOrder.QUESTIONS["opened"])
    findings = fields.text("Findings", long=True)
    liquidate = fields.text("Positions to be liquidated", optional=True)
    no_new = fields.flag("No clearing firm may accept new positions for it")
    other = fields.text("Any other action that is needed", optional=True, column="subject")
    at_once = fields.flag("It is an emergency, so it takes effect at once")


@voting.ruling(
    "Enter the committee's decision",
    on=OutsiderOrder,
    by=speaking_for(Role.COMMITTEE),
    input=DecisionInput,
    cite=CITE,
    states=("opened",),
    not_now=lambda act, root: HEAR_FIRST if not root.hearing and voting.is_bound_to(act, root, "order") else None,
    confirm="Unless it is an emergency, an order takes effect after its federal notice.",
)
def decide_outsider_action(act: Act, root: OutsiderOrder, form: Form) -> None:
    ordered = form["choice"] == "order"
    parts = [
        form["liquidate"] and f"Liquidate {form['liquidate'].rstrip('.')}.",
        form["no_new"] and "No new positions may be accepted.",
        form["other"],
    ]
    orders = " ".join(filter(None, parts)) if ordered else ""
    typed = [name for name in ("liquidate", "no_new", "other", "at_once") if form[name]]
    if typed and not (ordered or act.imported):
        raise Refusal(f"The decision is to make no order, so it can have no terms ({CITE}).", field=typed[0])
    if ordered and not (root.hearing or act.imported):
        raise Refusal(HEAR_FIRST, field="choice")
    if ordered and not orders:
        raise Refusal(f"Say what is ordered ({CITE}).", field="other")
    event = OutsiderActionDecided.of(root, form, orders=orders, **voting.carry(act, root, form, CITE))
    act.record(with_letter(act, root.party, event, "Decision on a non-participant"))
    wind_up(act, root, "the committee has decided")
    if ordered:
        terms, exception = (
            Terms(sanctions=(Sanction(kind="limitation", terms=orders),)),
            "emergency" if form["at_once"] else "",
        )
        take_effect(
            act,
            root,
            Measure(
                what="Order against a non-participant",
                rules=CITE,
                reasons=root.facts.conduct,
                findings=form["findings"],
                terms=terms,
                exception=exception,
            ),
        )
        if not act.imported:
            raise_alert(
                act, root, f"Send the order to the clearing firms that it binds, with its effective date ({CITE})."
            )
