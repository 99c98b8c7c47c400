"""The site's lists as tables, for export. Each is handed the rows that its page may show, and adds none."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from cases.deadlines.models import Deadline, Status
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.people.invitations import progress
from cases.people.models import Party, Person
from cases.people.venues import Venue
from cases.search.results import Hit
from cases.tables import Cell, Listing, Table, yes_or_no
from cases.web.filters import at_venue, sides
from cases.webhooks.models import Delivery
from rulebooks import describing
from rulebooks.schema import Rulebook
from rulebooks.wording import long_date, words


def _lines(pairs: Iterable[tuple[str, str]]) -> str:
    return "\n".join(f"{label}: {text}" for label, text in pairs)


def _time_due(deadline: Deadline) -> str | None:
    return f"{deadline.count.due_at:%H:%M}" if deadline.count.due_at else None


def cases(matters: Iterable[Any]) -> Listing:
    """They come from `with_next_deadline`."""
    columns = ("Case", "Party", "Kind", "Opened", "State", "Fine or fee", "Next", "Due", "Overdue", "Venue")
    rows = (
        (
            *(m.case.reference, m.heading, m.TITLE, m.case.local(m.opened_at).date(), m.state_label, m.amount),
            *((m.next["title"], m.next["due"]) if m.next else (None, None)),
            *(yes_or_no(bool(m.next) and m.next["status"] == Status.MISSED), m.venue_id),
        )
        for m in matters
    )
    return Listing("Cases", columns, rows)


def home(
    due: Mapping[str, QuerySet[Deadline]], matters: Mapping[str, QuerySet[Matter]], filings: Iterable[Mapping[str, Any]]
) -> Listing:
    """Each row names the list that it is from. A deadline's date is its last day, and a matter's its first."""

    def rows() -> Iterator[Sequence[Cell]]:
        for title, deadlines in due.items():
            for d in deadlines.iterator():
                at = _time_due(d)
                yield title, d.case.reference, d.party.name, d.title, d.due, at, d.get_status_display(), d.venue_id
        for title, found in matters.items():
            for m in found.iterator():
                what, day = str(m) if m.parent_id else m.TITLE, m.case.local(m.opened_at).date()
                yield title, m.case.reference, m.heading, what, day, None, m.state_label, m.venue_id
        for filing in filings:
            row, event = filing["row"], filing["event"]
            moment = at_venue(row.occurred_at, row.venue_id)
            when, late = (moment.date(), f"{moment:%H:%M}"), "Late" if event.late else None
            yield "New filings", row.reference, row.party and row.party.name, event.title(), *when, late, row.venue_id

    return Listing("What needs doing", ("List", "Case", "Party", "What", "Date", "Time", "Status", "Venue"), rows())


def parties(found: Iterable[Party]) -> Table:
    rows = [(party.name, party.email, yes_or_no(party.participant), party.left_on) for party in found]
    return Table("Parties", ("Name", "E-mail address", "Participant", "Left on"), rows)


def queue(body: str, items: Iterable[Any]) -> Table:
    columns = ("Case", "Party", "Kind", "Question", "Waiting since", "Where it stands", "Papers", "Votes", "Stood down")
    rows = [
        (
            *(item.matter.file.case.reference, item.matter.root.heading, item.matter.root.TITLE),
            *(str(item.matter) if item.matter.parent_id else "", item.since, item.standing),
            *("\n".join(paper.title for paper in item.papers), item.votes, "\n".join(item.recused)),
        )
        for item in items
    ]
    return Table(f"Awaiting the {body}", columns, rows)


def month(
    first: date, days: Iterable[tuple[date, str | None, Sequence[tuple[str, Matter]], Iterable[Deadline]]]
) -> Table:
    rows: list[Sequence[Cell]] = []
    for day, closed, sittings, deadlines in days:
        if closed and day.weekday() < 5:
            rows.append((day, None, "Closed day", closed, None, None, None))
        rows += [(day, None, "Sitting", what, m.case.reference, m.party.name, None) for what, m in sittings]
        for due in deadlines:
            at = _time_due(due)
            rows.append((day, at, "Deadline", due.title, due.case.reference, due.party.name, due.get_status_display()))
    return Table(f"Calendar {first:%Y-%m}", ("Date", "Time", "Sort", "What", "Case", "Party", "Status"), rows)


def pool(members: Iterable[tuple[Person, date | None, str]]) -> Table:
    rows = [
        (
            *(person.name, "Public" if person.public else person.participant_class, person.term_from, ends),
            "\n".join(f"{tie.party} ({str(tie).lower()})" for tie in person.affiliations.all()),
            f"No: {obstacle}" if obstacle else "Yes",
        )
        for person, ends, obstacle in members
    ]
    return Table("Panel pool", ("Name", "Class", "Term began", "Term ends", "Ties", "Can sit"), rows)


def accounts(people: Iterable[Person]) -> Table:
    rows = [
        (
            *(person.name, person.email, ", ".join(held.get_role_display() for held in person.roles.all())),
            progress(person, timezone.now()),
        )
        for person in people
    ]
    return Table("Accounts", ("Name", "E-mail address", "Roles", "Account"), rows)


def periods(book: Rulebook, day: date) -> Table:
    rows = [
        (
            *(title, span, yes_or_no(bool(period.extendable)), words(period.regime or "").capitalize()),
            _lines((method, str(adds)) for method, adds in period.adds.items()),
            *(period.if_missed, sides(list(period.whose)), period.cite),
        )
        for title, span, period in describing.periods(book)
    ]
    columns = ("Period", "Length", "Can be extended", "Regime", "Added for service", "If it passes", "Whose", "Rule")
    return Table(f"Periods on {day.isoformat()}", columns, rows)


def closed_days(year: int, days: Iterable[tuple[date, str | None, bool]]) -> Table:
    rows = [(day, yes_or_no(bool(why)), why, yes_or_no(changed)) for day, why, changed in days]
    return Table(f"Closed days {year}", ("Date", "Closed", "Reason", "Changed here"), rows)


def changes(venue: Venue, stored: Iterable[StoredEvent]) -> Table:
    events = ((row, event_of(row)) for row in stored)
    zone = venue.rulebook.tz
    rows = [(row.occurred_at.astimezone(zone), row.actor, e.title(), _lines(e.details())) for row, e in events]
    return Table("Changes", ("When", "By", "Change", "Particulars"), rows)


def mail(venue: Venue, messages: Iterable[Mail]) -> Table:
    """Without their bodies, which can hold private links."""
    zone = venue.rulebook.tz
    rows = [(m.queued_at.astimezone(zone), m.to, m.subject, m.get_status_display(), m.error) for m in messages]
    return Table("Mail", ("Queued", "To", "Subject", "Status", "Error"), rows)


def deliveries(venue: Venue, sent: Iterable[Delivery]) -> Table:
    zone = venue.rulebook.tz
    rows = [
        (d.queued_at.astimezone(zone), d.endpoint.name, d.type, str(d.key), d.get_status_display(), d.tries, d.error)
        for d in sent
    ]
    return Table("Webhook deliveries", ("Queued", "Webhook", "Type", "Id", "Status", "Tries", "Error"), rows)


def hits(found: Iterable[Hit]) -> Table:
    rows = [
        (
            *(hit.matter.case.reference, hit.matter.heading, hit.kind.capitalize(), hit.title),
            *(
                hit.matter.case.local(hit.at).date(),
                "".join(piece.text for piece in hit.snippet),
                yes_or_no(hit.struck),
            ),
        )
        for hit in found
    ]
    return Table("Search results", ("Case", "Party", "Sort", "Title", "Date", "Words", "Struck"), rows)


def publications(title: str, entries: Iterable[Matter]) -> Table:
    """Only their `facts` may be shown."""
    rows = [
        (f.day, f.sort, f.headline, _lines(f.lines), _lines((long_date(day), text) for day, text in f.later))
        for f in (entry.facts for entry in entries)
    ]
    return Table(title, ("Posted", "Sort", "Heading", "Particulars", "Added since"), rows)
