"""Contracts, or their limits, from a spreadsheet."""

from django.db import transaction

from cases.imports.kinds import Column, Kind, Line, Order, Verdict, refused, register
from cases.imports.registers import Taken, cleaned, import_entries
from cases.imports.table import keyword
from cases.people.venues import Venue
from cases.publications.announcing import announce_for_venue
from cases.refusals import Refusal
from reviews.contracts.catalogue import GROUPS, LABELS, OWN_RANGE, catalogue_of, ranges_today, save_contract
from reviews.contracts.models import ContractChange
from reviews.contracts.pages import EDITORS, ContractForm
from rulebooks.contracts import DECIMALS, LOTS, Catalogue, Contract
from rulebooks.wording import listed

MOST_TOLD = 20
FIELDS = ContractForm.base_fields
READ_AS = dict.fromkeys(DECIMALS, "price") | dict.fromkeys(("lot_size", *LOTS), "number")
_DESCRIBED = {
    column.name: column
    for column in (
        Column("code", "It may be empty where the chapter is given", True, aliases="symbol, ticker, contract code"),
        Column("name", "Needed for a new contract", aliases="contract, contract name, product, description"),
        Column("kind", "future or option. A new contract is a future, if empty", aliases="type, contract type"),
        Column("reason", "It is logged with the change"),
    )
}
COLUMNS = tuple(
    _DESCRIBED.get(name) or Column(name, LABELS[name], kind=READ_AS.get(name, ""), aliases=LABELS[name])
    for name in dict.fromkeys(["code", *FIELDS])
)


def _listed_already(catalogue: Catalogue, chapter: str, code: str, kind: str) -> Contract | None:
    if chapter:
        return catalogue.get(chapter)
    found = [contract for contract in catalogue.matches(code, kind) if kind in ("", contract.kind)]
    if len(found) > 1:
        raise Refusal(f"“{code}” names {listed(found)}. Say which, by its chapter or kind.")
    return found[0] if found else None


def take_contract(order: Order, venue: Venue, cells: dict[str, str]) -> Taken:
    values = cleaned(cells | ({"kind": keyword(cells["kind"])} if "kind" in cells else {}), FIELDS)
    reason = values.pop("reason", "")
    old = _listed_already(catalogue_of(venue), *(values.get(name, "") for name in ("chapter", "code", "kind")))
    if old is None and "name" not in values:
        raise Refusal("No contract has that code or chapter. To add one, give its name too.")
    if old:
        same = {name for name in ("code", "chapter") if values.get(name, "").lower() == getattr(old, name).lower()}
        values = {name: value for name, value in values.items() if name not in same and value != getattr(old, name)}
        if not values:
            return Taken(old.key, Verdict.UNCHANGED)
    rules = ranges_today(venue, order.now)
    if unused := sorted(values.keys() & (OWN_RANGE if rules and rules.table else GROUPS)):
        raise Refusal(f"Column “{unused[0]}”: this venue does not set its ranges that way. Leave it empty.")
    new = save_contract(venue, values, key=old.key if old else "", reason=reason, by=order.by, now=order.now)
    if old:
        return Taken(new.key, Verdict.CHANGED, f"{new}: new {listed(LABELS[name].lower() for name in values)}.")
    return Taken(new.key, Verdict.ADDED, str(new))


def import_contracts(order: Order) -> list[Line]:
    """Participants get one notice for the whole file."""
    lines = import_entries(order, columns=COLUMNS, take=take_contract, tables=(ContractChange,))
    changes = [line for line in lines if line.verdict in (Verdict.ADDED, Verdict.CHANGED)]
    if changes and not order.dry_run and not refused(lines):
        told = [("Added" if line.verdict == Verdict.ADDED else "Amended", line.message) for line in changes[:MOST_TOLD]]
        told += [("Others", f"{len(changes) - MOST_TOLD:,} more")] if len(changes) > MOST_TOLD else []
        with transaction.atomic():
            venue, where = (
                Venue.objects.get(id=order.rulebook),
                ("Their terms and limits", "See Contracts in the portal."),
            )
            announce_for_venue(
                venue, order.by, order.now, "Contract", "The list of contracts has changed", [*told, where]
            )
    return lines


CONTRACTS = register(
    Kind(
        name="contracts",
        title="Contracts",
        help="A row for each contract. One that is listed is amended, and an empty cell changes nothing.",
        columns=COLUMNS,
        by=EDITORS,
        needs="contracts",
        run=import_contracts,
    )
)
