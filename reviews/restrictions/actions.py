"""The President's restriction or suspension of trading in a contract (NFX V §19)."""

from cases.access.roles import Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.matters.models import Facts, Matter, Topic
from cases.matters.moves import Beginning, Move, Ruling
from cases.people.models import Party
from cases.publications.announcing import announce
from cases.publications.publishing import add_to_published, publish
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts
from reviews.overlaps import in_force_beside, overlap
from rulebooks.wording import listed

APPROVAL = "restriction_approval"
ORDERS = {"restrict": "Trading is restricted", "suspend": "Trading is suspended"}
RULINGS = {"approve": "Let it continue", "refuse": "End it"}


class RestrictionFacts(Facts):
    subject: str = ""
    choice: str = ""  # The order, until the Board's ruling replaces it.


class TradingRestriction(Matter):
    KIND = PROCEDURE = "trading_restriction"
    TITLE = "Trading restriction"
    STATES = {
        "ordered": "It is in force, and needs the Board's approval to continue.",
        "approved": "The Board has let it continue until it is lifted.",
        "ended": "It was lifted, or the Board would not let it continue.",
    }
    EDGES = {"approved": ("ordered",), "ended": ("ordered", "approved")}
    ENDINGS = ("ended",)
    SHARES = frozenset({Topic.BODIES})
    BEFORE = {"ordered": Role.BOARD}
    QUESTIONS = {"ordered": RULINGS}
    AT_REST = {"approved": "It stays in force until the President lifts it."}
    FACTS = RestrictionFacts
    facts: RestrictionFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if self.state != "ended":
            return super().meaning
        return (
            "The Board would not let this order continue."
            if self.facts.choice == "refuse"
            else "This order was lifted."
        )


class TradingRestricted(Beginning):
    says, opens, labels = "{choice}: {subject}", TradingRestriction, ORDERS
    shows = {
        "subject": "Contracts",
        "choice": "Order",
        "terms": "Terms",
        "reasons": "Reasons",
        "process": "How it was decided",
    }

    subject: str
    choice: str
    terms: str
    reasons: str
    process: str


class TradingRestrictionRuledOn(Ruling):
    says, labels = "The Board ruled on the restriction", RULINGS
    shows = {"choice": "The Board's ruling", "reasons": "The Board's reasons"}
    to = {"approve": "approved", "refuse": "ended"}

    choice: str
    reasons: str


class TradingRestrictionLifted(Move):
    says, to, pinned = "The restriction was lifted", "ended", True
    shows = {"reasons": "Why trading can resume"}

    reasons: str


class RestrictionInput(fields.Input):
    subject = fields.text("Contracts")
    choice = fields.choice("Order", ORDERS)
    terms = fields.text("Terms", long=True, optional=True, help="Needed for a restriction. These are made public.")
    reasons = fields.text("Reasons", long=True, help="These are made public.")
    process = fields.text(
        "How it was decided, and any consultation with CFTC staff",
        long=True,
        optional=True,
        help="This is not made public.",
    )


@action(
    "Restrict or suspend trading in a contract",
    on=TradingRestriction,
    opens=True,
    by=speaking_for(Role.EXECUTIVE),
    input=RestrictionInput,
    cite="V §19",
    strikable=False,
    confirm="Every participant is told at once. The order and its reasons go on the public register, and stay there.",
)
def restrict_trading(act: Act, _: None, form: Form) -> None:
    """This records and posts the President's order. It does not itself stop any trading."""
    if form["choice"] == "restrict" and not (form["terms"] or act.imported):
        raise Refusal("Say how trading is restricted, as the order is posted (V §19(e)).", field="terms")
    for other in in_force_beside(act, TradingRestriction):
        if overlap(act, other.facts.subject, form["subject"]):
            act.warn(f"An order on {other.facts.subject} is in force, in case {other.case}. This does not replace it.")
    event = TradingRestricted.about(Party.house_of(act.venue), form)
    restriction = act.open(event, TradingRestriction)
    seat_body(act, restriction, Role.EXECUTIVE)
    seat_body(act, restriction, Role.BOARD)
    posted = [(label, form[name]) for name, label in (("terms", "Terms"), ("reasons", "Reasons"))]
    publish(act, restriction, restriction.TITLE, posted, event.title())
    announce(act, restriction, restriction.TITLE, event.title(), posted)
    clocks.start(act, restriction, APPROVAL)


def _tell_outcome(act: Act, restriction: TradingRestriction, words: str) -> None:
    """The end of one order must not read as the end of all."""
    subject = restriction.facts.subject
    others = [other.facts.subject for other in in_force_beside(act, TradingRestriction)] if restriction.closed else []
    if overlapping := [other for other in others if overlap(act, other, subject)]:
        words = f"{words} Another order, on {listed(dict.fromkeys(overlapping))}, remained in force."
        act.warn(f"Another order on {listed(dict.fromkeys(overlapping))} stays in force, and the notice says so.")
    add_to_published(act, restriction, words)
    headline = (
        f"{'An' if overlapping else 'The'} order on {subject} {'has ended' if restriction.closed else 'continues'}"
    )
    announce(act, restriction, restriction.TITLE, headline, [("Outcome", words), ("Orders still in force on", others)])


@when_passed(TradingRestriction, APPROVAL)
def call_the_board(act: Act, restriction: TradingRestriction) -> None:
    problem = "The Board has not approved this restriction. It may last only until a quorum can meet (V §19(d))."
    raise_alert(act, restriction, problem, APPROVAL)


class RulingInput(fields.Input):
    choice = fields.choice("Ruling", RULINGS)
    reasons = fields.text("Reasons", long=True, optional=True)


@voting.ruling(
    "Rule on continuing the restriction",
    on=TradingRestriction,
    by=speaking_for(Role.BOARD),
    input=RulingInput,
    cite="V §19(d)",
    states=("ordered",),
    meets=(APPROVAL,),
    strikable=False,
    confirm="Every participant is told, and the public register gets the outcome. A refusal ends the restriction.",
)
def rule_on_trading_restriction(act: Act, restriction: TradingRestriction, form: Form) -> None:
    act.record(TradingRestrictionRuledOn.of(restriction, form, **voting.carry(act, restriction, form, "V §19(d)")))
    clocks.meet(act, restriction, APPROVAL)
    settle_alerts(act, restriction, APPROVAL, "The Board ruled.")
    outcome = "did not let it continue, so it has ended" if restriction.closed else "approved its continuing"
    _tell_outcome(act, restriction, f"The Board {outcome}.")


@action(
    "Lift the restriction",
    on=TradingRestriction,
    by=speaking_for(Role.EXECUTIVE),
    input=fields.ReasonsInput,
    cite="V §19(c)",
    states=("ordered", "approved"),
    meets=(APPROVAL,),
    strikable=False,
    confirm="Every participant is told, and the public register will say that it was lifted.",
)
def lift_trading_restriction(act: Act, restriction: TradingRestriction, form: Form) -> None:
    """Say why trading can resume in a fair and orderly way."""
    act.record(TradingRestrictionLifted.of(restriction, form))
    clocks.cancel(act, restriction)
    settle_alerts(act, restriction, APPROVAL, "The restriction was lifted.")
    _tell_outcome(act, restriction, "It was lifted.")
