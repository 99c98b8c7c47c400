import pytest

from cases.search.extraction import text_of
from tests.cases.documents.files import docx
from tests.cases.search.test_search import attach, hits, index, marked, titles
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor

QUERIES = {
    "O’Brien Futures": ("obrien", "O'Brien", "o brien", "OBRIENFUTURES"),
    "OConnor Grain": ("O'Connor", "o connor", "o’con*"),
    "Rush grass  Clearing L.L.C.": ("rushgrass", "Rushgrass Clearing LLC", "rushg*"),
    "Sedgewort Łódź": ("sedge wort", "Sedge-Wort lodz", '"sedge wort"'),
    "Wei\u200dß\u202e Søn": ("weiss son",),
}


def test_a_party_is_found_by_search_and_in_the_case_list_however_its_name_is_written(exchange):
    names = [served(exchange, name).party.name for name in QUERIES]
    officer = Visitor(exchange, "officer")
    asked = [(number, query) for number, queries in enumerate(QUERIES.values()) for query in queries]

    def listed(query):
        page = officer.get("/cases/", q=query)
        return [number for number in range(len(names)) if f"2025-{number + 1:03}" in page]

    for number, query in asked:
        assert listed(query) == [number], f"{query}, before it is indexed"
    for number, query in asked:
        assert titles(officer, query, kind="matter") == [names[number]], query
        assert listed(query) == [number], query


@pytest.mark.parametrize(("query", "found"), [("obrien", "O’Brien"), ("van der berg", "Vanderberg")])
def test_a_name_is_found_and_marked_in_an_entry_and_in_a_file(exchange, query, found):
    matter, officer, text = served(exchange), Visitor(exchange, "officer"), "Ms O’Brien rang Vanderberg twice."
    exchange.do("officer", "add_note", matter, note=text, attachments=attach(exchange, "officer", call=docx(text)))
    index(exchange)
    assert [(hit["kind"], marked(hit)) for hit in hits(officer, query)] == [("document", [found]), ("entry", [found])]


def test_numbers_are_never_run_together(exchange):
    matter, officer = served(exchange), Visitor(exchange, "officer")
    exchange.do("officer", "add_note", matter, note="Rule 7.3 and rule 81")
    assert hits(officer, "73") == hits(officer, "8.1") == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_name_in_a_text_file_is_read_however_windows_saved_it(tmp_path, encoding):
    (tmp_path / "call.txt").write_text("Søren O’Brien rang.", encoding)
    assert text_of(str(tmp_path / "call.txt")) == "Søren O’Brien rang."
