"""Finds the cells whose formula failed or was never worked out. The workbook library gives them as empty, or as 0."""

import re
from collections import defaultdict
from contextlib import suppress
from io import StringIO
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

Failed = dict[int, list[int]]  # Row: columns, both from 0.
NO_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"(?:[^<>]* t="e"|(?![^<>]* t="str")[^<>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>)'
)
SHOWN_AS_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d{3}")
ODS_CELLS = ("table:table-cell", "table:covered-table-cell")


def failed_cells(path: Path) -> dict[str, Failed]:
    """By the title of each sheet."""
    found: dict[str, Failed] = defaultdict(lambda: defaultdict(list))
    if search := {".xlsx": _in_xlsx, ".xls": _in_xls, ".ods": _in_ods}.get(path.suffix):
        search(path, found)
    return found


def _in_xlsx(path: Path, found: dict[str, Failed]) -> None:
    with ZipFile(path) as archive:
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
            with suppress(KeyError):
                for cell in NO_VALUE.finditer(archive.read(target[1:] if target[:1] == "/" else f"xl/{target}")):
                    column = sum((letter - ord("@")) * 26**at for at, letter in enumerate(cell[1][::-1]))
                    found[sheet.get("name", "")][int(cell[2]) - 1].append(column - 1)


def opened_xls(path: Path) -> Any:
    import xlrd

    how = {"on_demand": True, "ragged_rows": True, "ignore_workbook_corruption": True}
    return xlrd.open_workbook(path, logfile=StringIO(), **how)


def _in_xls(path: Path, found: dict[str, Failed]) -> None:
    from xlrd import XL_CELL_ERROR

    with opened_xls(path) as book:
        for title in book.sheet_names():
            sheet = book.sheet_by_name(title)
            for row in range(sheet.nrows):
                if columns := [at for at, kind in enumerate(sheet.row_types(row)) if kind == XL_CELL_ERROR]:
                    found[title][row] = columns
            book.unload_sheet(title)


def _in_ods(path: Path, found: dict[str, Failed]) -> None:
    with ZipFile(path) as archive:
        content = archive.read("content.xml")
    if b"table:formula" in content or b'value-type="error"' in content:
        walk, parser = _OdsWalk(found), expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = walk.start, walk.end
        parser.CharacterDataHandler = walk.text.append
        parser.Parse(content, True)


class _OdsWalk:
    """An ODS cell has no address: its place is the count of those before it, with their repeats."""

    def __init__(self, found: dict[str, Failed]) -> None:
        self.found, self.title = found, ""
        self.row = self.rows = self.column = 0
        self.cell: dict[str, str] = {}
        self.text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.title, self.row = attributes.get("table:name", ""), 0
        elif tag == "table:table-row":
            self.rows, self.column = int(attributes.get("table:number-rows-repeated", 1)), 0
        elif tag in ODS_CELLS:
            self.cell = attributes
            self.text.clear()

    def end(self, tag: str) -> None:
        if tag == "table:table-row":
            self.row += self.rows
        elif tag in ODS_CELLS:
            first, self.column = self.column, self.column + int(self.cell.get("table:number-columns-repeated", 1))
            for row in range(self.row, self.row + self.rows) if self._failed() else ():
                self.found[self.title][row].extend(range(first, self.column))
        elif tag == "office:annotation":
            self.text.clear()

    def _failed(self) -> bool:
        kind, shown = self.cell.get("office:value-type"), "".join(self.text).strip()
        if "error" in (kind, self.cell.get("calcext:value-type")):
            return True
        # Some programs store a failure as the number 0, and only its text tells.
        return "table:formula" in self.cell and bool(SHOWN_AS_ERROR.fullmatch(shown))
