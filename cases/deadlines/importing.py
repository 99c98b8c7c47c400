"""Closed days from a spreadsheet."""

from functools import partial

from cases.access.roles import SECRETARY, Role
from cases.deadlines.closures import change_day, is_closed
from cases.imports.kinds import Column, Kind, Order, Verdict, register
from cases.imports.registers import YES_OR_NO, Taken, cleaned, import_entries, yes_or_no
from cases.people.venues import Venue
from cases.web.closures import DayForm
from rulebooks.wording import full_date

COLUMNS = (
    Column("day", "The date", True, "date", aliases="date, closed on, holiday date"),
    Column("reason", "It shows in every date that it affects", True, aliases="holiday, name, description, why"),
    Column("closed", "yes, or no to open a holiday. Yes, if empty", aliases="status, is closed"),
)
FIELDS = {name: DayForm.base_fields[name] for name in ("day", "reason")}


def take_day(order: Order, venue: Venue, cells: dict[str, str]) -> Taken:
    values = cleaned(cells, FIELDS, "day", "reason")
    closed = yes_or_no("closed", cells.get("closed", "yes"), YES_OR_NO | {"closed": True, "open": False})
    day, standing = values["day"], "closed" if closed else "a business day"
    if is_closed(venue, day) == closed:
        return Taken(day, Verdict.UNCHANGED, f"{full_date(day)} is {standing} already.")
    # How many deadlines moved is not told: it would count cases that the user may not see.
    change_day(venue, day, closed=closed, reason=values["reason"], by=order.by, now=order.now)
    return Taken(day, Verdict.CHANGED, f"{full_date(day)} becomes {standing}.")


CLOSED_DAYS = register(
    Kind(
        name="closed_days",
        title="Closed days",
        help="A row for each day. Open deadlines are counted again, and everyone concerned is told.",
        columns=COLUMNS,
        by=SECRETARY | {Role.ADMINISTRATOR},
        run=partial(import_entries, columns=COLUMNS, take=take_day),
    )
)
