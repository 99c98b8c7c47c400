"""Closed days from a spreadsheet."""

from functools import partial

from cases.access.roles import SECRETARY, Role
from cases.deadlines.closures import DayChange, checked_change, is_closed, store_changes
from cases.deadlines.sweep import MOST_RECOUNTS_A_PAGE, recount_pending
from cases.imports.kinds import Column, Kind, Line, Order, Verdict, register
from cases.imports.registers import YES_OR_NO, Taken, cleaned, import_entries, yes_or_no
from cases.imports.workspace import Workspace
from cases.people.venues import Venue
from cases.web.closures import DayForm
from rulebooks.wording import full_date

COLUMNS = (
    Column("day", "The date", True, "date", aliases="date, closed on, holiday date"),
    Column("reason", "It shows in every date that it affects", True, aliases="holiday, name, description, why"),
    Column("closed", "yes, or no to open a holiday. Yes, if empty", aliases="status, is closed"),
    Column("calendar", "federal, for the calendar of federal periods. The venue's own, if empty", aliases="regime"),
)
OWN = ("venue", "exchange", "own")
FIELDS = {name: DayForm.base_fields[name] for name in ("day", "reason")}


def take_day(order: Order, venue: Venue, cells: dict[str, str]) -> Taken:
    values = cleaned(cells, FIELDS, "day", "reason")
    closed = yes_or_no("closed", cells.get("closed", "yes"), YES_OR_NO | {"closed": True, "open": False})
    day, standing = values["day"], "closed" if closed else "a business day"
    regime = cells.get("calendar", "").casefold()
    regime = "" if regime in (*OWN, venue.id) else regime
    standing += f" on the {regime} calendar" if regime else ""
    if is_closed(venue, day, regime) == closed:
        return Taken((regime, day), Verdict.UNCHANGED, f"{full_date(day)} is {standing} already.")
    # How many deadlines moved is not told: it would count cases that the user may not see.
    change = checked_change(day, closed=closed, reason=values["reason"], regime=regime)
    return Taken((regime, day), Verdict.CHANGED, f"{full_date(day)} becomes {standing}.", change)


def store_days(order: Order, venue: Venue, changes: list[DayChange], space: Workspace) -> None:
    space.last_steps.append(partial(store_changes, venue, changes, order.by, order.now, order.actor))


def import_days(order: Order) -> list[Line]:
    lines = import_entries(order, COLUMNS, take_day, store=store_days)
    if not order.dry_run:
        # A command waits for the whole recount. A page leaves most of a long one to the job.
        recount_pending(order.now, most=MOST_RECOUNTS_A_PAGE if order.reader else None)
    return lines


CLOSED_DAYS = register(
    Kind(
        name="closed_days",
        title="Closed days",
        help="A row for each day. Open deadlines are counted again, and everyone concerned is told.",
        columns=COLUMNS,
        by=SECRETARY | {Role.ADMINISTRATOR},
        run=import_days,
    )
)
