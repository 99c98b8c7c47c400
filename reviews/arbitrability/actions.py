"""Whether a dispute goes to arbitration (NFX VII §1(c)). Each party has a matter, and every ruling is in them all."""

from cases.access.roles import CLERKS, FILERS, SECRETARY, Audience, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.events import Unseated
from cases.bodies.seating import seat_body, seat_officer, unseated_members
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.endings import overtake, wind_up
from cases.refusals import Refusal
from cases.requests.late import held_as_late, late_one_pending, when_allowed
from cases.requests.models import LateFiling
from cases.service.serving import Served, paper, plain_paper
from reviews.arbitrability.events import (
    ArbitrabilityChallenged,
    ArbitrabilityDecided,
    ArbitrabilityPanelNamed,
    ArbitrabilityReviewRequested,
    ArbitrabilityRuledOn,
    ArbitrabilityRulingStood,
)
from reviews.arbitrability.models import CHOICES, CITE, FEWEST, WINDOW, Arbitrability
from reviews.receipt import run_from_receipt

plain_paper("arbitrability_decision", "Decision on review of arbitrability", formal=False)


class ChallengeInput(fields.Input):
    party = fields.party("Party that challenges arbitration")
    others = fields.several("The other parties to the dispute", fields.PartyField(), column="people")
    dispute = fields.text("The dispute, with NFA's reference", long=True, column="subject", excused=True)
    challenge = fields.text("Why it is said not to be arbitrable", long=True)


@action(
    "Record a challenge to arbitrability",
    on=Arbitrability,
    opens=True,
    by=CLERKS,
    input=ChallengeInput,
    cite=CITE,
    strikable=False,
)
def challenge_arbitrability(act: Act, _: None, form: Form) -> None:
    """Every party can read this and its attachments. The arbitration itself is run by NFA."""
    parties = list(dict.fromkeys(filter(None, [form["party"], *form["others"]])))
    if len(parties) == 1:
        raise Refusal(
            f"Name the other side of the dispute, as the ruling is served on it too ({CITE}).", field="others"
        )
    between = tuple(party.name for party in parties)
    for side in [act.open(ArbitrabilityChallenged.about(p, form, between=between), Arbitrability) for p in parties]:
        seat_officer(act, side)
        seat_body(act, side, Role.EXECUTIVE)


class RulingInput(fields.ReasonsInput):
    choice = fields.choice("Ruling", CHOICES)


@action(
    "Enter the President's ruling",
    on=Arbitrability,
    by=speaking_for(Role.EXECUTIVE),
    input=RulingInput,
    cite=CITE,
    states=("challenged",),
    strikable=False,
    confirm="Serve it next, from each party's matter. Each party's time runs from its own receipt.",
)
def rule_on_arbitrability(act: Act, dispute: Arbitrability, form: Form) -> None:
    """The President, or a designee, rules alone."""
    right = Standing("arbitrability", within=act.rulebook.period(WINDOW).length, cite=CITE)
    for side in dispute.sides:
        event = ArbitrabilityRuledOn.of(side, form)
        act.record(with_letter(act, side.party, event, "Ruling on arbitrability", ("Your right", right)))


@paper("arbitrability_ruling", "Ruling on arbitrability", formal=False)
def ruling(act: Act, side: Arbitrability, served: Served) -> None:
    run_from_receipt(act, side, served)


@when_passed(Arbitrability, WINDOW)
def let_stand(act: Act, dispute: Arbitrability) -> None:
    if all((window := clocks.latest(side, WINDOW)) and window.has_passed for side in dispute.sides):
        for side in dispute.sides:
            if side.state == "ruled":
                act.record(ArbitrabilityRulingStood.of(side))


@action(
    "Ask for review of the ruling",
    on=Arbitrability,
    by=FILERS,
    input=fields.ReasonsInput,
    cite=CITE,
    states=("ruled", "stands"),
    not_now=late_one_pending(WINDOW),
    meets=(WINDOW,),
    prompts=lambda side: not side.closed,
    filing=True,
    strikable=False,
    confirm="Every party to the dispute can read your request.",
)
def request_arbitrability_review(act: Act, side: Arbitrability, form: Form) -> None:
    if not held_as_late(act, side, WINDOW, Role.BOARD, "To have the ruling reviewed", form["reasons"]):
        take_up(act, side, form["reasons"])


@when_allowed(Arbitrability, WINDOW)
def take_up(act: Act, asking: Arbitrability, reasons: str) -> None:
    for side in asking.sides:
        asked = {"asked_by": asking.party.name, "leads": side is asking, "reasons": reasons}
        act.record(ArbitrabilityReviewRequested.of(side, asked))
        (clocks.meet if side is asking else clocks.cancel)(act, side, WINDOW)
        overtake(act, side.live(LateFiling), "the ruling is under review")
        seat_body(act, side, Role.BOARD)


def _elsewhere(side: Arbitrability) -> str | None:
    return None if side.facts.leads else f"The review is run in the matter of {side.facts.asked_by} ({CITE})."


class PanelInput(fields.Input):
    people = fields.several("Directors", fields.PersonField(Role.BOARD), help="At least three.")


@action(
    "Name a panel of directors",
    on=Arbitrability,
    by=speaking_for(Role.BOARD),
    input=PanelInput,
    cite=CITE,
    states=("under_review",),
    unless=_elsewhere,
    strikable=False,
    confirm="The other directors can no longer read the case.",
    group=Group.PEOPLE,
)
def name_arbitrability_panel(act: Act, dispute: Arbitrability, form: Form) -> None:
    """Without one, the whole Board reviews the ruling."""
    panel = {person.id: person.name for person in form["people"] if person}
    if len(panel) < FEWEST:
        raise Refusal(f"A panel has at least {FEWEST} directors ({CITE}). This names {len(panel)}.", field="people")
    for side in dispute.sides:
        act.record(ArbitrabilityPanelNamed.of(side, people=tuple(panel.values())))
        seat_body(act, side, Role.BOARD)
        seats = {seat.person_id: seat.name for seat in side.seats(Role.BOARD)}
        if not act.imported and (barred := [name for person, name in panel.items() if person not in seats]):
            raise Refusal(f"{barred[0]} has a conflict or has stood down, so cannot sit ({CITE}).", field="people")
        for person, name in seats.items():
            if person not in panel:
                act.record(Unseated(matter=side.id, role=Role.BOARD, person=person, name=name, readers=Audience.INSIDE))


@voting.ruling(
    "Enter the decision on review",
    on=Arbitrability,
    by=SECRETARY | {Role.BOARD},
    input=RulingInput,
    cite=CITE,
    states=("under_review",),
    unless=_elsewhere,
    strikable=False,
    confirm="It ends the matter for every party. Serve it on each.",
)
def decide_arbitrability(act: Act, dispute: Arbitrability, form: Form) -> None:
    if not act.imported and len(dispute.seats(Role.BOARD)) < FEWEST and unseated_members(act, dispute, Role.BOARD):
        raise Refusal(f"A panel has at least {FEWEST} directors ({CITE}). Name it again, or seat the whole Board.")
    carried = voting.carry(act, dispute, form, CITE)
    for side in dispute.sides:
        event = ArbitrabilityDecided.of(side, form, **carried)
        act.record(with_letter(act, side.party, event, "Decision on review of arbitrability"))
        wind_up(act, side, "the directors have decided")
