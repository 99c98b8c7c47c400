"""What panelists are owed for their sittings (VI §5(a)6)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from math import ceil
from uuid import UUID

from cases.access.roles import SECRETARY, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, struck_entries
from cases.refusals import Refusal
from cases.reports.definition import Asking, Row, case_link, report
from disciplinary.entries import entered
from disciplinary.hearings.events import PanelistPaid, SittingRecorded
from disciplinary.hearings.models import Hearing
from disciplinary.hearings.panels import SEATED
from rulebooks.wording import long_date, money

CITE = "VI §5(a)6"
SITTING_HOURS = 4


class SittingInput(fields.Input):
    choice = fields.choice(
        "What it was", {"hearing": "Hearing", "conference": "Conference", "deliberation": "Deliberation"}
    )
    on = fields.day("Date", lies="past")
    hours = fields.money("Hours", least="0.01", column="amount", unit="")
    rate = fields.money("Rate for each sitting", optional=True, help="Leave it empty for the rate that was last used.")


def _last_rate(act: Act) -> Decimal:
    rows = StoredEvent.objects.filter(venue=act.venue).exclude(salt="").order_by("-id")
    for row in rows.filter(type=SittingRecorded.__name__).iterator():
        if row.entry not in struck_entries(list(rows.filter(case_id=row.case_id, type=EntryStruck.__name__))):
            return Decimal(vars(event_of(row))["rate"])
    return Decimal(0)


def _seated_on(hearing: Hearing) -> date | None:
    return next((hearing.file.case.local(step.at).date() for step in hearing.trail if step.state in SEATED), None)


def _warn_if_recorded(act: Act, hearing: Hearing, form: Form) -> None:
    """The Secretary and the hearing attorney can each enter it. Respondents who are heard together share one panel."""
    panel = {seat.person_id for seat in hearing.seats(Role.PANELIST)}
    for row, earlier in entered(hearing.case_id, SittingRecorded):
        same = (earlier.sort, earlier.day) == (form["choice"], form["on"]) and panel & dict(earlier.panel).keys()
        if same and (act.reader is None or act.reader.sees(act.file, row.party_id, row.audience)):
            act.warn(
                f"{row.actor} has already recorded a {earlier.sort} of {earlier.hours} hours on "
                f"{long_date(earlier.day)}. If this is the same sitting, it would be paid twice ({CITE})."
            )


@action(
    "Record a sitting",
    on=Hearing,
    by=SECRETARY | {Role.ATTORNEY},
    input=SittingInput,
    cite=CITE,
    # A deliberation is paid once the panel has decided, so a sitting can be recorded after the hearing has ended.
    unless=lambda hearing: None if _seated_on(hearing) else f"No panel has been named ({CITE}).",
    briefing=lambda act, hearing: [("The rate that was last used", _last_rate(act) or None)],
    group=Group.PEOPLE,
)
def record_sitting(act: Act, hearing: Hearing, form: Form) -> None:
    """Each member now on the panel is paid for each sitting of up to four hours, and for one deliberation."""
    hours: Decimal = form["hours"]
    if (named := _seated_on(hearing)) and form["on"] < named:
        raise Refusal(f"The panel was named on {long_date(named)}, so did not sit sooner ({CITE}).", field="on")
    if hours > 24:
        raise Refusal(f"A day has 24 hours. Record each day by itself ({CITE}).", field="hours")
    _warn_if_recorded(act, hearing, form)
    paid = int(not hearing.facts.deliberated) if form["choice"] == "deliberation" else ceil(hours / SITTING_HOURS)
    rate = _last_rate(act) if form["rate"] is None else form["rate"]
    if not paid:
        act.warn(f"Only one deliberation is paid ({CITE}), so nothing is owed for this one.")
    elif not rate:
        act.warn("No rate has been given, so this sitting is counted and nothing is owed for it.")
    panel = tuple((seat.person_id, seat.name) for seat in hearing.seats(Role.PANELIST))
    act.record(
        SittingRecorded(
            matter=hearing.id,
            sort=form["choice"],
            day=form["on"],
            hours=f"{hours.normalize():f}",
            paid=paid,
            rate=rate,
            panel=panel,
        )
    )


def _owed(act: Act, hearing: Hearing) -> fields.Options:
    return [(str(person), fees.name) for person, fees in hearing.facts.fees.items() if fees.owed > 0]


class FeeInput(fields.Input):
    member = fields.Option("Panelist", _owed, column="people")
    amount = fields.money("Amount paid", least="0.01")


@action(
    "Record a payment to a panelist",
    on=Hearing,
    by=SECRETARY,
    input=FeeInput,
    cite=CITE,
    unless=lambda hearing: (
        None
        if any(fees.owed > 0 for fees in hearing.facts.fees.values())
        else f"No panelist is owed anything ({CITE})."
    ),
    briefing=lambda act, hearing: [(f"Owed to {fees.name}", fees.owed) for fees in hearing.facts.fees.values()],
    group=Group.PEOPLE,
)
def pay_panelist(act: Act, hearing: Hearing, form: Form) -> None:
    person = UUID(form["member"])
    fees = hearing.facts.fees[person]
    if form["amount"] > fees.owed:
        raise Refusal(
            f"{money(form['amount'])} is more than the {money(fees.owed)} owed to {fees.name} ({CITE}).", field="amount"
        )
    for row, earlier in entered(hearing.case_id, PanelistPaid):
        same = (earlier.matter, earlier.person, earlier.amount) == (hearing.id, person, form["amount"])
        if same and act.venue.day_of(row.occurred_at) == act.today:
            act.warn(f"{row.actor} has already recorded {money(earlier.amount)} paid to {fees.name} on that day.")
    act.record(PanelistPaid(matter=hearing.id, person=person, name=fees.name, amount=form["amount"]))


@report(
    "Panelists' sittings",
    ("Panelist", "Case", "Sittings", "Earned", "Paid", "Owed"),
    by=SECRETARY | {Role.AUDITOR, Role.PANELIST},
    needs="charges",
)
def sittings(asking: Asking) -> Iterator[Row]:
    """Paid sittings, and what is owed for them. A panelist sees only their own."""
    total = Decimal(0)
    for hearing in asking.matters(Hearing, stored_facts__has_key="fees"):
        everyone = asking.reader.sees(hearing.file, hearing.party_id, Audience.SECRETARIAT)
        for person, fees in sorted(hearing.facts.fees.items(), key=lambda item: item[1].name):
            if everyone or person in asking.reader.people:
                total += fees.owed
                yield fees.name, case_link(hearing), fees.sittings, fees.earned, fees.earned - fees.owed, fees.owed
    asking.note = f"Owed in all: {money(total)}."
