"""Reads and changes a venue's contracts. Each change is an event in the venue's own chain."""

from collections.abc import Mapping
from datetime import datetime

from django.db import transaction

from cases.access.roles import Audience
from cases.log.administration import append, lock_chain, log_change
from cases.names import matches
from cases.people.models import Account
from cases.people.venues import Venue
from cases.refusals import Refusal
from reviews.contracts.events import ContractAmended
from reviews.contracts.models import ContractChange
from rulebooks.contracts import Catalogue, Contract, cell_of, shipped
from rulebooks.trade_rules import RangeRules
from rulebooks.trades.tables import shipped_rows
from rulebooks.wording import listed

LABELS = {
    "name": "Name",
    "kind": "Kind",
    "code": "Code",
    "chapter": "Chapter",
    "underlying_code": "Code of its future",
    "lot_size": "Lot size",
    "unit": "Unit",
    "currency": "Currency",
    "tick": "Tick",
    "spot_month_limit": "Spot-month limit",
    "single_month_accountability": "Single-month accountability level",
    "all_month_accountability": "All-month accountability level",
    "range_group": "Range group",
    "underlying_range_group": "Its future's range group",
    "range_basis": "Group matched by",
    "non_reviewable_range": "Non-reviewable range",
    "range_below": "Range below fair value",
    "range_note": "Note on the range",
    "note": "Note",
}
OWN_RANGE = ("non_reviewable_range", "range_below")
GROUPS = ("range_group", "underlying_range_group")


def catalogue_of(venue: Venue) -> Catalogue:
    base, changed = shipped(venue.rulebook.contracts), []
    for change in ContractChange.objects.filter(venue=venue.id).order_by("id"):
        original = base.get(change.key)
        changed.append(Contract.from_row((original.row() if original else {}) | change.cells))
    return Catalogue([*base, *changed]) if changed else base


def ranges_today(venue: Venue, now: datetime) -> RangeRules | None:
    return venue.rulebook.in_force(venue.day_of(now)).trades.ranges


def search(catalogue: Catalogue, text: str) -> list[Contract]:
    """Exact matches come first. If no contract holds the words as typed, punctuation and gaps are ignored."""
    return catalogue.search(text) or [contract for contract in catalogue if matches(text, str(contract))]


def differences(old: Contract | None, new: Contract) -> dict[str, str]:
    before = old.row() if old else {}
    return {name: cell for name, cell in new.row().items() if cell != before.get(name, "")}


@transaction.atomic
def save_contract(
    venue: Venue, values: Mapping[str, object], *, key: str = "", reason: str = "", by: Account | None, now: datetime
) -> Contract:
    """Amends the contract `key` with `values` or, with no key, adds one."""
    lock_chain(venue)
    catalogue = catalogue_of(venue)
    old = catalogue.get(key)
    if key and old is None:
        raise Refusal(f"No contract has the key “{key}”.")
    before = old.row() if old else {}
    new = Contract.from_row(before | {name: cell_of(value) for name, value in values.items()})
    _check(catalogue, old, new)
    changed = differences(old, new)
    if not changed:
        raise Refusal("Nothing was changed.")
    _check_ranges(venue, old, changed, now)
    cells = differences(shipped(venue.rulebook.contracts).get(new.key), new)
    ContractChange.objects.update_or_create(venue=venue, key=new.key, defaults={"cells": cells})
    told = {
        LABELS[name]: f"{cell or 'not stated'} (was {before[name] or 'not stated'})" if old else cell
        for name, cell in changed.items()
    }
    told |= {"Reason": reason} if reason else {}
    what = f"Contract {'amended' if old else 'added'}: {new}"
    if old:
        append(venue, ContractAmended(what=what, subject=new.key, values=told, former=before), by, now)
    else:
        log_change(venue, by, now, what, subject=new.key, values=told, audience=Audience.STAFF)
    return new


def _check_ranges(venue: Venue, old: Contract | None, changed: Mapping[str, str], now: datetime) -> None:
    if old and changed.keys() & OWN_RANGE:
        raise Refusal("A range is amended from a stated time, so do that under Ranges.")
    rules = ranges_today(venue, now)
    groups = shipped_rows(rules.table) if rules and rules.table else {}
    for name in GROUPS:
        if groups and changed.get(name, "") not in ("", "option", *groups):
            raise Refusal(f"The table has no such group. Use {listed(groups, 'or')}.", field=name)


def _check(catalogue: Catalogue, old: Contract | None, new: Contract) -> None:
    if not (new.code or new.chapter):
        raise Refusal("Give it a code or a chapter, by which it can be found.", field="code")
    if old and new.key != old.key:
        raise Refusal(f"That would make it another contract than {old.key}. Add that one instead.")
    if not old and (taken := catalogue.get(new.key)):
        raise Refusal(f"{taken} is listed already. Amend that instead.", field="chapter" if new.chapter else "code")
    if new.range_below is not None and new.non_reviewable_range is None:
        raise Refusal("Give the range above fair value too.", field="non_reviewable_range")
    # The shipped lists repeat a code or two, but a further one would make a good name ambiguous.
    for name in differences(old, new).keys() & {"code", "name"}:
        for other in catalogue.matches(getattr(new, name), new.kind):
            if other.key != new.key and (name == "name" or other.kind == new.kind):
                raise Refusal(f"{other} has that {name} already.", field=name)
