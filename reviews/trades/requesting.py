"""A request to review a trade: from the portal, by telephone, or on the exchange's own motion."""

from datetime import UTC, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

from cases.access.roles import OPERATIONS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.people.models import Party
from cases.refusals import Refusal
from reviews.books import check_participant, for_participants
from reviews.ranges.tables import judge_for
from reviews.trades.assessing import MarketInput, assess, gives_market
from reviews.trades.events import ASKERS, ERRORS, SIDES, SORTS, TENORS, TradeQuestioned, TradeQuestionedByExchange
from reviews.trades.models import TradeReview
from rulebooks.errors import RulebookError
from rulebooks.wording import long_time, words

WINDOW = "trade_request"
ZONES = (
    "America/New_York",
    "America/Chicago",
    "America/Los_Angeles",
    "Europe/London",
    "Europe/Berlin",
    "Asia/Singapore",
    "Australia/Sydney",
    "UTC",
)


def _city(zone: str) -> str:
    return words(zone.rpartition("/")[2])


def _remedy(act: Act, _: object) -> bool:
    return act.rulebook.trades.states_remedy


def _contracts(act: Act) -> fields.Options:
    return judge_for(act.venue).suggestions()


class TradeInput(fields.Input):
    contract = fields.text("Contract", column="subject", suggest=_contracts, help="Its code or its name.")
    trade = fields.text("Trade id", column="people")
    price = fields.price("Price traded", column="amount")
    executed = fields.When(**fields.declared("When it was executed", empty=None, column="on", step=1))
    zone = fields.choice(
        "Zone of that time", {zone: _city(zone) for zone in ZONES}, optional=True, none="The exchange's"
    )
    sort = fields.choice("Type", SORTS, optional=True, select=True, none="As the contract is")
    side = fields.choice("The order in error was to", SIDES, optional=True, column="choice")
    quantity = fields.number("Quantity", most=10**9, optional=True)
    tenor = fields.choice("Tenor", TENORS, optional=True, select=True, none="Month, or not relevant", folded=True)

    def get_fields(self) -> dict[str, Any]:
        """The usual zone is named, as a trader elsewhere may not know it."""
        found = super().get_fields()
        if (act := self.context.get("act")) and (zone := found.get("zone")):
            zone.style = zone.style | {"none": f"{_city(act.venue.rulebook.zone)}, the exchange's"}
        return found


class FirmInput(fields.Input):
    party = fields.party("Firm")


class RemedyInput(fields.Input):
    account = fields.text("Describe the dispute", long=True, when=_remedy)
    remedy = fields.text("The remedy that you want", when=_remedy)
    fairness = fields.text("Why that suits a fair and orderly market", long=True, when=_remedy)


class RequestInput(FirmInput, TradeInput, RemedyInput):
    error = fields.choice("What is wrong", ERRORS, optional=True, select=True, none="The price", folded=True)
    asker = fields.choice(
        "The firm is",
        {k: ASKERS[k] for k in ("party", "third_party")},
        optional=True,
        select=True,
        none=ASKERS["party"],
        folded=True,
    )


def _executed(act: Act, form: Form) -> datetime:
    when, zone = form["executed"], ZoneInfo(form["zone"]) if form["zone"] else act.rulebook.tz
    if not isinstance(when, datetime):
        raise Refusal("Give the time of day at which the trade was executed.", field="executed")
    # When the clocks go back, an hour happens twice. The trade was in the later one, unless that is still to come.
    readings = sorted(
        (when if when.tzinfo else when.replace(tzinfo=zone, fold=fold)).astimezone(UTC) for fold in (0, 1)
    )
    if not when.tzinfo and readings[0].astimezone(zone).replace(tzinfo=None) != when:
        raise Refusal(
            f"The clocks went forward past {when:%H:%M} that night in {zone}. Check the time.", field="executed"
        )
    # A docket's row with no time is in time on its day.
    untimed = act.imported and act.file.case.local(act.at).time() == time.min
    past = [moment for moment in readings if moment <= act.at or (untimed and act.venue.day_of(moment) == act.today)]
    if not past:
        raise Refusal(
            f"The request ({long_time(act.file.case.local(act.at))}) "
            f"is before the trade ({long_time(act.file.case.local(readings[0]))}). "
            "Check the time, and give its zone if that is not the exchange's.",
            field="executed",
        )
    return act.file.case.local(past[-1])


def _as_given(act: Act, form: Form, executed: datetime) -> str:
    zone = form["zone"]
    if zone in ("", act.rulebook.zone):
        return ""
    return f"{long_time(executed.astimezone(ZoneInfo(zone)))} ({_city(zone)})"


def _open(act: Act, kind: type[TradeQuestioned], party: Party, form: Form, asker: str) -> TradeReview:
    try:
        contract = judge_for(act.venue).identify(form["contract"], form["sort"])
    except RulebookError as error:
        raise Refusal(str(error), field="contract") from None
    executed = _executed(act, form)
    window = clocks.count(act, WINDOW, executed)
    timely = act.at < window.passes_at
    if not timely:
        act.late = asker != "exchange"
        act.warn(
            f"This is late: for a trade at {long_time(executed)}, "
            f"the time ended at {long_time(window.due_at or executed)}. "
            f"{act.rulebook.period(WINDOW).if_missed}"
        )
    event = kind.about(
        party,
        form,
        contract=contract.key,
        contract_name=contract.name,
        sort=contract.kind,
        tenor=form["tenor"] or "month",
        executed=executed,
        local_time=_as_given(act, form, executed),
        requested=act.file.case.local(max(act.at, executed)),
        shown_in=act.rulebook.zone,
        due_at=window.due_at,
        timely=timely,
        timing=f"{'Yes' if timely else 'No'}. {window.explanation}",
        asker=asker,
        error=form.get("error") or "price",
        late=not timely,
    )
    return act.open(event, TradeReview)


def _today(act: Act, _: None) -> dict[str, str]:
    return {"executed": str(act.today)}


@action(
    "Challenge a trade",
    on=TradeReview,
    opens=True,
    by=OPERATIONS | {Role.RESPONDENT},
    input=RequestInput,
    cite="trades",
    initial=_today,
    filing=True,
    urgent=True,
    offered=for_participants,
    strikable=False,
)
def request_trade_review(act: Act, _: None, form: Form) -> None:
    """You have minutes. The request counts from when it reaches the exchange, here or by telephone."""
    check_participant(act, form["party"])
    review = _open(act, TradeQuestioned, form["party"], form, form["asker"] or "party")
    if "arbitration_notice" in act.rulebook.periods and review.facts.asker == "party" and review.facts.executed:
        clocks.start(act, review, "arbitration_notice", on=act.venue.day_of(review.facts.executed))


class OwnMotionInput(TradeInput, MarketInput):
    pass


@action(
    "Question a trade for the exchange",
    on=TradeReview,
    opens=True,
    by=OPERATIONS,
    input=OwnMotionInput,
    cite="trades",
    initial=_today,
    strikable=False,
)
def open_trade_review(act: Act, _: None, form: Form) -> None:
    """With no request from anyone. It goes on the desk, and no one is alerted until it is taken up."""
    review = _open(act, TradeQuestionedByExchange, Party.house_of(act.venue), form, "exchange")
    if gives_market(form):
        assess(act, review, form, routine=True)
