"""Finds rulebook files, joins each to what it extends and includes, and validates it."""

from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from rulebooks.document import Document, KeyPath, read
from rulebooks.errors import RulebookError
from rulebooks.schema import Rulebook
from rulebooks.wording import listed

SHIPPED = Path(__file__).parent / "data"
JOINING = ("extends", "includes", "versions")
PLAINER = {"missing": "this key is required", "extra_forbidden": "this key is not part of the format"}


class Library:
    """The shipped rulebooks, and those in an operator's folder."""

    def __init__(self, folder: Path | None = None) -> None:
        self._documents: dict[str, Document] = {}
        self._books: dict[str, Rulebook] = {}
        self._unreadable: list[str] = []
        for path in [*sorted(SHIPPED.glob("*.yaml")), *(sorted(folder.glob("*.y*ml")) if folder else [])]:
            try:
                self._add(read(path))
            except RulebookError as error:
                self._unreadable.append(str(error))

    def _add(self, document: Document) -> None:
        name = str(document.data.get("id", document.path.stem))
        if name in self._documents:
            raise RulebookError(document.problem(("id",), f"“{name}” is taken by another rulebook"))
        self._documents[name] = document

    def ids(self) -> list[str]:
        return sorted(self._documents)

    def get(self, name: str) -> Rulebook:
        if name not in self._documents:
            choices = f"There is no rulebook “{name}”. Choose {listed(self.ids(), 'or')}."
            raise RulebookError(" ".join([choices, *self._unreadable]))
        if name not in self._books:
            self._books[name] = self.build(self._documents[name])
        return self._books[name]

    def build(self, document: Document) -> Rulebook:
        lineage = self._lineage(document, ())
        book = _validated(_joined(lineage, date.min), document, ())
        own = {since: ("versions", index) for index, (since, _) in enumerate(_versions(document))}
        days = sorted({since for ancestor in lineage for since, _ in _versions(ancestor)})
        amended = [(day, _validated(_joined(lineage, day), document, own.get(day, ()))) for day in days]
        return book.model_copy(update={"amended": tuple(amended)})

    def _lineage(self, document: Document, through: tuple[Path, ...]) -> list[Document]:
        """What it extends, the furthest first, and then itself."""
        parent = str(document.data.get("extends", ""))
        if not parent:
            return [document]
        if parent not in self._documents or document.path in through:
            raise RulebookError(document.problem(("extends",), f"“{parent}” is no rulebook that it can extend"))
        return [*self._lineage(self._documents[parent], (*through, document.path)), document]


def _versions(document: Document) -> list[tuple[date, dict[str, Any]]]:
    versions: list[tuple[date, dict[str, Any]]] = []
    for index, version in enumerate(document.data.get("versions", [])):
        changes = dict(version) if isinstance(version, dict) else {}
        try:
            since = date.fromisoformat(str(changes.pop("from", "")))
        except ValueError:
            since = None
        if since is None or (versions and since <= versions[-1][0]):
            advice = "give the day it takes effect, like 2026-01-01, with the oldest version first"
            raise RulebookError(document.problem(("versions", index, "from"), advice))
        versions.append((since, changes))
    return versions


def _joined(lineage: list[Document], day: date) -> dict[str, Any]:
    """The last of `lineage`, with all that it inherits, as each stood on `day`."""
    parts = {path.stem: path for path in sorted((SHIPPED / "parts").glob("*.yaml"))}
    data: dict[str, Any] = {}
    for document in lineage:
        data = {key: value for key, value in data.items() if key not in ("id", "name")}
        for part in map(str, document.data.get("includes", [])):
            if part not in parts:
                raise RulebookError(document.problem(("includes",), f"list parts from among [{listed(parts)}]"))
            data = _merged(data, read(parts[part]).data)
        data = _merged(data, {key: value for key, value in document.data.items() if key not in JOINING})
        for since, changes in _versions(document):
            if since <= day:
                data = _merged(data, changes)
    return data


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    # An inherited reading or citation would explain a setting that no longer holds.
    stale = {"reading"} if changes.keys() & {"holidays", "length", "effect", "formal"} else set()
    stale |= {"cite"} if "roll" in changes else set()
    merged = {key: value for key, value in base.items() if key not in stale}
    for key, value in changes.items():
        both = isinstance(value, dict) and isinstance(merged.get(key), dict)
        merged[key] = _merged(merged[key], value) if both else value
    return merged


def _validated(data: dict[str, Any], document: Document, under: KeyPath) -> Rulebook:
    try:
        book = Rulebook.model_validate(data)
    except ValidationError as error:
        problems = [
            document.problem(
                (*under, *(part for part in found["loc"] if part != "[key]")),
                PLAINER.get(found["type"], found["msg"].removeprefix("Value error, ")),
            )
            for found in error.errors()
        ]
        raise RulebookError("\n".join(problems)) from None
    for name, period in book.periods.items():
        if period.regime and period.regime not in book.regimes:
            raise RulebookError(document.problem((*under, "periods", name, "regime"), "no regime has this name"))
    for name, sort in book.information.items():
        if sort.period not in book.periods:
            raise RulebookError(document.problem((*under, "information", name, "period"), "no period has this name"))
    return book


@cache
def library(folder: Path | None = None) -> Library:
    return Library(folder)
