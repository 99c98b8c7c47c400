"""Parties from a spreadsheet."""

from functools import partial

from cases.access.roles import CLERKS
from cases.imports.kinds import Column, Kind, Order, Verdict, register
from cases.imports.registers import Taken, cleaned, import_entries, yes_or_no
from cases.imports.workspace import Workspace
from cases.people.models import Address, Party, name_key
from cases.people.register import Registrar, _labelled
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.rows.plain import made, shape_of
from cases.rows.reading import AT_A_TIME, prepared
from cases.rows.writing import Changes
from cases.web.parties import DetailsForm, NewPartyForm
from rulebooks.wording import listed, long_date

COLUMNS = (
    Column("name", "The firm or individual", True, aliases="party, firm, company, member, firm name, member name"),
    Column("email", "For notices", aliases="e-mail, e-mail address, email address, contact email"),
    Column("address", "Where papers are served", aliases="postal address, mailing address, street address"),
    Column("since", "When that address came on the books. Today, if empty", kind="date", aliases="from, address since"),
    Column("participant", "yes or no: whether it is or was a participant", aliases="is member, is participant"),
    Column("left_on", "When notice of its leaving was received", kind="date", aliases="left, terminated, resigned"),
)
FIELDS = {name: NewPartyForm.base_fields[name] for name in ("name", "email", "address", "since")}
FIELDS["left_on"] = DetailsForm.base_fields["left_on"]

_party_named = prepared(lambda venue, key: Party.objects.filter(venue=venue, key=key))


def take_party(order: Order, venue: Venue, cells: dict[str, str]) -> Taken:
    values = cleaned(cells, FIELDS, "name")
    name, address, since = " ".join(values.pop("name").split()), values.pop("address", ""), values.pop("since", None)
    if since and not address:
        raise Refusal("Column “since” dates an address, and this row has none.")
    if "participant" in cells:
        values["participant"] = yes_or_no("participant", cells["participant"])
    if "email" in values:
        values["email"] = values["email"].lower()
    known = _party_named.first(venue.id, name_key(name))
    party = known or made(Party, venue_id=venue.id, name=name, key=name_key(name))
    changed = {column: value for column, value in values.items() if value != getattr(party, column)}
    rows, registrar, before = Changes(), Registrar(venue, order.by, order.now), shape_of(Party).pick(vars(party))
    vars(party).update(changed)
    if not known:
        rows.add(party)
        registrar.log(f"{party} was added", party, _labelled(party, {"name": name, **changed}))
    elif changed:
        rows.alter(party, before, shape_of(Party).pick(vars(party)))
        registrar.log(f"{party} was updated", party, _labelled(party, changed))
    since = since or venue.day_of(order.now)
    if address and (not known or party.address_on(since).split() != address.split()):
        rows.add(made(Address, party_id=party.id, lines=address, since=since))
        registrar.log(f"{party} has a new address from {long_date(since)}", party, {"Address": address})
        changed["address"] = address
    if known and changed:
        return Taken(party.key, Verdict.CHANGED, f"New {listed(changed)}.", rows)
    return Taken(party.key, Verdict.UNCHANGED if known else Verdict.ADDED, change=rows)


def store_parties(order: Order, venue: Venue, changes: list[Changes], space: Workspace) -> None:
    for start in range(0, len(changes), AT_A_TIME):
        together = Changes()
        for rows in changes[start : start + AT_A_TIME]:
            together.extend(rows)
        together.store()


PARTIES = register(
    Kind(
        name="parties",
        title="Parties",
        help="A row for each party. One that is on the books is amended, and an empty cell changes nothing.",
        columns=COLUMNS,
        by=CLERKS,
        run=partial(import_entries, columns=COLUMNS, take=take_party, store=store_parties),
    )
)
