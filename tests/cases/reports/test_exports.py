import csv
from datetime import date, datetime
from decimal import Decimal
from functools import partial
from io import BytesIO, StringIO
from zipfile import ZipFile
from zoneinfo import ZoneInfo

from django.core.files.uploadedfile import SimpleUploadedFile
from python_calamine import CalamineWorkbook

from cases.deadlines.models import Deadline
from cases.imports.models import ImportJob
from cases.people.models import Party
from cases.reports.export import write_csv, write_xlsx
from cases.tables import Link, Month, Price, Table
from disciplinary import staging
from tests.cases.sanctions.stories import noticed
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, october

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\n=1", "＝1"]


def written(write, table):
    write(table, out := BytesIO())
    return out.getvalue()


as_csv, as_xlsx = partial(written, write_csv), partial(written, write_xlsx)


def workbook(content):
    return CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_index(0).to_python()


def lines(content):
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline="")))


def column(*cells):
    return Table("A [list]: one/two", ("=Heading",), [(cell,) for cell in cells])


def downloads(visitor, address):
    """By the page's own links."""
    links = visitor.get(address).markup.links
    [text], [book] = ([visitor.get(link) for link in links if f"as={ending}" in link] for ending in ("csv", "xlsx"))
    assert book.response["Content-Disposition"].startswith("attachment")
    return lines(text.content), workbook(book.content)


def test_text_never_becomes_a_formula():
    table = column(*FORMULAS, Link("=2", "home", ()), "#N/A", "a;=1\t+2")
    guarded = [f"'{text}" for text in ("=Heading", *FORMULAS, "=2")]
    assert [text for [text] in lines(as_csv(table))] == [*guarded, "#N/A", "a;'=1\t'+2"]
    book = as_xlsx(table)
    assert [text for [text] in workbook(book)] == ["=Heading", *FORMULAS, "=2", "#N/A", "a;=1\t+2"]
    assert b"<f>" not in ZipFile(BytesIO(book)).read("xl/worksheets/sheet1.xml")


def test_dates_and_money_are_real_cells_unless_a_spreadsheet_would_change_them():
    moment = datetime(2025, 6, 13, 23, 30, tzinfo=ZoneInfo("America/Chicago"))
    cells = (date(2025, 6, 13), Month(2025, 6, 1), moment, Decimal("-1234.56"), Price("0.0025"), 0)
    table = column(*cells, Price("1234567890.12345678"), date.min)
    assert [cell for [cell] in workbook(as_xlsx(table))[1:]] == [
        *(date(2025, 6, 13), date(2025, 6, 1), moment.replace(tzinfo=None), -1234.56, 0.0025, 0),
        *("1234567890.12345678", "0001-01-01"),
    ]
    assert lines(as_csv(table))[4] == ["-1234.56"]


def test_control_characters_and_long_cells_leave_a_file_that_opens():
    table = column("a\x00b\x1bc\ud800\uffff", "_x0041_", "😀" * 20_000)
    [_], [odd], [escape], [long] = workbook(as_xlsx(table))
    assert (odd, escape) == ("a�b�c��", "_x0041_")
    assert long.endswith("the CSV file has all of it]") and len(long.encode("utf-16-le")) <= 2 * 32_767
    assert lines(as_csv(table))[1:] == [[odd], [escape], ["😀" * 20_000]]


def test_a_download_keeps_the_filters_and_has_every_page(exchange):
    for name in (*(f"=Elm {number:02}" for number in range(60)), "Oak"):
        Party.objects.create(venue=exchange.venue, name=name)
    officer = Visitor(exchange, "officer")
    text, book = downloads(officer, "/venues/nfx/parties/?q=elm&page=2")
    assert [row[0] for row in book[1:]] == [f"=Elm {number:02}" for number in range(60)]
    assert [row[0] for row in text[1:]] == [f"'=Elm {number:02}" for number in range(60)]
    assert "as=csv or as=xlsx" in officer.get("/venues/nfx/parties/?as=pdf")
    assert "Select a valid choice" in officer.get("/cases/?state=nonsense&as=csv")


