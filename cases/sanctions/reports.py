from collections.abc import Iterator

from cases.access.roles import VENUE_WIDE, Role
from cases.deadlines.models import Deadline, Status
from cases.federal.notices import is_awaited
from cases.reports.definition import Asking, Row, case_link, report
from cases.sanctions.models import Arrears, Sanctioned
from cases.sanctions.standing import ENFORCERS, in_force
from cases.sanctions.terms import BARS_TRADING


@report(
    "Overdue amounts",
    ("Case", "Party", "Last day", "Days overdue", "Paid", "Owed", "Where it stands"),
    by=VENUE_WIDE | {Role.BOARD},
    needs="payment",
)
def overdue(asking: Asking) -> Iterator[Row]:
    """For the Board. A fine is left out until its federal notice has taken effect."""
    missed = asking.visible(Deadline).filter(name="payment", status=Status.MISSED, owed=True)
    last_days = dict(missed.order_by("due").values_list("matter", "due"))
    for root in sorted(asking.matters(Sanctioned, id__in=list(last_days)), key=lambda root: last_days[root.id]):
        reported = root.parts(Arrears)[-1:]
        if reported or not is_awaited(root):
            last, ledger = last_days[root.id], root.ledger
            stage = "".join(arrears.state_label for arrears in reported)
            yield (
                case_link(root),
                root.party.name,
                last,
                (asking.today - last).days,
                ledger.paid,
                ledger.owed(asking.today),
                stage,
            )


@report("Suspensions and limits", ("Party", "Restraint", "May trade", "First day", "Last day"), by=ENFORCERS)
def restraints(asking: Asking) -> Iterator[Row]:
    """Those in force now. Any suspension or denial bars the trading system too."""
    current = in_force(asking.venue, asking.now)
    barred = {found.party_id for found in current if found.facts.sanction.kind in BARS_TRADING}
    for found in current:
        may_trade = "No" if found.party_id in barred else "Within the limit"
        yield found.party.name, str(found), may_trade, found.facts.first, found.last_day
