import random
from datetime import date, timedelta
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection

from cases import jobs
from cases.documents.models import Document
from cases.documents.uploads import keep
from cases.people.register import Registrar
from cases.search import indexing, tokens
from cases.search.models import Passage
from cases.search.results import Results
from disciplinary import staging
from tests.cases.documents.files import docx, pdf
from tests.cases.stories import entry, served
from tests.cases.web.visitor import Visitor
from tests.exits import NEW_EACH_TIME


def attach(exchange, who, **files):
    account = exchange.account(who)
    return [str(keep(SimpleUploadedFile(*file), account, exchange.now).id) for file in files.items()]


def index(exchange):
    jobs.JOBS["index"](exchange.now)


def hits(visitor, query, **more):
    page = visitor.get("/api/search/", q=query, **more)
    assert page.status == 200, page
    return page.response.json()["results"]


def titles(visitor, query, **more):
    return [hit["title"] for hit in hits(visitor, query, **more)]


def marked(hit):
    return [piece["text"] for piece in hit["snippet"] if piece["match"]]


def test_a_case_is_found_at_once_by_number_or_party_whatever_the_accents_and_after_a_renaming(exchange):
    name = "Søren O’Brien-Smith Société 東京商事"
    served(exchange)
    matter, officer = served(exchange, name), Visitor(exchange, "officer")

    for query in ("2025-002", "O'Brien-Smith", "soren SOCIETE", "socie\u0301te\u0301", "soc*", "京商"):
        assert titles(officer, query, kind="matter") == [name], query
    assert titles(officer, "soc") == []
    Registrar(exchange.venue, exchange.account("officer"), exchange.now).update(matter.party, {"name": "Larch Futures"})
    assert (titles(officer, "larch"), titles(officer, "soren", kind="matter")) == (["Larch Futures"], [])


def test_entries_are_found_by_citation_and_phrase_under_their_number_in_the_docket(exchange):
    matter, officer = served(exchange), Visitor(exchange, "officer")
    exchange.do(
        "officer", "add_note", matter, note="Quince: see Chapter VI, Section 4(b), P7.4 and 38.158. Wash trade."
    )
    exchange.do("officer", "add_note", matter, note="Quince: VI §5(b), III §4(b), P7.41, 158.38. Trade <b>wash</b>.")
    docket = officer.get(f"/api/matters/{matter.id}/docket/").response.json()
    first, second = (found["number"] for found in docket[-2:])

    for query in ("VI §4(b)", "vi § 4(b)", "VI section 4(b)", "P7.4", "38.158", '"wash trade"', "“wash trade”"):
        assert [hit["entry"] for hit in hits(officer, f"quince {query}")] == [first], query
    assert [hit["entry"] for hit in hits(officer, "alder wash trade")] == [second, first]
    assert hits(officer, "birch wash trade") == []
    assert marked(hits(officer, "quince VI §4(b)")[0]) == ["Quince", "VI, Section 4(b)"]
    assert titles(officer, "III §24", kind="entry")
    page = officer.press(officer.get("/"), "Search", {"q": "wash"})
    assert "Trade <b>wash</b>." in page
    assert "b" not in page.markup.tags

    exchange.do("officer", "strike_entry", matter, subject=entry("add_note").hash, reason="Wrong case.")
    assert {hit["entry"]: hit["struck"] for hit in hits(officer, "quince")}.items() >= {
        first: False,
        second: True,
    }.items()


