"""The docket, as the import page offers it."""

from cases.access.roles import CLERKS, Audience
from cases.actions.definition import ACTIONS, openers
from cases.imports.docket import COLUMNS, take_docket
from cases.imports.kinds import Kind, Line, Order, refused, register, written
from cases.log.administration import log_change
from cases.people.venues import Venue
from rulebooks.schema import Rulebook


def _actions(book: Rulebook) -> dict[str, str]:
    procedures = {opener.on for opener in openers(book)}
    return {action.name: action.title for action in ACTIONS if any(map(action.fits, procedures))}


def _run(order: Order) -> list[Line]:
    lines = take_docket(order)
    if written(lines) and not order.dry_run and not refused(lines):
        # The file's name and size are left out: not all staff may see all its cases.
        log_change(Venue.on(order.rulebook), order.by, order.now, "A docket was imported", audience=Audience.STAFF)
    return lines


register(
    Kind(
        name="docket",
        title="A docket of cases",
        help="A row for each step of each case. They are taken in date order, under the same rules as the pages.",
        columns=COLUMNS,
        by=CLERKS,
        run=_run,
        actions=_actions,
    )
)
