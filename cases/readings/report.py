"""Who saw what, for auditors."""

from collections.abc import Iterator
from datetime import timedelta

from django import forms
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce

from cases.access.roles import Role
from cases.documents.models import Document
from cases.matters.models import Case, Matter
from cases.people.models import Account
from cases.readings.models import Read, What
from cases.reports.definition import Asking, Row, report
from cases.reports.filters import Span
from cases.search.named import named
from cases.tables import Cell, Link
from rulebooks.counting import end_of, start_of

RECENT = 30  # Days.
WHOLE_VENUE = (What.EXPORT, What.BACKUP)


class Filters(Span):
    person = forms.CharField(label="Name or e-mail address", required=False, max_length=200)
    case = forms.CharField(label="Case", required=False, max_length=200)

    field_order = ("person", "case")


def _asked(asking: Asking) -> QuerySet[Read]:
    person, case, since, until = (asking.filters.get(name) for name in ("person", "case", "since", "until"))
    cases, zone = asking.visible(Case), asking.venue.rulebook.tz
    hidden = Case.objects.filter(id=OuterRef("case_id")).exclude(id__in=cases)
    found = Read.objects.filter(~Exists(hidden), venue=asking.venue)
    if not (person or case or since or until):
        since = asking.today - timedelta(days=RECENT)
        asking.note = f"These are the last {RECENT} days. Give a person, a case or a date to look further back."
    if person:
        accounts = named(Account.objects.all(), person, "name") | Account.objects.filter(email__icontains=person)
        found = found.filter(Q(account__in=accounts) | Q(operator__icontains=person))
    if case and (one := cases.filter(reference__iexact=case).first()):
        found = found.filter(Q(case_id=one.id) | Q(what__in=WHOLE_VENUE, at__gte=one.opened_at))
        asking.note = "Full exports and backups made since the case was opened are included. Lists are not."
    elif case:
        found = found.none()
        asking.note = f"There is no case “{case}” that you may read. Give its whole reference."
    found = found.filter(at__gte=start_of(since, zone)) if since else found
    return found.filter(at__lt=end_of(until, zone)) if until else found


@report(
    "Who saw what",
    ("When", "Who", "What", "Case", "Title", "Through"),
    by=frozenset({Role.AUDITOR}),
    filters=Filters,
)
def reads(asking: Asking) -> Iterator[Row]:
    """Each download of a document, record, list or export, and each backup, newest first."""
    matter = Matter.objects.filter(id=OuterRef("matter_id"))
    found = _asked(asking).annotate(
        reference=Subquery(Case.objects.filter(id=OuterRef("case_id")).values("reference")),
        root=Subquery(matter.values(root=Coalesce("parent", "id"))),
        party=Subquery(matter.values("party__name")),
        title=Subquery(asking.visible(Document).filter(id=OuterRef("document_id")).values("title")),
    )
    for read in found.select_related("account").order_by("-at", "-id").iterator():
        who = f"{read.account.name} ({read.account.email})" if read.account else f"{read.operator}, on the server"
        case: Cell = read.reference or ("No longer held" if read.case_id else None)
        if read.root:
            case = Link(read.reference, "matter", (read.root,))
        if read.document_id:
            title = read.title or "No longer held"
        elif read.rows is not None:
            title = f"{read.listing} ({read.rows:,} row{'s' * (read.rows != 1)})"
        else:
            title = read.party
        at = read.at.astimezone(asking.venue.rulebook.tz).replace(microsecond=0)
        yield at, who, read.get_what_display(), case, title, read.get_via_display()
