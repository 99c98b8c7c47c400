"""The alerts to all participants. They give the trade, and never a party."""

from cases.actions.act import Act
from cases.names import distinctive_words, fold, mentions, words
from cases.people.models import Party
from cases.publications.announcing import announce
from cases.refusals import Refusal
from reviews.ranges.tables import judge_for
from reviews.trades.models import OUTCOMES, TradeReview
from rulebooks.wording import long_time


def takes_any_contract(act: Act, _: object = None) -> bool:
    """Whether the venue lists no contracts, so that a request names one in the firm's own words."""
    return not judge_for(act.venue).lists_products


def _first_word(name: str) -> str:
    return "".join(distinctive_words(name)[:1])


def warn_of_short_names(act: Act, *texts: str) -> None:
    """Traders call a firm by its first word. That can also be an ordinary word, so it is only a warning."""
    typed, firms = {word for text in texts for word in words(text)}, Party.objects.filter(venue=act.venue)
    names_there = () if act.imported else firms.values_list("name", flat=True)
    for name in [name for name in names_there if len(first := _first_word(name)) > 3 and first in typed][:3]:
        if not any(mentions(text, name) for text in texts):
            act.warn(f"Every participant will read the alert, and a word in it could point to {name}.")


def _spells(trade: str, name: str) -> bool:
    """An id is no sentence, so a name's first word with any other of its words gives it away, in any order."""
    shared = set(words(trade)) & set(words(name))
    return mentions(trade, name) or (_first_word(name) in shared and len(shared) > 1)


def check_nameless(act: Act, trade: str) -> None:
    typed, firms = fold(trade), Party.objects.filter(venue=act.venue).order_by().values_list("name", flat=True)
    if any(_first_word(name) in typed and _spells(trade, name) for name in firms):
        raise Refusal(
            "Every participant will read the trade id, and this one names a firm. Give the id alone.", field="trade"
        )


def id_for_alert(act: Act, review: TradeReview, given: str) -> str:
    """As market operations gave it. Failing that, the id that the firm typed, less any words beside it."""
    trade = given or review.facts.trade
    if not (given or act.imported or review.party.house):
        pieces = trade.split()
        trade = " ".join(
            piece for piece in pieces if len(piece) < 3 or any(map(str.isdigit, piece)) or len(pieces) == 1
        )
        if not trade:
            raise Refusal("The request gives words in place of a trade id. Give the id for the alert.", field="trade")
        if trade.split() != pieces:
            act.warn(f"The alert gives the trade as “{trade}”, without the words that the firm typed beside it.")
    check_nameless(act, trade)
    return trade


def contract_for_alert(act: Act, review: TradeReview, given: str) -> str:
    """A firm's own words reach the market only by way of market operations."""
    if not takes_any_contract(act) or (not given and (act.imported or review.party.house)):
        return review.facts.contract_name
    if not given:
        act.warn("The alert names no contract, as you gave none. The firm's own words for it are not sent.")
    return given


def _alert(act: Act, review: TradeReview, headline: str, *more: tuple[str, object]) -> None:
    facts = review.facts
    lines = [
        ("Trade", facts.trade),
        ("Contract", review.contract_as_announced),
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
