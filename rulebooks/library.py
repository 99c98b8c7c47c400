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
        data = self._joined(document, ())
        versions = data.pop("versions", [])
        book = _validated(data, document, ())
        amended: list[tuple[date, Rulebook]] = []
        for index, version in enumerate(versions):
            changes = dict(version) if isinstance(version, dict) else {}
            try:
                since = date.fromisoformat(str(changes.pop("from", "")))
            except ValueError:
                since = None
            if since is None or (amended and since <= amended[-1][0]):
                advice = "give the day it takes effect, like 2026-01-01, with the oldest version first"
                raise RulebookError(document.problem(("versions", index, "from"), advice))
            data = _merged(data, changes)
            amended.append((since, _validated(data, document, ("versions", index))))
        return book.model_copy(update={"amended": tuple(amended)})

    def _joined(self, document: Document, through: tuple[Path, ...]) -> dict[str, Any]:
        own = dict(document.data)
        base: dict[str, Any] = {}
        if parent := str(own.pop("extends", "")):
            if parent not in self._documents or document.path in through:
                raise RulebookError(document.problem(("extends",), f"“{parent}” is no rulebook that it can extend"))
            base = self._joined(self._documents[parent], (*through, document.path))
            for key in ("id", "name", "versions"):
                base.pop(key, None)
        parts = {path.stem: path for path in (SHIPPED / "parts").glob("*.yaml")}
        for part in map(str, own.pop("includes", [])):
            if part not in parts:
                raise RulebookError(document.problem(("includes",), f"list parts from among [{listed(parts)}]"))
            base = _merged(base, read(parts[part]).data)
        return _merged(base, own)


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
    return book


@cache
def library(folder: Path | None = None) -> Library:
    return Library(folder)
