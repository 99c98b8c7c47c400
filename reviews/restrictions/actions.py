"""The President's restriction or suspension of trading in a contract (NFX V §19)."""

from cases.access.roles import Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.matters.models import Matter, Topic
from cases.matters.moves import Beginning, Move, Ruling
from cases.people.models import Party
from cases.publications.publishing import add_to_published, publish
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts

APPROVAL = "restriction_approval"
ORDERS = {"restrict": "Trading is restricted", "suspend": "Trading is suspended"}
RULINGS = {"approve": "Let it continue", "refuse": "End it"}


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

    class Meta:
        proxy = True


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
    confirm="The order and its reasons go on the public register at once, and stay there.",
)
def restrict_trading(act: Act, _: None, form: Form) -> None:
    """This records and posts the President's order. It does not itself stop any trading."""
    if form["choice"] == "restrict" and not (form["terms"] or act.imported):
        raise Refusal("Say how trading is restricted, as the order is posted (V §19(e)).", field="terms")
    event = TradingRestricted.about(Party.house_of(act.venue), form)
    restriction = act.open(event, TradingRestriction)
    seat_body(act, restriction, Role.EXECUTIVE)
    seat_body(act, restriction, Role.BOARD)
    posted = [(label, form[name]) for name, label in (("terms", "Terms"), ("reasons", "Reasons"))]
    publish(act, restriction, restriction.TITLE, posted, event.title())
    clocks.start(act, restriction, APPROVAL)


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
    confirm="The outcome is added to the public register. A refusal ends the restriction.",
)
def rule_on_trading_restriction(act: Act, restriction: TradingRestriction, form: Form) -> None:
    act.record(TradingRestrictionRuledOn.of(restriction, form, **voting.carry(act, restriction, form, "V §19(d)")))
    clocks.meet(act, restriction, APPROVAL)
    settle_alerts(act, restriction, APPROVAL, "The Board ruled.")
    outcome = "did not let it continue, so it has ended" if restriction.closed else "approved its continuing"
    add_to_published(act, restriction, f"The Board {outcome}.")


@action(
    "Lift the restriction",
    on=TradingRestriction,
    by=speaking_for(Role.EXECUTIVE),
    input=fields.ReasonsInput,
    cite="V §19(c)",
    states=("ordered", "approved"),
    meets=(APPROVAL,),
    strikable=False,
    confirm="The public register will say that it was lifted.",
)
def lift_trading_restriction(act: Act, restriction: TradingRestriction, form: Form) -> None:
    """Say why trading can resume in a fair and orderly way."""
    act.record(TradingRestrictionLifted.of(restriction, form))
    clocks.cancel(act, restriction)
    settle_alerts(act, restriction, APPROVAL, "The restriction was lifted.")
    add_to_published(act, restriction, "It was lifted.")
