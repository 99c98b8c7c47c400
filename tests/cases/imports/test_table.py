import struct
from datetime import date, datetime
from io import BytesIO
from pathlib import Path
from random import Random
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from openpyxl.utils.datetime import MAC_EPOCH

from cases.imports.cells import Row, cleaned
from cases.imports.table import headers_of, read_table
from cases.refusals import Refusal

KINDS = {"date": "date", "amount": "money"}
HEADER = ["Case", "Date", "Amount"]
CLEAN = "case,date,amount\nMüller’s,2025-06-13,2500\n"
MEANT = [{"case": "Müller’s", "date": "2025-06-13", "amount": "2500"}]
SHEET = "xl/worksheets/sheet1.xml"
FILES = Path(__file__).parent / "files"
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=100)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("tables") / "stored"


@pytest.fixture(scope="module")
def read(path):
    def read(content, **how):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, ("case", "date"), ("amount",), kinds=KINDS, name="mine.csv", **how)

    return read


def zipped(parts):
    with ZipFile(out := BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def parts_of(content):
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def xlsx(*sheets, change=lambda book: None):
    book = Workbook()
    for at, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Year {at}") if at else book.active
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(out := BytesIO())
    return out.getvalue()


def ods(manifest="", more=""):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    cells = (
        '<table:table-cell office:value-type="date" office:date-value="2025-06-13"/>'
        '<table:table-cell office:value-type="currency" office:value="2500"/>'
    )
    rows = ("".join(map(text, HEADER)), text("Müller’s") + cells)
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest>{manifest}</manifest:manifest>",
            "content.xml": f'<office:document-content><table:table table:name="A">{table}{more}</table:table>'
            "</office:document-content>",
        }
    )


