"""A page makes the same number of queries however much it has to show."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from disciplinary import staging
from tests.disciplinary import stories
from tests.disciplinary.stories import ALDER, july

QUERIES = {
    ("officer", "/"): 19,
    ("officer", "/cases/"): 8,
    ("officer", "/matters/{}/"): 24,
    ("secretary", "/matters/{}/"): 26,
    ("panelist1", "/"): 15,
    ("panelist1", "/cases/"): 8,
    ("panelist1", "/matters/{}/"): 18,
    ("alder", "/"): 18,
    ("alder", "/matters/{}/"): 22,
}


def measured(visit, matter):
    queries, sizes = {}, {}
    for who, address in QUERIES:
        visitor = visit(who)
        visitor.get(address.format(matter.id))  # It may find deadlines to expire, which is work done once.
        with CaptureQueriesContext(connection) as captured:
            page = visitor.send("get", address.format(matter.id))
        assert page.status == 200
        queries[who, address], sizes[who, address] = len(captured), len(page.text)
    return queries, sizes


def grow(exchange, matter):
    for number in range(3):
        for other in staging.charge(exchange, ALDER, f"Firm{number} LLC"):
            exchange.do("officer", "serve_charges", other, method="mail")
            staging.answer(exchange, other)
            staging.name_panel(exchange, other)
            staging.offer(exchange, other)
        paper = [exchange.upload("alder", f"Exhibit {number}")]
        exchange.do("alder", "file_document", matter, subject="An exhibit", attachments=paper)
        exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", f"Record {number}")])
        counsel = {"name": f"Counsel {number}", "email": f"counsel{number}@law.example", "eligible": True}
        exchange.do("alder", "add_counsel", matter, **counsel)
        exchange.do(
            "alder", "challenge_member", matter, member=exchange.people[staging.PANEL[number]].name, reasons="."
        )
        staging.offer(exchange, matter, f"{number + 1}000")
    staging.serve(exchange, ALDER)
    staging.fine(exchange, ALDER)
    exchange.do("officer", "disclose_file", matter)
    exchange.on(july(16))


def test_more_cases_papers_and_people_take_no_more_queries(exchange, visit):
    matter = stories.scheduled(exchange)
    # With no counsel at all, a case's page has none to look up.
    exchange.do("alder", "add_counsel", matter, name="First Counsel", email="first@law.example", eligible=True)
    staging.fine(exchange, ALDER)  # Its card says how to pay.
    few, small = measured(visit, matter)
    grow(exchange, matter)
    many, large = measured(visit, matter)

    assert visit("alder").get("/").text.count("Reference to quote") >= 2
    assert [page for page in QUERIES if large[page] <= small[page]] == []
    # Home reads the deadlines that it lists in one query, which it can skip while nothing is due.
    assert {page for page in QUERIES if many[page] != few[page]} <= {("officer", "/"), ("panelist1", "/")}
    assert many == QUERIES
