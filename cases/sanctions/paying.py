"""Tells a party how to pay: on its card, on its case's page, and in any letter that asks for money."""

from datetime import date, datetime
from decimal import Decimal

from cases.actions.act import Act
from cases.deadlines.models import Deadline
from cases.log.administration import log_change
from cases.matters.models import Case, Matter
from cases.people.models import Account
from cases.people.venues import Venue
from cases.sanctions.models import Sanctioned
from cases.sanctions.payee import HEADING, LABELS, Payee, directions

PAY = "record_payment"
PERIODS = ("payment", "arrears_notice")


def how_to_pay(act: Act, amount: Decimal | None, case: Case | None = None) -> tuple[str, str]:
    """A part for a letter. With nothing to pay its text is empty, so it is not printed.

    `case` is the one whose ledger has the debt, if that is not the letter's.
    """
    if not amount or amount < 0 or act.imported:
        return HEADING, ""
    return HEADING, "\n".join(f"{label}: {text}" for label, text in directions(case or act.file.case, amount, "Amount"))


def for_deadline(deadline: Deadline, root: Matter, today: date) -> list[tuple[str, str]]:
    """Lines for the card of a deadline that a payment meets."""
    if isinstance(root, Sanctioned) and deadline.name in (*PERIODS, *root.ALSO_MEETS.get(PAY, ())):
        return root.directions(today)
    return []


def set_payee(venue: Venue, values: dict[str, str], by: Account | None, now: datetime) -> None:
    """Where money goes is worth stealing, so each change is in the venue's log."""
    if not Payee.objects.filter(venue=venue, **values).exists():
        log_change(venue, by, now, "How to pay was changed", values={LABELS[k]: text for k, text in values.items()})
        Payee.objects.update_or_create(venue=venue, defaults=values)
