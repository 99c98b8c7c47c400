"""Parties from a spreadsheet."""

from functools import partial

from cases.access.roles import CLERKS
from cases.imports.kinds import Column, Kind, Order, Verdict, register
from cases.imports.registers import Taken, cleaned, import_entries, yes_or_no
from cases.people.models import Party, name_key
from cases.people.register import Registrar
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.web.parties import DetailsForm, NewPartyForm
from rulebooks.wording import listed

COLUMNS = (
    Column("name", "The firm or individual", True, aliases="party, firm, company, member, firm name, member name"),
    Column("email", "For notices", aliases="e-mail, e-mail address, email address, contact email"),
    Column("address", "Where papers are served", aliases="postal address, mailing address, street address"),
    Column("since", "When that address came on the books. Today, if empty", kind="date", aliases="from, address since"),
    Column("participant", "yes or no: whether it is or was a participant", aliases="is member, is participant"),
    Column("left_on", "When notice of its leaving was received", kind="date", aliases="left, terminated, resigned"),
)
FIELDS = NewPartyForm.base_fields | {"left_on": DetailsForm.base_fields["left_on"]}


def take_party(order: Order, venue: Venue, cells: dict[str, str]) -> Taken:
    values = cleaned(cells, FIELDS, "name")
    name, address, since = values.pop("name"), values.pop("address", ""), values.pop("since", None)
    if since and not address:
        raise Refusal("Column “since” dates an address, and this row has none.")
    if "participant" in cells:
        values["participant"] = yes_or_no("participant", cells["participant"])
    if "email" in values:
        values["email"] = values["email"].lower()
    known = Party.objects.filter(venue=venue, key=name_key(name)).first()
    party, registrar = known or Party(venue=venue), Registrar(venue, order.by, order.now)
    changed = [column for column, value in values.items() if value != getattr(party, column)]
    if changed or not known:
        registrar.update(party, values if known else {"name": name, **values})
    since = since or venue.day_of(order.now)
    if address and party.address_on(since).split() != address.split():
        registrar.add_address(party, address, since)
        changed.append("address")
    if known and changed:
        return Taken(party.key, Verdict.CHANGED, f"New {listed(changed)}.")
    return Taken(party.key, Verdict.UNCHANGED if known else Verdict.ADDED)


PARTIES = register(
    Kind(
        name="parties",
        title="Parties",
        help="A row for each party. One that is on the books is amended, and an empty cell changes nothing.",
        columns=COLUMNS,
        by=CLERKS,
        run=partial(import_entries, columns=COLUMNS, take=take_party, copyable=True),
    )
)