def test_each_list_downloads_what_its_page_shows(exchange):
    noticed(exchange)
    staging.answer(exchange.on(october(3)), staging.serve(exchange.on(october(3)), BIRCH), "none")
    administrator, auditor = Visitor(exchange, "administrator"), Visitor(exchange, "auditor")
    administrator.post("/venues/nfx/closed-days/", {"day": "2025-12-24", "closed": "yes", "reason": "Snow"})
    amendment = {"above": "7.25", "reason": "Volatile"}
    amend = next(link for link in administrator.get("/venues/nfx/ranges/").markup.links if "?row=" in link)
    administrator.post(amend, amendment)
    expected = {
        "/": BIRCH,
        "/cases/?q=alder": 20000,
        "/venues/nfx/rulebook/": "VI §4",
        "/venues/nfx/queue/": BIRCH,
        "/venues/nfx/calendar/?month=2025-10": october(16),
        "/venues/nfx/pool/": "Petra Pretend",
        "/venues/nfx/people/": "auditor@nfx.example",
        "/venues/nfx/closed-days/?year=2025": "Snow",
        "/venues/nfx/changes/": "Alex Dummy",
        "/venues/nfx/contracts/?kind=option": "option",
        "/venues/nfx/ranges/": 7.25,
        "/venues/nfx/ranges/history/": "Volatile",
        "/venues/nfx/reports/fines/": 20000,
    }
    visitors = dict.fromkeys(expected, auditor)
    for address, who, cell in (("/public/nfx/", None, ALDER), ("/venues/nfx/mail/", "secretary", "alder@nfx.example")):
        expected[address], visitors[address] = cell, Visitor(exchange, who)
    for address, cell in expected.items():
        text, book = downloads(visitors[address], address)
        assert (text[0], len(text)) == (book[0], len(book)), address
        assert any(cell in row for row in book), address
    assert lines(auditor.get("/venues/nfx/notices/?as=csv").content)[0][0] == "Posted"


def test_the_home_pages_file_has_the_rows_that_the_page_cuts_off_and_only_ones_own(exchange, monkeypatch):
    monkeypatch.setattr("cases.web.home.MOST", 1)
    for name in (ALDER, BIRCH):
        staging.serve(exchange, name)
    [last_day] = set(Deadline.objects.filter(name="answer").values_list("due", flat=True))
    exchange.on(last_day)
    assert "These are the first 1" in Visitor(exchange, "officer").get("/")
    for who, title, names in (("officer", "Due today", [ALDER, BIRCH]), ("alder", "What is due", [ALDER])):
        _, book = downloads(Visitor(exchange, who), "/")
        assert sorted(row[2] for row in book if (row[0], row[4]) == (title, last_day) and "nswer" in row[3]) == names
        assert sorted({row[2] for row in book[1:]}) == names
    assert len(lines(Visitor(exchange, "administrator").get("/?as=csv").content)) == 1


def test_an_imports_outcomes_download_from_every_page(exchange):
    officer, rows = Visitor(exchange, "officer"), "".join(f"A-{n},2025-06-03,serve_charges\n" for n in range(60))
    sent = {"kind": "docket", "file": SimpleUploadedFile("ours.csv", f"case,date,action\n{rows}".encode())}
    page = officer.post("/venues/nfx/imports/", sent)
    text, book = downloads(officer, f"/venues/nfx/imports/{ImportJob.objects.get().id}/")
    assert "Refused: 60" in page
    assert [(row[0], row[2]) for row in text[1:]] == [(str(n), "Refused") for n in range(2, 62)]
    assert len(book) == 61
    text, _ = downloads(officer, "/venues/nfx/imports/")
    assert [row[0] for row in text] == ["File", "ours.csv"]


def test_the_home_pages_file_names_the_subject_of_a_matter_that_has_no_party(exchange):
    exchange.open("officer", "accuse", accused="Olive LLC", account="It traded ahead of a customer.", accuser="Wanda")
    text, _ = downloads(Visitor(exchange, "officer"), "/")
    assert [row[2] for row in text if row[0] == "Awaiting your step"] == ["Accusation against Olive LLC"]
