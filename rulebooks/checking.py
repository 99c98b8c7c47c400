"""Checks one file as it would stand among the installed rulebooks."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rulebooks.document import Document, KeyPath, read
from rulebooks.errors import Fault, Faulty
from rulebooks.library import SHIPPED, Library
from rulebooks.schema import Rulebook
from rulebooks.validation import entries, suggestion


def check(path: Path, installed: Library) -> Rulebook:
    """Raises `Faulty`, with every fault."""
    document = read(path)
    faults = [*_id_taken(document, installed), *_unused_periods(document, installed)]
    try:
        book = installed.build(document)
    except Faulty as error:
        raise Faulty([*faults, *error.faults]) from None
    if faults:
        raise Faulty(faults)
    return book


def _id_taken(document: Document, installed: Library) -> Iterator[Fault]:
    if holder := installed.documents.get(document.id):
        shipped = holder.path.parent == SHIPPED
        # A file of the same name is a draft that will replace the installed one.
        if holder.path.resolve() != document.path.resolve() and (shipped or holder.path.name != document.path.name):
            by = "a shipped rulebook" if shipped else holder.path.name
            yield document.fault(("id",), f"“{document.id}” is taken by {by}. Choose another id")


def _unused_periods(document: Document, installed: Library) -> Iterator[Fault]:
    """A misspelt period would leave the inherited one in force, unnoticed. One with a title is the venue's own."""
    bases = [name for name, found in installed.documents.items() if found.path.parent == SHIPPED]
    parent = str(document.data.get("extends"))
    books = [installed.get(name) for name in (*bases, parent) if installed.usable(name)]
    known = {name for book in books for version in book.versions() for name in version.periods}
    versions = document.data.get("versions")
    layers: list[tuple[KeyPath, dict[str, Any]]] = [((), document.data)]
    if isinstance(versions, list):
        layers += [(("versions", index), layer) for index, layer in enumerate(versions) if isinstance(layer, dict)]
    for under, layer in layers:
        sorts, periods = entries(layer, "information"), entries(layer, "periods")
        known |= {str(entries(sorts, name).get("period")) for name in sorts}
        known |= {name for name in periods if entries(periods, name).get("title")}
        for name in periods:
            if name not in known:
                why = f"no procedure uses this period{suggestion(name, known)}. If it is your own, give it a title"
                yield document.fault((*under, "periods", name), why)
