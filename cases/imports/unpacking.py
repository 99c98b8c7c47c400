"""The process that opens `FOLDER/book` in little memory, and writes each visible sheet beside it as JSON lines."""

import json
import mmap
import re
import resource
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from cases.imports.failures import Failed, failed_cells, opened_xls
from cases.imports.sheets import HEADER_WITHIN, MOST_BYTES, MOST_ROWS, SAVE_AS, SPLIT, SPRAWLING, TOO_LONG

MOST_MEMORY = 400 * 1024 * 1024
LOCKED = "is protected by a password. Save a copy without one."
DAMAGED = "is a damaged or incomplete workbook, or not a workbook at all. Open it in a spreadsheet, and save it again."
TOO_LARGE = f"is over the limit of 100 MB when unpacked. {SPLIT}"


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
        if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise Unreadable(LOCKED)
        if archive.testzip():  # This also finds a part that is larger than it says.
            raise Unreadable(DAMAGED)
    for part, suffix in (("xl/workbook.xml", ".xlsx"), ("xl/workbook.bin", ".xlsb"), ("content.xml", ".ods")):
        if part in names:
            return suffix
    raise Unreadable(f"is a ZIP archive or another kind of document, not a workbook. {SAVE_AS}")


def _counts_from_1904(path: Path) -> bool:
    if path.suffix == ".xls":
        with opened_xls(path) as book:
            return bool(book.datemode)
    if path.suffix == ".xlsx":
        with ZipFile(path) as archive:
            return bool(re.search(rb'date1904="(1|true)"', archive.read("xl/workbook.xml")))
    return False


def _rows(sheet: CalamineSheet, faults: Failed) -> Iterator[tuple[int, list[Any]]]:
    if not sheet.start:
        return
    left = sheet.start[1]
    merges = defaultdict(list)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        merges[top].append((column - left, bottom))
    merged: dict[int, tuple[int, Any]] = {}  # A cell merged downward speaks for each of its rows.
    # Last rows that hold only such formulas lie outside what the library takes for the sheet.
    last: Iterator[tuple[int, list[Any]]]
    last = ((at, [""] * sheet.width) for at in sorted(faults) if sheet.end and at > sheet.end[0])
    for at, cells in chain(enumerate(sheet.iter_rows()), last):
        for column in faults.get(at, ()):
            if 0 <= column - left < len(cells):
                cells[column - left] = "#VALUE!"
        merged |= {column: (bottom, cells[column]) for column, bottom in merges.pop(at, ()) if 0 <= column < len(cells)}
        if cells.count("") < len(cells):
            merged = {column: merge for column, merge in merged.items() if merge[0] >= at}
            for column, (_, value) in merged.items():
                cells[column] = value
            yield at + 1, cells


def _write(sheet: CalamineSheet, faults: Failed, path: Path) -> int:
    most, size = MOST_ROWS + HEADER_WITHIN, 0
    if sheet.height > most and sum(cells.count("") < len(cells) for cells in sheet.iter_rows()) > most:
        raise Unreadable(TOO_LONG)
    encoder = json.JSONEncoder(default=str, ensure_ascii=False, separators=(",", ":"))
    with path.open("w", encoding="utf-8") as file:
        for number, cells in _rows(sheet, faults):
            shown = [str(cell).upper() if isinstance(cell, bool) else cell for cell in cells]
            size += file.write(encoder.encode([number, shown]) + "\n")
    return size


def _unpack(folder: Path) -> dict[str, Any]:
    path = folder / "book"
    path = path.rename(path.with_suffix(_format(path)))
    faults = failed_cells(path)
    book, size = CalamineWorkbook.from_path(path), 0
    shown = (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
    titles = [sheet.name for sheet in book.sheets_metadata if (sheet.typ, sheet.visible) == shown]
    for at, title in enumerate(titles):
        size += _write(book.get_sheet_by_name(title), faults.get(title, {}), folder / str(at))
        if size > MOST_BYTES:
            raise Unreadable(TOO_LARGE)
    return {"sheets": titles, "from_1904": _counts_from_1904(path)}


def main() -> None:
    for limit, most in ((resource.RLIMIT_AS, MOST_MEMORY), (resource.RLIMIT_CORE, 0)):
        with suppress(ValueError, OSError):  # The limit is lower already, or this system has none.
            resource.setrlimit(limit, (most, most))
    answer: dict[str, Any]
    try:
        answer = _unpack(Path(sys.argv[1]))
    except Unreadable as error:
        answer = {"refused": str(error)}
    except PasswordError:
        answer = {"refused": LOCKED}
    except MemoryError:
        raise
    except BaseException as error:  # A panic in the library is not an `Exception`.
        causes = {"limit exceeded": SPRAWLING, "is encrypted": LOCKED}
        answer = {"refused": next((told for sign, told in causes.items() if sign in str(error)), DAMAGED)}
    print(json.dumps(answer))


if __name__ == "__main__":
    main()
