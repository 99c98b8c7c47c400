"""Brings in a docket: each row is one action, taken through the same guards as the pages."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime
from difflib import get_close_matches
from functools import lru_cache, partial
from pathlib import Path
from typing import Any
from uuid import UUID

from django.utils import timezone

from cases.actions.act import Importer
from cases.actions.batch import Batch, batched
from cases.actions.definition import ACTIONS, actions_named
from cases.actions.fields import parse_when
from cases.actions.inputs import column_of
from cases.actions.perform import Command, Outcome, perform, request_key
from cases.deadlines.expiry import catch_up
from cases.deadlines.recount import queue_if_calendar_changed
from cases.deadlines.sweep import recount_pending
from cases.imports.kinds import Column, Line, Order, Verdict, refused, written
from cases.imports.reach import CLOSED, Reach
from cases.imports.table import Row, keyword
from cases.imports.workspace import OVERTAKEN, Overtaken, Workspace, persistently, workspace
from cases.matters import reports
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.people.models import name_key
from cases.people.venues import Venue, rulebooks
from cases.refusals import Refusal
from cases.rows.reading import among
from rulebooks.counting import start_of
from rulebooks.errors import RulebookError
from rulebooks.schema import Rulebook
from rulebooks.wording import listed, words


@lru_cache(maxsize=1024)
def _amount_kind(action: str) -> str:
    """As money, 1.250 is over a thousand. As a price, it is one and a quarter."""
    fields = (item for found in actions_named(action) for item in found.input._declared_fields.items())
    signed = any(column_of(name, field) == "amount" and field.style.get("signed") for name, field in fields)
    return "price" if signed else "money"


COLUMNS = (
    Column("case", "Your own reference for it", True, aliases="case no, case number, case id, matter, matter no, ref"),
    Column("date", "When the step happened", True, "date", aliases="when, day, event date, action date"),
    Column("action", "The step, such as issue_charges", True, aliases="step, event, event type, activity"),
    Column("party", "It may be empty if the case has only one", aliases="respondent, applicant, firm, member"),
    Column("method", "Of service", aliases="service, service method, served by"),
    Column("choice", "What was asked for or decided", aliases="outcome, result, option"),
    Column("amount", "Of a fine, an offer or a payment", kind=_amount_kind, aliases="fine, sum, penalty"),
    Column("on", "The day of a hearing or a violation", kind="date", aliases="hearing date, violation date"),
    Column("until", "The last day allowed", kind="date", aliases="due, due date, deadline, extended to"),
    Column("subject", "The rule, period or contract concerned", aliases="rule, violation"),
    Column("people", "Names, separated by semicolons", aliases="panel, panelists"),
    Column("note", "Free text", aliases="notes, comment, remarks"),
)
REQUIRED = tuple(column.name for column in COLUMNS if column.required)
UNOPENED = "Case {} has not been opened by this date. Its first row must be one that opens a case."
LONGEST_REFERENCE = 100
Survey = Callable[[Venue, set[str], Mapping[UUID, CaseFile]], None]


@dataclass(frozen=True)
class Step:
    row: int
    when: date
    at: datetime
    cells: dict[str, str]
    key: str


def import_docket(
    path: Path, rulebook: str, now: datetime, *, dry_run: bool = False, as_of: date | None = None, **how: Any
) -> dict[str, Any]:
    """The command's report. `how` has any further fields of an `Order`."""
    book = rulebooks().get(rulebook)
    moment = reports.noon(as_of, book) if as_of else now
    report: dict[str, Any] = {"as_of": str(moment.astimezone(book.tz).date()), "refused": [], "late": [], "matters": []}
    report |= {"added": 0, "stored": False}

    def survey(venue: Venue, references: set[str], in_memory: Mapping[UUID, CaseFile]) -> None:
        cases = _with_linked(venue, references)
        report["matters"] = list(reports.matters(cases, venue, moment, {} if as_of else in_memory))

    order = Order(path=path, rulebook=rulebook, now=moment, dry_run=dry_run, **how)
    try:
        lines = take_docket(order, ignore_later=bool(as_of), survey=survey)
    except Refusal as refusal:
        return report | {"refused": [{"row": None, "message": refusal.message}]}
    return report | {
        "refused": [{"row": line.row, "message": line.message} for line in refused(lines)],
        "late": [line.row for line in lines if line.late],
        "added": written(lines),
        "stored": not dry_run and not refused(lines),
    }


