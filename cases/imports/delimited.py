"""Reads CSV and its relatives, a line at a time, so that a file past the limits costs little to refuse."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import count

from cases.imports.sheets import SAVE_AS, TOO_LONG, Line, Sheet
from cases.refusals import Refusal

SEPARATORS = ",;\t|"
LONGEST_ROW = CHUNK = 1024 * 1024
MOST_LINES = 1_100_000  # With the empty ones. A spreadsheet can save 1,048,576.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
OTHER_FORMATS = {
    rb"%PDF-": "a PDF",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"(?i)(\xef\xbb\xbf)?\s{0,99}<(\?xml|!doctype|html|table)": "a web page or XML",
}
# Nearly any bytes decode as Windows-1252. These would be nonsense in it, and are ordinary in another encoding.
NOT_WESTERN = re.compile(
    rb"[\x80-\xff](?:"
    rb"(?<=[\xc2\xc3])[\x80-\xbf]|(?<=\xe2)\x80"  # UTF-8, in a file that is not all UTF-8
    # Mac, DOS or Central European
    rb"|(?<=[a-z][\x82-\x84\x88\x8a-\x8c\x8e\x9f])|(?<=[A-Za-z][\x82\x86-\x8f\x9f\xa3-\xa5\xb3\xb9])[a-z]"
    rb"|(?<=[\xa1-\xff])[\xa1-\xff]{3}|(?<=\x83).\x83)"  # Another alphabet
)


def sheets_in(raw: bytes, name: str) -> list[Sheet]:
    for start, kind in OTHER_FORMATS.items():
        if re.match(start, raw):
            raise Refusal(f"{name} is {kind}, not a table. {SAVE_AS}")
    encoding = _encoding(raw, name)
    return [Sheet(partial(_lines, raw, encoding, separator, name), separator=separator) for separator in SEPARATORS]


def _encoding(raw: bytes, name: str) -> str:
    marked = next((encoding for mark, encoding in MARKS.items() if raw.startswith(mark)), "")
    even, odd = raw[:200:2].count(0), raw[1:200:2].count(0)
    if not marked and abs(even - odd) > len(raw[:200]) / 4:
        marked = "utf-16-be" if even > odd else "utf-16-le"
    line = _first_bad_line(raw, marked or "utf-8", name)
    if not line:
        return marked or "utf-8"
    if not marked:
        foreign = NOT_WESTERN.search(raw)
        # Where the file begins as UTF-8, the fault is at the line where it stops being so.
        line = max(line, raw.count(b"\n", 0, foreign.start()) + 1) if foreign else _first_bad_line(raw, "cp1252", name)
    if line:
        raise Refusal(f"{name} is not all in one encoding of UTF-8, UTF-16 or Windows-1252: see line {line}. {SAVE_AS}")
    return "cp1252"


def _first_bad_line(raw: bytes, encoding: str, name: str) -> int:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    for start in range(0, len(raw), CHUNK):
        try:
            text = decoder.decode(raw[start : start + CHUNK], final=start + CHUNK >= len(raw))
        except UnicodeDecodeError as error:
            return line + error.object.count(b"\n", 0, error.start)
        if "\0" in text:
            raise Refusal(f"{name} is neither text nor a workbook, or it is damaged. {SAVE_AS}")
        line += text.count("\n")
    return 0


def _lines(raw: bytes, encoding: str, separator: str, name: str, header: int) -> Iterator[Line]:
    text = io.TextIOWrapper(io.BytesIO(raw), encoding)
    if not re.fullmatch(r'"?sep=."?\s*', text.readline(20)):  # A spreadsheet obeys this line, and does not show it.
        text.seek(0)
    length = 0

    def physical() -> Iterator[str]:
        nonlocal length
        while line := text.readline(LONGEST_ROW + 1):
            length += len(line)
            if length > LONGEST_ROW:
                raise Refusal(f"{name} has a row of more than a million characters. {SAVE_AS}")
            yield line.removesuffix("\x1a")  # The end-of-file mark of DOS.

    reader = csv.reader(physical(), delimiter=separator, skipinitialspace=True, strict=True)
    for number in count(1):
        length = 0
        if number > MOST_LINES:
            raise Refusal(f"{name} {TOO_LONG}")
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            if 0 < header < number:
                raise Refusal(
                    f"Row {number} is not valid CSV ({error}). Look for an unmatched quotation mark."
                ) from None
            continue  # A title need not be CSV.
        if number > header and "".join(cells).strip():
            yield number, cells