def cell(kind, text, *others, dates=""):
    rows = [Row(at, {"it": each}) for at, each in enumerate((text, *others), 2)]
    first = cleaned(rows, {"it": kind}, dates)[0]
    return None if first.problem else first.cells["it"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_text_reads_the_same_in_each_encoding_separator_and_line_ending(read, encoding):
    for separator, ending in zip(",;\t", ("\n", "\r\n", "\r"), strict=True):
        text = f'"Open" cases\n\n{CLEAN},,\n'.replace(",", separator).replace("\n", ending)
        assert read(text.encode(encoding)) == [Row(4, MEANT[0])]


def test_a_workbook_is_read_from_the_sheet_with_the_columns_and_rows_keep_their_numbers(read):
    rows = [[], [None, "Docket"], [None, *HEADER], [None, 42, date(2025, 6, 13), 1.125], [None, None, 45822, 0.1 + 0.2]]
    rows += [[None, "B", datetime.fromisoformat("2025-06-13 14:30:05"), "1.125"]]
    rows += [[None, "C", 45822, "#REF!"], [None, "D", 45822, "=1+1"]]

    def change(book):
        book["Year 2"].merge_cells("B4:B5")
        book["Year 3"].sheet_state = "hidden"

    found = read(xlsx([["Notes"]], [], rows, rows, [HEADER], change=change))

    assert [(row.number, *row.cells.values()) for row in found if not row.problem] == [
        (4, "42", "2025-06-13", "1.125"),
        (5, "42", "2025-06-14", "0.3"),
        (6, "B", "2025-06-13 14:30:05", "1125"),
    ]
    assert ["a formula has failed" in row.problem for row in found[3:]] == [True, True]
    assert [row.cells for row in read(ods())] == MEANT


def test_an_xls_file_is_read_and_its_failed_formula_is_not_taken_for_an_empty_cell(read):
    good, failed = read((FILES / "failed.xls").read_bytes())
    assert good == Row(4, MEANT[0])
    assert (failed.number, failed.problem[:42]) == (5, "In the amount column, a formula has failed")


def test_a_failed_formula_in_ods_is_taken_neither_for_empty_nor_for_zero(read):
    def row(attributes, shown):
        start = '<table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="45821"/>'
        last = f'<table:table-cell table:formula="of:=A1" {attributes}><text:p>{shown}</text:p></table:table-cell>'
        return f"<table:table-row>{start}{last}</table:table-row>"

    rows = [
        '<table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>',
        row('office:value-type="string" office:string-value="" calcext:value-type="error"', "#DIV/0!"),
        row('office:value-type="float" office:value="0"', "Err:502"),
        row('office:value-type="float" office:value="0"', "0"),
        row('office:value-type="string" office:string-value=""', ""),
    ]
    found = {row.number: row.problem[:42] or row.cells["amount"] for row in read(ods(more="".join(rows)))}
    failed = "In the amount column, a formula has failed"
    assert found == {2: "2500", 6: failed, 7: failed, 8: "0", 9: ""}


def test_a_last_row_of_formulas_that_were_never_worked_out_is_not_dropped(read):
    rows = read(xlsx([*TWO, ["=A2", "=B2"]]))
    assert [(row.number, "never worked out" in row.problem) for row in rows] == [(2, False), (3, True)]


def test_a_bare_serial_number_is_not_read_four_years_out_in_a_workbook_that_counts_from_1904(read):
    rows = [HEADER, ["A", date(2025, 6, 13)], ["B", 44359]]
    dated, bare = read(xlsx(rows, change=lambda book: setattr(book, "epoch", MAC_EPOCH)))
    assert (dated.cells["date"], "Format it as a date" in bare.problem) == ("2025-06-13", True)


@pytest.mark.parametrize("name", ["locked.xls", "locked.xlsx"])
def test_a_workbook_with_a_password_is_refused_with_advice(read, name):
    with pytest.raises(Refusal, match="protected by a password"):
        read((FILES / name).read_bytes())


def test_dates_and_numbers_are_read_as_they_were_meant_or_not_at_all():
    days = "6/13/2025|13.06.2025|June 13, 2025|13-Jun-25|45821|Fri 13th June 2025|2025/6/13|6/13/25 12:00 AM|20250613"
    times = "6/13/2025 2:30 PM|45821.604167|2025-06-13T14:30|13.06.2025, 14:30:00"
    for kind, meant, spellings in (
        ("date", "2025-06-13", days),
        ("time", "2025-06-13 14:30:00", times),
        ("time", "2025-06-13 00:30:00+00:00", "13 Jun 2025 12:30 am UTC|2025-06-13T00:30Z"),
        ("date", None, "2/30/2025|13/13/2025|June 2025|6/13|25-06-13|2025|6/13/1925|2025-06-13 14:30 CST|00042"),
        ("money", "2500.00", "$2,500.00|2.500,00|2\xa0500,00 €|USD 2'500.00|2500,00"),
        ("money", "2500", "2,500|2.500|$2500|2.5E+3"),
        ("money", "-2500.00", "($2,500.00)|-$2,500.00|$-2500.00|−2500.00|2.500,00-"),
        ("money", None, "2,50,0|2.5k|1 2|(5|--5|$|.|45%|1,500.000,00"),
        ("price", "17.215", "17.215|17,215|$17.215"),
    ):
        assert {text: cell(kind, text) for text in spellings.split("|")} == dict.fromkeys(spellings.split("|"), meant)


def test_the_rest_of_the_file_settles_what_one_cell_cannot():
    assert cell("date", "6/7/2025", "6/13/2025") == "2025-06-07"
    assert cell("date", "6/7/2025", "13/6/2025", dates="mdy") == cell("date", "6/7/2025", dates="dmy") == "2025-07-06"
    for others in ((), ("31/6/2025",), ("6/13/2025", "13/6/2025")):
        with pytest.raises(Refusal, match="--dates mdy"):
            cell("date", "6/7/2025", *others)
    assert (cell("price", "1,254", "1250.25"), cell("price", "1,254", "1250,25")) == (None, "1.254")


def test_an_amount_split_by_its_own_comma_is_not_read_as_a_smaller_one(read):
    rows = read("case,date,amount,remark\nA,2025-06-13,2,500.00,\nB,2025-06-13,2,500\n")
    assert ["more cells" in row.problem for row in rows] == [True, False]


def test_their_headers_can_be_listed_renamed_and_ignored(read, path):
    content = "Our docket, 2025\nRef;Day;Case;Amount ($)\nMüller’s;13.06.2025;x;2.500\n"
    assert [row.cells for row in read(content, renamed={"Ref": "case", "Day": "date", "Case": ""})] == MEANT
    assert headers_of(path) == ["Ref", "Day", "Case", "Amount ($)"]


TWO = [HEADER, ["A", 45821]]
LOCK = "<manifest:file-entry><manifest:encryption-data></manifest:encryption-data></manifest:file-entry>"


def lying_bomb():
    content = bytearray(zipped({"xl/workbook.xml": bytes(10**6)}))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, 100)
    return bytes(content)


