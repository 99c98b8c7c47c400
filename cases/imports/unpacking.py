"""The process that opens `FOLDER/book` in little memory, and writes each visible sheet beside it as JSON lines."""

import json
import mmap
import re
import resource
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from cases.imports.sheets import HEADER_WITHIN, MOST_BYTES, MOST_ROWS, SAVE_AS, SPLIT, SPRAWLING, TOO_LONG

MOST_MEMORY = 400 * 1024 * 1024
LOCKED = "is protected by a password. Save a copy without one."
DAMAGED = "is a damaged or incomplete workbook, or not a workbook at all. Open it in a spreadsheet, and save it again."
TOO_LARGE = f"is over the limit of 100 MB when unpacked. {SPLIT}"
# An error, or a formula that was never worked out. The library gives both as empty cells.
NO_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"(?:[^<>]* t="e"|(?![^<>]* t="str")[^<>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>)'
)
Faults = dict[int, list[int]]  # Row: columns, both from 0.


class Unreadable(Exception):
    """Its message follows the file's name."""


def _format(path: Path) -> str:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as raw:
        if raw[:2] != b"PK":
            if raw.find("EncryptedPackage".encode("utf-16-le")) >= 0:
                raise Unreadable(LOCKED)
            return ".xls"
    with ZipFile(path) as archive:
        parts, names = archive.infolist(), archive.namelist()
        if sum(part.file_size for part in parts) > MOST_BYTES:
            raise Unreadable(TOO_LARGE)
        if "encrypted-package" in names or any(part.flag_bits & 1 for part in parts):
            raise Unreadable(LOCKED)
        if archive.testzip():  # This also finds a part that is larger than it says.
            raise Unreadable(DAMAGED)
    for part, suffix in (("xl/workbook.xml", ".xlsx"), ("xl/workbook.bin", ".xlsb"), ("content.xml", ".ods")):
        if part in names:
            return suffix
    raise Unreadable(f"is a ZIP archive or another kind of document, not a workbook. {SAVE_AS}")


def _faults(path: Path) -> dict[str, Faults]:
    """For each sheet of an XLSX file, the cells whose value is unknown."""
    found: dict[str, Faults] = defaultdict(lambda: defaultdict(list))
    with ZipFile(path) as archive:
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
            with suppress(KeyError):
                for cell in NO_VALUE.finditer(archive.read(target[1:] if target[:1] == "/" else f"xl/{target}")):
                    column = sum((letter - ord("@")) * 26**at for at, letter in enumerate(cell[1][::-1]))
                    found[sheet.get("name", "")][int(cell[2]) - 1].append(column - 1)
    return found


def _rows(sheet: CalamineSheet, faults: Faults) -> Iterator[tuple[int, list[Any]]]:
    if not sheet.start:
        return
    left = sheet.start[1]
    merges = defaultdict(list)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        merges[top].append((column - left, bottom))
    merged: dict[int, tuple[int, Any]] = {}  # A cell merged downward speaks for each of its rows.
    for at, cells in enumerate(sheet.iter_rows()):
        for column in faults.get(at, ()):
            if 0 <= column - left < len(cells) and cells[column - left] == "":
                cells[column - left] = "#VALUE!"
        merged |= {column: (bottom, cells[column]) for column, bottom in merges.pop(at, ()) if 0 <= column < len(cells)}
        if cells.count("") < len(cells):
            merged = {column: merge for column, merge in merged.items() if merge[0] >= at}
            for column, (_, value) in merged.items():
                cells[column] = value
            yield at + 1, cells


def _write(sheet: CalamineSheet, faults: Faults, path: Path) -> int:
    most, size = MOST_ROWS + HEADER_WITHIN, 0
    if sheet.height > most and sum(cells.count("") < len(cells) for cells in sheet.iter_rows()) > most:
        raise Unreadable(TOO_LONG)
    encoder = json.JSONEncoder(default=str, ensure_ascii=False, separators=(",", ":"))
    with path.open("w", encoding="utf-8") as file:
        for number, cells in _rows(sheet, faults):
            shown = [str(cell).upper() if isinstance(cell, bool) else cell for cell in cells]
            size += file.write(encoder.encode([number, shown]) + "\n")
    return size


def _unpack(folder: Path) -> list[str]:
    path = folder / "book"
    path = path.rename(path.with_suffix(_format(path)))
    faults = _faults(path) if path.suffix == ".xlsx" else {}
    book, size = CalamineWorkbook.from_path(path), 0
    shown = (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
    titles = [sheet.name for sheet in book.sheets_metadata if (sheet.typ, sheet.visible) == shown]
    for at, title in enumerate(titles):
        size += _write(book.get_sheet_by_name(title), faults.get(title, {}), folder / str(at))
        if size > MOST_BYTES:
            raise Unreadable(TOO_LARGE)
    return titles


def main() -> None:
    for limit, most in ((resource.RLIMIT_AS, MOST_MEMORY), (resource.RLIMIT_CORE, 0)):
        with suppress(ValueError, OSError):  # The limit is lower already, or this system has none.
            resource.setrlimit(limit, (most, most))
    answer: dict[str, Any]
    try:
        answer = {"sheets": _unpack(Path(sys.argv[1]))}
    except Unreadable as error:
        answer = {"refused": str(error)}
    except PasswordError:
        answer = {"refused": LOCKED}
    except MemoryError:
        raise
    except BaseException as error:  # A panic in the library is not an `Exception`.
        answer = {"refused": SPRAWLING if "limit exceeded" in str(error) else DAMAGED}
    print(json.dumps(answer))


if __name__ == "__main__":
    main()
