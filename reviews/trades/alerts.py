"""The alerts to all participants. They give the trade, and never a party."""

import re
import unicodedata

from cases.actions.act import Act
from cases.matters.secrecy import names
from cases.people.models import Party
from cases.publications.announcing import announce
from cases.refusals import Refusal
from reviews.trades.models import OUTCOMES, TradeReview
from rulebooks.wording import long_time


def _words(text: str) -> list[str]:
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return [word.upper().casefold() for word in re.findall(r"[^\W_]+", text)]


def check_nameless(act: Act, trade: str) -> None:
    """The id is the one part of an alert that a party has typed."""
    typed = "".join(_words(trade))
    firms = Party.objects.filter(venue=act.venue).order_by().values_list("name", flat=True)
    # `names` compiles a pattern for each name, and every form that it matches has the name's last word.
    if any(names(name, trade) for name in firms if "".join(_words(name)[-1:]) in typed):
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
