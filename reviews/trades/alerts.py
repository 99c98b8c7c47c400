"""The alerts to all participants. They give the trade, and never a party."""

from cases.actions.act import Act
from cases.matters.secrecy import names
from cases.people.models import Party
from cases.publications.announcing import announce
from cases.refusals import Refusal
from reviews.trades.models import OUTCOMES, TradeReview
from rulebooks.wording import long_time


def check_nameless(act: Act, trade: str) -> None:
    """The id is the one part of an alert that a party has typed."""
    if any(names(name, trade) for name in Party.objects.filter(venue=act.venue).values_list("name", flat=True)):
        raise Refusal(
            "Every participant will read the trade id, and this one names a firm. Give the id alone.", field="trade"
        )


def _alert(act: Act, review: TradeReview, headline: str, *more: tuple[str, object]) -> None:
    facts = review.facts
    lines = [
        ("Trade", facts.trade),
        ("Contract", facts.contract_name),
        ("Price", f"{facts.price:f}"),
        ("Executed", facts.executed and long_time(act.file.case.local(facts.executed))),
    ]
    announce(act, review, "Trade alert", headline, [*lines, *more])


def alert_opened(act: Act, review: TradeReview) -> None:
    _alert(act, review, f"Trade {review.facts.trade} is under review")


def alert_decided(act: Act, review: TradeReview, choice: str) -> None:
    outcome = {"stand": "stands", "bust": "is cancelled", "adjust": "is adjusted"}[choice]
    adjusted = "" if review.facts.adjusted is None else f"{review.facts.adjusted:f}"
    _alert(
        act,
        review,
        f"Trade {review.facts.trade} {outcome}",
        ("Decision", OUTCOMES[choice]),
        ("Adjusted price", adjusted),
    )