REFUSED = {
    "lacks date": lambda: "case,day\n",
    "may change what its cells mean": lambda: "case,date,amount (000s)\n",
    "see line 3": lambda: CLEAN.encode() + b"\xe9,\n",
    "is a PDF": lambda: "%PDF-1.7",
    "several sheets: “Sheet” and “Year 1”": lambda: xlsx(TWO, TWO),
    "far away": lambda: xlsx(TWO, change=lambda book: book.active.cell(1_048_576, 16_384, "x")),
    "too large to read": lambda: xlsx(TWO, change=lambda book: book.active.cell(400_000, 100, "x")),
    "100 MB when unpacked": lambda: zipped({SHEET: bytes(101 * 2**20)}),
    "damaged": lying_bomb,
    "incomplete": lambda: xlsx(TWO)[:-200],
    "password": lambda: zipped(parts_of(ods(LOCK)) | {"content.xml": b"\x9c table:formula"}),
    "another kind of document": lambda: zipped({"word/document.xml": ""}),
    "500,000 rows": lambda: "case,date\n" + "A,1\n" * 500_001,
    "a million characters": lambda: "," * 2**21,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(read, cause):
    with pytest.raises(Refusal) as refusal:
        read(REFUSED[cause]())
    assert cause in refusal.value.message


@seeded
@given(
    st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", CLEAN.encode(), CLEAN.encode("utf-16")]),
    st.binary() | st.text('0123456789,;."/-: \n\r$(e').map(str.encode),
)
def test_any_bytes_give_rows_or_a_refusal(read, start, rest):
    try:
        assert all(row.number > 1 for row in read(start + rest))
    except Refusal as refusal:
        assert refusal.message.endswith(".")


def test_a_mangled_workbook_gives_rows_or_a_refusal(read):
    random, parts = Random(6), parts_of(xlsx(TWO))
    for name in (SHEET, SHEET, SHEET, "xl/workbook.xml", "xl/styles.xml"):
        mangled = bytearray(parts[name])
        mangled[random.randrange(len(mangled))] = random.randrange(256)
        try:
            assert len(read(zipped(parts | {name: bytes(mangled)}))) <= 1
        except Refusal as refusal:
            assert refusal.message.startswith("mine.csv ")


@seeded
@given(
    st.dates(date(1970, 1, 1), date(2068, 12, 31)),
    st.sampled_from(["%m/%d/%Y", "%d.%m.%Y", "%d/%m/%y", "%B %d, %Y", "%d-%b-%y"]),
    st.decimals(0, 10**9, places=2),
    st.sampled_from([",.", ".,", " ,"]),
)
def test_any_day_and_amount_come_back_as_they_were_written(day, spelling, amount, marks):
    assert cell("date", day.strftime(spelling), dates="mdy" if spelling[1] == "m" else "dmy") == str(day)
    assert cell("money", f"{amount:,}".translate(str.maketrans(",.", marks))) == str(amount)