def take_docket(order: Order, *, ignore_later: bool = False, survey: Survey | None = None) -> list[Line]:
    """`survey` is called with the cases' references while a dry run's work can still be read."""
    book = rulebooks().get(order.rulebook)
    unreadable: list[Line] = []
    steps = list(_steps(order.rows(COLUMNS), order.actions, book, unreadable))
    steps = [step for step in steps if not ignore_later or step.at <= order.now]
    steps.sort(key=lambda step: step.at.astimezone(book.tz).date())
    references, keys = {step.cells["case"] for step in steps}, [request_key(None, step.key) for step in steps]
    named = Case.objects.filter(venue=book.id).values_list("id", flat=True)
    stored = set(among(named, "reference", references))

    def attempt() -> list[Line]:
        lines = list(unreadable)
        recount_pending(min(order.now, timezone.now()), among=stored)
        with workspace() as space, space.logging(order) as venue:
            reach = Reach.of(order.reader, venue)
            with batched(venue, order.now.astimezone(UTC), references, keys) as batch:
                if set(batch.cases.values()) != stored:
                    # Someone has opened a case under one of its references, and its rows must not join that.
                    raise Refusal(OVERTAKEN)
                for done, step in enumerate(steps):
                    order.progress(done, len(steps))
                    lines.append(_line(step, batch, reach, space, order.importer))
                order.progress(len(steps), len(steps))
                for case in space.cases:
                    _catch_up_quietly(case, batch)
            if reach.is_outdated(venue, space.cases & (stored | reach.stored)):
                raise Overtaken
            if survey:
                survey(venue, references, {case: file for case, file in batch.files.items() if case in space.cases})
            space.keep = not order.dry_run and not refused(lines)
            space.last_steps.append(partial(queue_if_calendar_changed, venue, space.cases, batch.now))
        return sorted(lines)

    return persistently(attempt)


def _line(step: Step, batch: Batch, reach: Reach, space: Workspace, importer: Importer) -> Line:
    about, reference = _about(step.cells), step.cells["case"]
    try:
        outcome = _take(step, batch, reach, importer)
        reach.check_others(outcome.touched)
    except Refusal as refusal:
        message = reach.told(refusal.message, reference)
        return Line(step.row, about, Verdict.REFUSED, message, case=str(reach.seen.get(reference, "")))
    if not outcome.repeated:
        space.cases |= {outcome.case.id, *outcome.touched}
    verdict = Verdict.UNCHANGED if outcome.repeated else Verdict.ADDED
    return Line(step.row, about, verdict, "It was filed late." if outcome.late else "", late=outcome.late)


def _about(cells: Mapping[str, str]) -> str:
    parts = (cells.get("case"), cells.get("date"), words(cells.get("action", "")), cells.get("party"))
    return " · ".join(filter(None, parts))


def _with_linked(venue: Venue, references: set[str]) -> list[Case]:
    named = list(among(Case.objects.filter(venue=venue), "reference", references))
    roots = Matter.objects.filter(parent=None)
    facts = among(roots.values_list("stored_facts", flat=True), "case", (case.id for case in named))
    linked = among(roots.values_list("case", flat=True), "id", [link for own in facts for link in own.get("links", ())])
    return list({*named, *among(Case.objects.all(), "id", linked)})


