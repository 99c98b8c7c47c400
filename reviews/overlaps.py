"""Orders that can cover the same market or firm, so that ending one must not say that all is clear."""

from contextlib import suppress

from cases.actions.act import Act
from cases.log.administration import lock_chain
from cases.matters.models import Kind, Matter
from cases.names import fold, words
from reviews.ranges.tables import judge_for
from rulebooks.errors import RulebookError

EVERYTHING = {"all", "every", "whole", "entire", "exchange"}
GENERIC = {"the", "and", "in", "of", "market", "markets", "contract", "contracts", "future", "futures", "trading"}


def in_force_beside(act: Act, kind: type[Kind]) -> list[Kind]:
    """The venue's open matters of that kind, in other cases. Only what participants were told of them may be shown."""
    rows = Matter.objects.filter(venue=act.venue, kind=kind.KIND, closed=False).exclude(case=act.file.case.id)
    if act.imported:
        rows = rows.filter(opened_at__lte=act.at)  # A docket may tell of times before today's orders.
    else:
        lock_chain(act.venue)  # Two people may act at once.
    return [row for row in rows.select_related("case").order_by("opened_at") if isinstance(row, kind)]


def _words_of(act: Act, market: str) -> set[str]:
    """A listed contract's are those of its full name, whether it was given by code or by name."""
    with suppress(RulebookError):
        market = judge_for(act.venue).identify(market).name
    return {word.removesuffix("s") for word in words(market) if word not in GENERIC}


def same_market(act: Act, one: str, other: str) -> bool:
    return fold(one) == fold(other) or set() != _words_of(act, one) == _words_of(act, other)


def overlap(act: Act, one: str, other: str) -> bool:
    """Whether either may take in the other, as “Forest credits” does “Forest credits, 2024”, and “All markets” any."""
    first, second = _words_of(act, one), _words_of(act, other)
    return first <= second or second <= first or bool((first | second) & EVERYTHING) or fold(one) == fold(other)