def test_files_are_found_by_their_text_and_a_hostile_one_stops_no_other(exchange):
    matter, officer = served(exchange), Visitor(exchange, "officer")
    filler = "the " * (indexing.PART // 4 - 3)
    files = attach(
        exchange,
        "officer",
        Scan=pdf("Nothing here", "The medlar orders were cancelled"),
        Memo=docx("Med|lar café", "orders"),
        Long=docx(f"Aardvark {filler}across the very edge {filler}zymurgy"),
        Entities=docx("&a;", prologue='<!DOCTYPE d [<!ENTITY a "medlar">]>'),
        Huge=docx("x" * 3_000_000, "medlar"),
        Broken=b"%PDF-1.7 medlar",
        Medlar=b"PK\x03\x04\0",
    )
    exchange.do("officer", "add_to_file", matter, attachments=files)
    index(exchange)

    found = titles(officer, "medlar", kind="document")
    assert (found[0], sorted(found[1:])) == ("Medlar", ["Memo", "Scan"])
    assert titles(officer, '"cafe orders"') == ["Memo"]
    assert [marked(hit) for hit in hits(officer, '"medlar orders"')] == [["medlar orders"]]
    assert titles(officer, '"the across the very edge the"') == titles(officer, "aardvark zymurgy") == ["Long"]
    assert indexing.index_files() == 0


def test_results_counts_and_order_do_not_change_with_what_is_hidden(exchange):
    alder, birch = staging.charge(exchange, "Alder Trading LLC", "Birch Capital LP")
    for matter in (alder, birch):
        exchange.do("officer", "serve_charges", matter, method="mail")
    robin = Visitor(exchange, "alder")

    def seen():
        index(exchange)
        return {
            (address, query): NEW_EACH_TIME.sub("", robin.get(address, q=query).content.decode())
            for address in ("/search/", "/api/search/")
            for query in ("zebra*", "charges")
        }

    before = seen()
    exchange.do("officer", "add_note", alder, note="Zebranote on the charges")
    exchange.do(
        "officer", "add_to_file", alder, attachments=attach(exchange, "officer", Zebraname=pdf("Zebra charges"))
    )
    exchange.do("officer", "add_note", staging.charge(exchange, "Zebra Futures")[0], note="Charges are coming")
    after = seen()

    assert [key for key in before if before[key] != after[key]] == []
    assert hits(Visitor(exchange, "chair"), "zebra* 2025-001") == []
    assert {hit["party"] for hit in hits(robin, "2025-001")} == {"Alder Trading LLC"}
    assert {hit["kind"] for hit in hits(Visitor(exchange, "officer"), "zebra*")} == {"matter", "document", "entry"}
    assert hits(Visitor(exchange, "secretary"), "zebraname") == []
    administrator = Visitor(exchange, "administrator")
    assert "Search" not in administrator.get("/")
    assert administrator.get("/search/").status == administrator.get("/api/search/").status == 404


def test_a_party_finds_a_document_only_while_it_is_theirs_and_reads_none_of_it_unrecorded(exchange):
    matter, robin = served(exchange), Visitor(exchange, "alder")
    exchange.do("officer", "add_to_file", matter, attachments=attach(exchange, "officer", Memo=pdf("Medlar sloe")))
    index(exchange)
    assert hits(robin, "medlar") == []

    exchange.do("officer", "disclose_file", matter)
    [hit] = hits(robin, "medlar")
    assert (hit["unopened"], hit["snippet"]) == (True, [])
    assert "sloe" not in robin.get("/search/", q="medlar")
    robin.get(f"/documents/{hit['document']}/")
    assert "Medlar sloe" in robin.get("/search/", q="medlar")

    exchange.do("officer", "classify_document", matter, subject="Memo", choice="privileged")
    assert Document.objects.filter(title="Memo").exists()
    assert hits(robin, "medlar") == []


def test_pages_run_on_from_one_kind_of_result_to_the_next(exchange):
    served(exchange)
    officer = Visitor(exchange, "officer")
    index(exchange)
    whole = hits(officer, "2025*")

    assert {hit["kind"] for hit in whole} == {"matter", "document", "entry"}
    assert [hits(officer, "2025*", page_size=1, page=number + 1)[0] for number in range(len(whole))] == whole


def test_any_query_gives_results_or_a_reason(exchange):
    served(exchange)
    officer, chance = Visitor(exchange, "officer"), random.Random(6)
    bits = [*"\"'\0*:&|!()<>-^\\%_{}§ ½ﷺ\u0301é", "NEAR(", " OR ", " NOT ", "words:", "alder", "<->", "%s", "x" * 70]
    for _ in range(12):
        query = "".join(chance.choices(bits, k=9))[:200]
        assert officer.get(chance.choice(["/search/", "/api/search/"]), q=query).status == 200, query
    assert "200 characters at most" in officer.get("/search/", q="a" * 201)
    assert titles(officer, "alder trading llc 2025 001 a* al* ald* t* tr* tra* l*", kind="matter")
    refused = officer.get("/api/search/", q=" ".join("abcdefghijklm"))
    assert (refused.status, list(refused.response.json()["fields"])) == (400, ["q"])


@pytest.mark.django_db(transaction=True)
def test_rebuild_recreates_an_index_that_was_dropped(exchange):
    served(exchange)
    officer = Visitor(exchange, "officer")
    index(exchange)
    before = hits(officer, "crude")
    with connection.schema_editor() as editor:
        editor.delete_model(Passage)

    call_command("rebuild", stdout=StringIO())

    assert {hit["kind"] for hit in before} == {"document", "entry"}
    assert hits(officer, "crude") == before


def test_results_of_every_age_come_once_and_newest_first(exchange):
    matter = staging.charge(exchange, "Alder Trading LLC")[0]
    days = [0, 1, 900, 2500, 2900, 3000, 3010, 3021, 3022, 3023, 3024]
    for day in days:
        exchange.on(date(2025, 6, 10) + timedelta(day)).do("officer", "add_note", matter, note=f"Medlar day{day}")

    found = hits(Visitor(exchange, "officer"), "medlar")

    assert [hit["snippet"][-1]["text"].strip() for hit in found] == [f"day{day}" for day in reversed(days)]


def test_counts_stop_at_a_limit_and_the_pages_go_on(exchange, monkeypatch):
    monkeypatch.setattr(Results, "COUNTED", 2)
    monkeypatch.setattr("cases.web.search.PAGE", 2)
    matter, officer = staging.charge(exchange, "Alder Trading LLC")[0], Visitor(exchange, "officer")
    for number in range(5):
        exchange.do("officer", "add_note", matter, note=f"Medlar number{number}")

    assert "Docket entries 2+" in officer.get("/search/", q="medlar")
    last = officer.get("/search/", q="medlar", page=3)
    assert ("Docket entries 5" in last, "number0" in last, "number1" in last) == (True, True, False)


def test_a_file_with_more_words_than_the_index_holds_is_still_found_by_each(exchange, monkeypatch):
    monkeypatch.setattr(tokens, "MOST_BYTES", 30)
    matter, officer = served(exchange), Visitor(exchange, "officer")
    exchange.do("officer", "add_to_file", matter, attachments=attach(exchange, "officer", Log=b"one two three medlar"))
    index(exchange)

    assert Passage.objects.get(kind="document", text="Log").words.endswith(" + ")
    assert (titles(officer, "medlar"), titles(officer, "sloe")) == (["Log"], [])


@pytest.mark.parametrize("indexed", [True, False])
def test_the_case_list_finds_by_the_start_of_any_word_of_a_number_or_name(exchange, indexed):
    staging.charge(exchange, "Alder Trading LLC")
    staging.charge(exchange, "Birch Trading LLC")
    officer = Visitor(exchange, "officer")
    if indexed:
        index(exchange)

    def listed(text):
        return [name for name in ("Alder", "Birch") if f"{name} Trading" in officer.get("/cases/", q=text)]

    assert [listed(text) for text in ("ald", "2025-002", "2025-0", "trad BIR", "yew", "%")] == [
        ["Alder"], ["Birch"], ["Alder", "Birch"], ["Birch"], [], [],
    ]  # fmt: skip