def _steps(rows: list[Row], actions: Mapping[str, str], book: Rulebook, lines: list[Line]) -> Iterator[Step]:
    seen: Counter[str] = Counter()
    for row in rows:
        cells = {name: cell if name == "note" else " ".join(cell.split()) for name, cell in row.cells.items() if cell}
        cells |= {name: keyword(cells[name]) for name in ("action", "method", "choice") if name in cells}
        if ours := actions.get(cells.get("action", "")):
            cells["action"] = ours
        try:
            if row.problem:
                raise Refusal(row.problem)
            if missing := [name for name in REQUIRED if not cells.get(name)]:
                raise Refusal(f"Every row needs a {listed(missing)}, and this one has none.")
            if len(cells["case"]) > LONGEST_REFERENCE:
                raise Refusal(f"A case's reference can be at most {LONGEST_REFERENCE} characters.")
            when = parse_when(cells["date"])
        except (Refusal, RulebookError) as error:
            lines.append(Line(row.number, _about(cells), Verdict.REFUSED, str(error)))
            continue
        if isinstance(when, datetime):
            when = at = when.astimezone(book.tz) if when.tzinfo else when.replace(tzinfo=book.tz)
        else:
            at = start_of(when, book.tz)
        identity = json.dumps([book.id, _comparable(cells) | {"date": when.isoformat()}], sort_keys=True)
        seen[identity] += 1
        yield Step(row.number, when, at, cells, f"{identity}#{seen[identity]}")


def _comparable(cells: dict[str, str]) -> dict[str, str]:
    """The cells as they identify a row, whatever the spelling of a name or an amount."""
    same = {name: name_key(cell) if name in ("party", "people", "subject") else cell for name, cell in cells.items()}
    if "." in same.get("amount", ""):
        same["amount"] = same["amount"].rstrip("0").removesuffix(".")
    return same


def _take(step: Step, batch: Batch, reach: Reach, importer: Importer) -> Outcome:
    name, reference, venue, now = step.cells["action"], step.cells["case"], batch.venue, batch.now
    if step.at > now:
        raise Refusal("This row is dated in the future. Correct it, or look ahead with --dry-run --as-of.")
    if not (named := actions_named(name)):
        known = sorted({action.name for action in ACTIONS})
        guess = "".join(f" Did you mean {near}?" for near in get_close_matches(name, known, 1))
        raise Refusal(f"“{name}” is not an action.{guess}")
    opens = any(action.opens for action in named)
    if opens and not any(action.opens and action.on.KIND in venue.rulebook.procedures for action in named):
        raise Refusal(f"The rulebook of {venue} has no procedure that begins with {name}.")
    if reference in reach.hidden:
        raise Refusal((CLOSED if opens else UNOPENED).format(reference))
    new = request_key(None, step.key) not in batch.used_keys
    if new and reference in reach.live:
        raise Refusal(CLOSED.format(reference))
    matter = None if opens else _matter(batch, reference, step.cells.get("party", ""))
    if new and matter and (journal := batch.journal(batch.cases[reference])):
        matter = reach.target(journal, name, matter, step.at)
    command = Command(
        action=name,
        data=step.cells,
        reader=None,
        matter=matter,
        venue=venue.id,
        reference=reference,
        key=step.key,
        when=step.when,
        importer=importer,
    )
    return perform(command, now, batch=batch)


def _matter(batch: Batch, reference: str, party: str) -> UUID:
    journal = batch.journal(batch.cases[reference]) if reference in batch.cases else None
    roots = zip(journal.file.roots, journal.file.parties, strict=True) if journal else ()
    found = [(root.id, own.key, own.name) for root, own in roots]
    if not found:
        raise Refusal(UNOPENED.format(reference))
    matching = [matter for matter, key, _ in found if key == name_key(party) or not party]
    if len(matching) != 1:
        wrong = f"{party} is not a party to case {reference}" if party else f"Case {reference} has several parties"
        raise Refusal(f"{wrong}. Name {listed((name for _, _, name in found), 'or')} in the party column.")
    return matching[0]


def _catch_up_quietly(case: UUID, batch: Batch) -> None:
    with batch.step():
        if journal := batch.journal(case):
            catch_up(journal, batch.now)
            if journal.recorded:
                batch.keep(journal)
