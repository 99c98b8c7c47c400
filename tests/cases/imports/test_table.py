import csv
import io
from datetime import datetime
from itertools import product
from random import Random
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from cases.imports.table import read_table
from cases.refusals import Refusal

HEADER = ["Case", " DATE", "Party", "Amount"]
CLEAN = [
    {"case": "0042", "date": "2025-06-13", "party": "Société Müller", "amount": "2500.00"},
    {"case": "0043", "date": "2025-07-04", "party": "Søren, Ltd", "amount": "12.50"},
]
DATES = [
    ("2025-06-13", "2025-07-04"),
    ("6/13/2025", "7/4/2025"),
    ("13.06.2025", "04.07.2025"),
    ("June 13, 2025", "July 4, 2025"),
    ("13-Jun-25", "4-Jul-25"),
    ("45821", "45842"),
]
AMOUNTS = [("2500.00", "12.50"), ("$2,500.00", "$12.50"), ("2.500,00", "12,50")]


@pytest.fixture
def read(tmp_path):
    def read(raw, **how):
        (path := tmp_path / "table").write_bytes(raw)
        return read_table(path, ("case", "date"), ("party", "amount"), kinds={"date": "date", "amount": "money"}, **how)

    return read


def saved(dates=DATES[0], amounts=AMOUNTS[0], encoding="utf-8", separator=",", title=()):
    out = io.StringIO()
    rows = [[row["case"], *rest[:1], row["party"], *rest[1:]] for row, *rest in zip(CLEAN, dates, amounts, strict=True)]
    csv.writer(out, delimiter=separator).writerows([*title, HEADER, rows[0], [], rows[1]])
    return out.getvalue().encode(encoding)


def workbook(rows, stray=None):
    book, out = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if stray:
        book.active[stray] = "x"
    book.save(out)
    return out.getvalue()


def test_every_ordinary_saving_gives_the_clean_cells(read):
    encodings = ("utf-8", "utf-8-sig", "utf-16", "cp1252")
    for way in product(DATES, AMOUNTS, encodings, ",;\t", ((), (["Open matters"], []))):
        assert [(row.cells, row.problem) for row in read(saved(*way))] == [(cells, "") for cells in CLEAN], way


def test_a_workbooks_own_dates_and_numbers_are_read(read):
    [row] = read(workbook([["Open matters"], HEADER, ["0042", datetime.fromisoformat("2025-06-13"), "Alder", 2.125]]))
    assert (row.number, row.cells["date"], row.cells["amount"]) == (3, "2025-06-13", "2.125")


def test_the_order_of_day_and_month_is_never_guessed(read):
    raw = saved(("6/12/2025", "7/4/2025"))
    with pytest.raises(Refusal, match="--dates"):
        read(raw)
    assert [read(raw, dates=order)[0].cells["date"] for order in ("mdy", "dmy")] == ["2025-06-12", "2025-12-06"]


def test_a_file_past_a_limit_is_refused(read):
    with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(101 * 1024 * 1024))
    for raw, cause in (
        (packed.getvalue(), "100 MB when unpacked"),
        (workbook([HEADER], stray="XFD1048576"), "far away"),
        (b"case,date\n" + b"1,2\n" * 500_001, "500,000 rows"),
    ):
        with pytest.raises(Refusal, match=cause):
            read(raw)


def test_any_bytes_give_rows_or_a_refusal(read):
    random, outcomes = Random(1), set()
    for source in [saved(DATES[1], AMOUNTS[2]), saved(encoding="utf-16"), b"?"] * 300 + [workbook([HEADER])] * 4:
        raw = bytearray(source)
        for _ in range(random.randint(1, 4)):
            at = random.randrange(len(raw) + 1)
            raw[at : at + random.randint(0, 3)] = random.randbytes(random.randint(0, 3))
        try:
            outcomes.add(type(read(bytes(raw))))
        except Refusal:
            outcomes.add(Refusal)
    assert outcomes == {list, Refusal}
