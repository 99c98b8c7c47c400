"""Brings in a docket: each row is one action, taken through the same guards as the pages."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from difflib import get_close_matches
from pathlib import Path
from typing import Any
from uuid import UUID

from cases.actions.definition import ACTIONS, openers
from cases.actions.fields import parse_when
from cases.actions.inputs import COLUMNS
from cases.actions.locking import commit, lock
from cases.actions.perform import Command, Outcome, perform
from cases.deadlines.expiry import catch_up
from cases.imports.table import Row, keyword, read_table
from cases.imports.workspace import workspace
from cases.matters import reports
from cases.matters.models import Case, Matter
from cases.people.models import name_key
from cases.people.venues import Venue, rulebooks
from cases.refusals import Refusal
from rulebooks.counting import start_of
from rulebooks.errors import RulebookError
from rulebooks.schema import Rulebook
from rulebooks.wording import listed

REQUIRED = ("case", "date", "action")
LONGEST_REFERENCE = 100


@dataclass(frozen=True)
class Step:
    row: int
    when: date
    at: datetime
    cells: dict[str, str]
    key: str


def import_docket(
    path: Path, rulebook: str, now: datetime, *, dry_run: bool = False, as_of: date | None = None
) -> dict[str, Any]:
    book = rulebooks().get(rulebook)
    moment = reports.noon(as_of, book) if as_of else now
    report: dict[str, Any] = {"as_of": str(moment.astimezone(book.tz).date()), "refused": [], "late": [], "matters": []}
    report |= {"added": 0, "stored": False}
    try:
        steps = list(_steps(read_table(path, REQUIRED, COLUMNS), book, report["refused"]))
        steps = [step for step in steps if not as_of or step.at <= moment]
        with workspace() as space:
            venue = Venue.on(rulebook)
            for step in sorted(steps, key=lambda step: step.at.astimezone(book.tz).date()):
                try:
                    outcome = _take(step, venue, moment)
                except Refusal as refusal:
                    report["refused"].append({"row": step.row, "message": refusal.message})
                    continue
                report["late"] += [step.row] * outcome.late
                if not outcome.repeated:
                    report["added"] += 1
                    space.cases |= {outcome.case.id, *outcome.touched}
            for case in space.cases:
                _catch_up_quietly(case, moment)
            cases = _with_linked(venue, {step.cells["case"] for step in steps})
            report["matters"] = list(reports.matters(cases, venue, moment))
            space.keep = not dry_run and not report["refused"]
        report["stored"] = space.keep
    except Refusal as refusal:
        report["refused"].append({"row": None, "message": refusal.message})
    report["refused"].sort(key=lambda entry: entry["row"] or 0)
    report["late"].sort()
    return report


def _with_linked(venue: Venue, references: set[str]) -> list[Case]:
    roots = Matter.objects.filter(venue=venue, parent=None).values_list("id", "case", "case__reference", "stored_facts")
    linked = {link for _, _, name, facts in roots if name in references for link in facts.get("links", ())}
    wanted = {case for matter, case, name, _ in roots if name in references or str(matter) in linked}
    return [case for case in Case.objects.filter(venue=venue) if case.id in wanted]


def _steps(rows: list[Row], book: Rulebook, refused: list[dict[str, Any]]) -> Iterator[Step]:
    seen: Counter[str] = Counter()
    for row in rows:
        cells = {name: cell if name == "note" else " ".join(cell.split()) for name, cell in row.cells.items() if cell}
        cells |= {name: keyword(cells[name]) for name in ("action", "method", "choice") if name in cells}
        try:
            if row.problem:
                raise Refusal(row.problem)
            if missing := [name for name in REQUIRED if not cells.get(name)]:
                raise Refusal(f"Every row needs a {listed(missing)}, and this one has none.")
            if len(cells["case"]) > LONGEST_REFERENCE:
                raise Refusal(f"A case's reference can be at most {LONGEST_REFERENCE} characters.")
            when = parse_when(cells["date"])
        except (Refusal, RulebookError) as error:
            refused.append({"row": row.number, "message": str(error)})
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


def _take(step: Step, venue: Venue, now: datetime) -> Outcome:
    name, reference = step.cells["action"], step.cells["case"]
    if step.at > now:
        raise Refusal("This row is dated in the future. Correct it, or look ahead with --dry-run --as-of.")
    known = sorted({action.name for action in ACTIONS})
    if name not in known:
        guess = "".join(f" Did you mean {near}?" for near in get_close_matches(name, known, 1))
        raise Refusal(f"“{name}” is not an action.{guess}")
    opens = any(action.name == name and action.opens for action in ACTIONS)
    if opens and not any(action.name == name for action in openers(venue.rulebook)):
        raise Refusal(f"The rulebook of {venue} has no procedure that begins with {name}.")
    matter = None if opens else _matter(venue, reference, step.cells.get("party", ""))
    command = Command(
        action=name,
        data=step.cells,
        reader=None,
        matter=matter,
        venue=venue.id,
        reference=reference,
        key=step.key,
        when=step.when,
    )
    return perform(command, now)


def _matter(venue: Venue, reference: str, party: str) -> UUID:
    roots = Matter.objects.filter(case__venue=venue, case__reference=reference, parent=None).order_by("sequence")
    found = list(roots.values_list("id", "party__key", "party__name"))
    if not found:
        raise Refusal(
            f"Case {reference} has not been opened by this date. Its first row must be one that opens a case."
        )
    matching = [matter for matter, key, _ in found if key == name_key(party) or not party]
    if len(matching) != 1:
        wrong = f"{party} is not a party to case {reference}" if party else f"Case {reference} has several parties"
        raise Refusal(f"{wrong}. Name {listed((name for _, _, name in found), 'or')} in the party column.")
    return matching[0]


def _catch_up_quietly(case: UUID, now: datetime) -> None:
    if journal := lock(case, now, quiet=True):
        catch_up(journal, now)
        commit(journal)
