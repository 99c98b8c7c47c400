"""The contract that an exemption is for, and the limits that its level is set beside."""

from typing import NamedTuple

from cases.actions.act import Act
from cases.people.venues import rulebooks
from cases.refusals import Refusal
from reviews.contracts.catalogue import catalogue_of
from rulebooks.contracts import Contract, shipped
from rulebooks.errors import RulebookError
from rulebooks.wording import listed

CONDITIONAL_CITE = "V §13(a)(ii)"


class Listing(NamedTuple):
    contract: Contract
    elsewhere: str = ""  # The other exchange that lists it.

    def __str__(self) -> str:
        return f"{self.contract}, listed by {self.elsewhere}" if self.elsewhere else str(self.contract)


def _reading(act: Act, name: str) -> tuple[str, ...]:
    value = reading.value if (reading := act.rulebook.readings.get(name)) else ()
    return (value,) if isinstance(value, str) else value


def look_up(act: Act, name: str) -> Listing | None:
    """The venue's own list comes first. Another venue's amendments are its own, so its list is read as shipped."""
    others = [rulebooks().get(other) for other in _reading(act, "other_contracts")]
    for catalogue, elsewhere in [(catalogue_of(act.venue), ""), *((shipped(b.contracts), b.name) for b in others)]:
        if found := catalogue.matches(name):
            return Listing(found[0], elsewhere) if len(found) == 1 else None
    return None


def named(act: Act, name: str) -> Listing | None:
    """A docket may name a contract that is not listed, or no longer is."""
    if (listing := look_up(act, name)) or act.imported:
        return listing
    try:
        return Listing(catalogue_of(act.venue).find(name))
    except RulebookError as error:
        raise Refusal(f"An exemption is for one listed contract (V §13(a)(i)). {error}", field="subject") from None


def beside_limit(level: int | None, listing: Listing | None) -> str:
    limit = listing.contract.spot_month_limit if listing else None
    if limit:
        return f"{f'{level:,} lots' if level else 'Not stated'}, against a spot-month limit of {limit:,} lots"
    return f"{level:,} lots, with no spot-month limit entered for the contract" if level else ""


def limit_lacking(act: Act, listing: Listing | None) -> str | None:
    """Why the most that a conditional limit may be cannot be worked out yet."""
    codes, multiples = _reading(act, "conditional_contracts"), _reading(act, "conditional_multiple")
    if not (codes and multiples and listing):
        return None
    base = look_up(act, codes[0])
    if base and base.contract.spot_month_limit and base.contract.lot_size and listing.contract.lot_size:
        return None
    return (
        f"The conditional limit is at most {multiples[0]} times the spot-month limit of {codes[0]} "
        f"({CONDITIONAL_CITE}). Before it can be granted, staff must enter that limit, and any missing lot size, "
        "under Contracts."
    )


def check_conditional(act: Act, listing: Listing | None, level: int | None, *, granting: bool = False) -> None:
    codes, multiples = _reading(act, "conditional_contracts"), _reading(act, "conditional_multiple")
    if not (codes and multiples and multiples[0].isdecimal()):
        raise Refusal(f"The rulebook of {act.venue} sets no conditional limit ({CONDITIONAL_CITE}).")
    if listing is None or listing.contract.code not in codes:
        raise Refusal(f"The conditional limit is only for {listed(codes)} ({CONDITIONAL_CITE}).", field="subject")
    if level is None:
        return
    own, base, multiple = listing.contract, look_up(act, codes[0]), int(multiples[0])
    if not (base and base.contract.spot_month_limit and base.contract.lot_size and own.lot_size):
        problem = str(limit_lacking(act, listing))
        if granting:
            raise Refusal(problem, field="level")
        act.warn(problem)
        return
    limit = base.contract.spot_month_limit
    most = int(multiple * limit * base.contract.lot_size // own.lot_size)
    if level > most:
        raise Refusal(
            f"The conditional limit is at most the equivalent of {multiple} times the {limit:,}-lot spot-month limit "
            f"of {codes[0]} ({CONDITIONAL_CITE}). In {own.code}, that is {most:,} lots.",
            field="level",
        )
