"""Reads XLSX, XLS and ODS through a process of its own.

The library lays a sheet out densely, and ends its process when memory runs out. A tiny file can ask it for gigabytes.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from pathlib import Path

from cases.imports.sheets import SPLIT, SPRAWLING, Figure, FigureOf1904, Line, Sheet
from cases.refusals import Refusal

SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
MOST_SECONDS = 120


def sheets_in(raw: bytes, name: str, folder: Path) -> list[Sheet]:
    """The sheets can be read for as long as `folder` lasts."""
    (folder / "book").write_bytes(raw)
    command = [sys.executable, "-m", "cases.imports.unpacking", str(folder)]
    try:
        done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, timeout=MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise Refusal(f"{name} takes too long to read. {SPLIT}") from None
    answer = {"refused": SPRAWLING} if done.returncode else json.loads(done.stdout)
    if "refused" in answer:
        raise Refusal(f"{name} {answer['refused']}")
    figure = FigureOf1904 if answer["from_1904"] else Figure
    return [Sheet(partial(_lines, folder / str(at), figure), title) for at, title in enumerate(answer["sheets"])]


def _figure(figure: type[Figure], text: str) -> Figure:
    """A spreadsheet shows 15 digits. Any more are the noise of binary arithmetic."""
    return figure(format(Decimal(f"{float(text):.15g}"), "f"))


def _lines(path: Path, figure: type[Figure], header: int) -> Iterator[Line]:
    decoder = json.JSONDecoder(parse_float=partial(_figure, figure), parse_int=figure, parse_constant=str)
    with path.open(encoding="utf-8") as file:
        for number, cells in map(decoder.decode, file):
            if int(number) > header:
                yield int(number), cells
