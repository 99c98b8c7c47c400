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
from reviews.overlaps import in_force_beside, overlap, same_market
from rulebooks.wording import listed, long_time

CITE, NOTICE = "halt", "halt_notice"
STILL_HALTED = "Still halted, under another order"


class HaltFacts(Facts):
    market: str = ""
    earliest: datetime | None = None


class Halt(Matter):
    KIND = PROCEDURE = "halt"
    TITLE = "Market halt"
    STATES = {
        "halted": "Trading is halted.",
        "lifting": "Participants have had notice that the halt will lift.",
        "lifted": "This halt has been lifted.",
    }
    EDGES = {"lifting": ("halted",), "halted": ("lifting",), "lifted": ("halted", "lifting")}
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


class HaltProlonged(Move):
    says, to, pinned = "The notice of lifting was withdrawn", "halted", True
    shows = {"reasons": "Why the halt goes on", "counted": "When it can lift"}
    undoes = {"LiftingNoticed": "Withdrawn"}

    reasons: str
    earliest: None = None
    counted: str = ""


class HaltLifted(Move):
    says, to = "Halt lifted", "lifted"


class HaltReasonsInput(fields.Input):
    reasons = fields.text("Reasons", long=True, help="Every participant will read them.")


class MarketInput(fields.Input):
    market = fields.text("Contract or market", column="subject")


class HaltInput(MarketInput, HaltReasonsInput):
    pass


def _check_not_halted(act: Act, market: str) -> None:
    others = in_force_beside(act, Halt)
    if same := next((other for other in others if same_market(act, other.facts.market, market)), None):
        advice = "To withdraw its notice of lifting, keep that halt." if same.state == "lifting" else "One is enough."
        raise Refusal(f"{same.facts.market} is halted already, in case {same.case}. {advice}", field="market")
    if others:
        halted = listed(f"{other.facts.market} (case {other.case})" for other in others)
        act.warn(f"Trading is halted already in {halted}. If that covers this market, no second halt is needed.")


def _still_halted(act: Act) -> list[str]:
    """Free text cannot show whether one market takes in another, so each notice of a lifting names them all."""
    return list(dict.fromkeys(other.facts.market for other in in_force_beside(act, Halt)))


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
    _check_not_halted(act, form["market"])
    halt = act.open(MarketHalted.about(Party.house_of(act.venue), form), Halt)
    lines = [("Reasons", form["reasons"]), ("Since", _if_earlier(act))]
    announce(act, halt, "Market halt", f"Trading is halted in {form['market']}", lines)


def _if_earlier(act: Act) -> str:
    """The time of a step that is entered after it was taken."""
    return long_time(act.file.case.local(act.at)) if act.at < act.present else ""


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
    if act.at < act.present:
        act.warn(f"The notice runs from now, as participants are told now{act.rulebook.citing(CITE)}.")
    count = clocks.count(act, NOTICE, act.present)
    act.record(LiftingNoticed.of(halt, earliest=count.due_at, counted=count.explanation))
    earliest = count.due_at and long_time(act.file.case.local(count.due_at))
    lines = [("No sooner than", earliest), (STILL_HALTED, _still_halted(act))]
    announce(act, halt, "Market halt", f"The halt in {halt.facts.market} will lift", lines)


@action(
    "Keep the halt after all",
    on=Halt,
    by=OPERATIONS,
    input=HaltReasonsInput,
    cite=CITE,
    states=("lifting",),
    prompts=lambda halt: False,
    strikable=False,
    confirm="Every participant is told at once. Lifting the halt will need a new notice.",
)
def prolong_halt(act: Act, halt: Halt, form: Form) -> None:
    """This withdraws the notice that it will lift."""
    act.record(HaltProlonged.of(halt, form))
    announce(act, halt, "Market halt", f"The halt in {halt.facts.market} goes on", [("Reasons", form["reasons"])])


def _notice_running(act: Act, halt: Halt) -> str | None:
    if halt.facts.earliest is None or halt.facts.earliest <= act.at:
        return None
    earliest = long_time(act.file.case.local(halt.facts.earliest))
    notice = halt.rulebook_on(halt.since or act.today).period(NOTICE)
    return f"The notice must run for {notice.length} ({notice.cite}). The earliest time is {earliest}."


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
    not_now=_notice_running,
    strikable=False,
    confirm="Every participant is told at once that the halt is lifted.",
)
def lift_halt(act: Act, halt: Halt, form: Form) -> None:
    act.record(HaltLifted.of(halt))
    market, others = halt.facts.market, _still_halted(act)
    headline = f"Trading has resumed in {market}"
    if any(overlap(act, other, market) for other in others):
        headline = f"One halt in {market} is lifted, and another goes on"
    if others:
        act.warn(f"Trading is still halted in {listed(others)}, and the notice says so.")
    announce(act, halt, "Market halt", headline, [("Since", _if_earlier(act)), (STILL_HALTED, others)])
