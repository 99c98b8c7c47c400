"""Finds rulebook files, and joins each to what it extends and includes."""

from collections.abc import Iterator
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from rulebooks.document import Document, KeyPath, read
from rulebooks.errors import Fault, Faulty, Unusable
from rulebooks.schema import Rulebook, parse_day
from rulebooks.validation import UNKNOWN, validated
from rulebooks.wording import listed

SHIPPED = Path(__file__).parent / "data"
PARTS = {path.stem: path for path in sorted((SHIPPED / "parts").glob("*.yaml"))}
JOINING = ("extends", "includes", "versions", "amended")
# These are read with no day in hand, so a version could not change them.
UNDATED = ("id", "zone", "procedures", "contracts")
MOST_VERSIONS = 200
_part = cache(read)


class Library:
    """The shipped rulebooks, and those in an operator's folder."""

    def __init__(self, folder: Path | None = None) -> None:
        self.documents: dict[str, Document] = {}
        self._books: dict[str, Rulebook] = {}
        self._faults: dict[str, list[Fault]] = {}
        found = []
        for path in [*sorted(SHIPPED.glob("*.yaml")), *(sorted(folder.glob("*.y*ml")) if folder else [])]:
            try:
                found.append(read(path))
            except Faulty as error:
                self._faults[path.stem] = error.faults
        # A file named for its id comes first, so that a copy left beside it cannot take over its venue.
        for document in sorted(found, key=lambda document: document.id != document.path.stem):
            if document.id == document.path.stem or document.id not in self._faults:
                self.documents.setdefault(document.id, document)
        self._faults = {name: faults for name, faults in self._faults.items() if name not in self.documents}

    def ids(self) -> list[str]:
        return sorted(self.documents)

    def get(self, name: str) -> Rulebook:
        if name in self._faults:
            raise Faulty(self._faults[name])
        if name not in self.documents:
            unread = [str(faults[0]) for stem, faults in self._faults.items() if stem not in self.documents]
            raise Unusable(" ".join([f"There is no rulebook “{name}”. Choose {listed(self.ids(), 'or')}.", *unread]))
        if name not in self._books:
            try:
                self._books[name] = self.build(self.documents[name])
            except Faulty as error:
                self._faults[name] = error.faults
                raise
        return self._books[name]

    def usable(self, name: str) -> bool:
        try:
            self.get(name)
        except Unusable:
            return False
        return True

    def build(self, document: Document) -> Rulebook:
        faults = [*document.faults, *_joining_faults(document)]
        try:
            lineage = self._lineage(document)
        except Faulty as error:
            raise Faulty([*faults, *error.faults]) from None
        own: dict[date, KeyPath] = {since: ("versions", index) for index, since, _ in _versions(document)}
        days = sorted({since for ancestor in lineage for _, since, _ in _versions(ancestor)})
        books, seen = [], set()
        for day in (date.min, *days):
            book, problems = validated(_joined(lineage, day))
            # A fault that later versions inherit is told once, where it was made.
            faults += [
                document.fault((*own.get(day, ()), *key), why) for key, why in problems if (key, why) not in seen
            ]
            seen |= set(problems)
            books += [(day, book)] if book else []
        if faults:
            raise Faulty(faults)
        return books[0][1].model_copy(update={"amended": tuple(books[1:])})

    def _lineage(self, document: Document) -> list[Document]:
        """What it extends, the furthest first, and then itself."""
        lineage = [document]
        while parent := lineage[0].data.get("extends"):
            found = self.documents.get(str(parent))
            if found is None or any(found.id == other.id for other in lineage):
                others = listed((name for name in self.ids() if name != document.id), "or")
                why = f"“{parent}” is no rulebook that it can extend. Choose {others}"
                raise Faulty([document.fault(("extends",), why)])
            lineage.insert(0, found)
        for ancestor in lineage[:-1]:
            if ancestor.path.parent != SHIPPED and not self.usable(ancestor.id):
                raise Faulty([document.fault(("extends",), f"{ancestor.path.name} has faults. Check it first")])
        return lineage


def _listed_under(document: Document, key: str) -> list[Any]:
    return found if isinstance(found := document.data.get(key), list) else []


def _joining_faults(document: Document) -> Iterator[Fault]:
    data = document.data
    if "amended" in data:
        yield document.fault(("amended",), UNKNOWN)
    includes = data.get("includes", [])
    if not isinstance(includes, list) or any(str(part) not in PARTS for part in includes):
        yield document.fault(("includes",), f"list parts from among [{', '.join(PARTS)}]")
    versions = _listed_under(document, "versions")
    if not isinstance(data.get("versions", []), list) or len(versions) > MOST_VERSIONS:
        yield document.fault(("versions",), f"list up to {MOST_VERSIONS} versions, each starting “- from: 2026-01-01”")
    dated = {index for index, _, _ in _versions(document)}
    for index, version in enumerate(versions[:MOST_VERSIONS]):
        if index not in dated:
            advice = "give the day it takes effect, like 2026-01-01, with the oldest version first"
            yield document.fault(("versions", index, "from"), advice)
        for key in (*UNDATED, *JOINING):
            if isinstance(version, dict) and key in version:
                yield document.fault(("versions", index, key), "a version cannot change this. Give it once, at the top")


def _versions(document: Document) -> list[tuple[int, date, dict[str, Any]]]:
    """Those that are properly dated, each with its place in the file."""
    versions: list[tuple[int, date, dict[str, Any]]] = []
    for index, version in enumerate(_listed_under(document, "versions")[:MOST_VERSIONS]):
        try:
            since = parse_day(version.get("from") if isinstance(version, dict) else "")
        except ValueError:
            continue
        if not versions or since > versions[-1][1]:
            changes = {key: value for key, value in version.items() if key not in ("from", *UNDATED, *JOINING)}
            versions.append((index, since, changes))
    return versions


def _joined(lineage: list[Document], day: date) -> dict[str, Any]:
    """The last of `lineage`, with all that it inherits, as each stood on `day`."""
    data: dict[str, Any] = {}
    for document in lineage:
        data = {key: value for key, value in data.items() if key not in ("id", "name")}
        for part in map(str, _listed_under(document, "includes")):
            data = _merged(data, _part(PARTS[part]).data) if part in PARTS else data
        data = _merged(data, {key: value for key, value in document.data.items() if key not in JOINING})
        for _, since, changes in _versions(document):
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


@cache
def library(folder: Path | None = None) -> Library:
    return Library(folder)
