"""A halt in trading, and its lifting (Liffe policy §4; CBL P7.1)."""

from datetime import datetime

from cases.access.roles import OPERATIONS, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.matters.models import Facts, Matter, Topic
from cases.matters.moves import Beginning, Move
from cases.people.models import Party
from cases.publications.announcing import announce
from cases.refusals import Refusal
from rulebooks.wording import long_time

CITE, NOTICE = "halt", "halt_notice"


class HaltFacts(Facts):
    market: str = ""
    earliest: datetime | None = None


class Halt(Matter):
    KIND = PROCEDURE = "halt"
    TITLE = "Market halt"
    STATES = {
        "halted": "Trading is halted.",
        "lifting": "Participants have had notice that the halt will lift.",
        "lifted": "Trading has resumed.",
    }
    EDGES = {"lifting": ("halted",), "lifted": ("halted", "lifting")}
    ENDINGS = ("lifted",)
    BEFORE = {"halted": Role.OPERATIONS, "lifting": Role.OPERATIONS}
    SHARES = frozenset[Topic]()
    FACTS = HaltFacts
    facts: HaltFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"Halt in {self.facts.market}"


class MarketHalted(Beginning):
    says, opens, opens_to = "Trading halted in {market}", Halt, Audience.DESK
    shows = {"market": "Market", "reasons": "Reasons"}

    market: str
    reasons: str


class LiftingNoticed(Move):
    says, to, pinned = "Notice given that the halt will lift", "lifting", True
    shows = {"counted": "When it can lift"}

    earliest: datetime
    counted: str


class HaltLifted(Move):
    says, to = "Halt lifted", "lifted"


class HaltInput(fields.Input):
    market = fields.text("Contract or market", column="subject")
    reasons = fields.text("Reasons", long=True, help="Every participant will read them.")


@action(
    "Halt a market",
    on=Halt,
    opens=True,
    by=OPERATIONS,
    input=HaltInput,
    cite=CITE,
    strikable=False,
    confirm="Every participant is told at once.",
)
def halt_market(act: Act, _: None, form: Form) -> None:
    """This records the halt and alerts participants. Stop the trading system yourself."""
    halt = act.open(MarketHalted.about(Party.house_of(act.venue), form), Halt)
    announce(act, halt, "Market halt", f"Trading is halted in {form['market']}", [("Reasons", form["reasons"])])


def _needs_notice(halt: Halt) -> bool:
    return NOTICE in halt.rulebook.periods


@action(
    "Give notice that the halt will lift",
    on=Halt,
    by=OPERATIONS,
    cite=CITE,
    states=("halted",),
    unless=lambda halt: None if _needs_notice(halt) else "This venue's rules ask for no notice. Lift the halt.",
    strikable=False,
    confirm="Every participant is told at once.",
)
def notice_halt_lifting(act: Act, halt: Halt, form: Form) -> None:
    count = clocks.count(act, NOTICE, act.at)
    act.record(LiftingNoticed.of(halt, earliest=count.due_at, counted=count.explanation))
    earliest = count.due_at and long_time(act.file.case.local(count.due_at))
    announce(act, halt, "Market halt", f"The halt in {halt.facts.market} will lift", [("No sooner than", earliest)])


@action(
    "Lift the halt",
    on=Halt,
    by=OPERATIONS,
    cite=CITE,
    states=("halted", "lifting"),
    unless=lambda halt: (
        f"Participants must first have notice{halt.rulebook.citing(CITE)}."
        if _needs_notice(halt) and halt.state == "halted"
        else None
    ),
    strikable=False,
    confirm="Every participant is told at once that trading has resumed.",
)
def lift_halt(act: Act, halt: Halt, form: Form) -> None:
    if halt.facts.earliest and act.at < halt.facts.earliest:
        notice, earliest = act.rulebook.period(NOTICE), halt.facts.earliest.astimezone(act.rulebook.tz)
        raise Refusal(
            f"The notice must run for {notice.length} ({notice.cite}). The earliest time is {long_time(earliest)}."
        )
    act.record(HaltLifted.of(halt))
    announce(act, halt, "Market halt", f"Trading has resumed in {halt.facts.market}", [])
