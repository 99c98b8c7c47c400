from cases.documents.models import Document
from cases.log.docket import docket
from cases.matters.reading import open_matter
from cases.search.indexing import index_all
from disciplinary import staging
from tests.cases.records.stories import file, upload
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, june, log_verifies, readable_by, refused, served
from tests.exits import everything

__all__ = ["log_verifies"]
CHARGES = "Statement of charges"


def order(exchange, action, matter, document, **more):
    return exchange.do("secretary", action, matter, subject=str(document.id), reason="It names customers.", **more)


def redact(exchange, matter, document, content=b"Blanked"):
    copy = upload(exchange, "secretary", "Copy.txt", content)
    return order(exchange, "redact_document", matter, document, attachments=copy)


def test_a_redacted_original_leaves_every_exit_and_its_copy_takes_its_place(exchange):
    matter = served(exchange)
    redact(exchange, matter, file(exchange, matter, "Zebraname.txt", b"Zebracontents", who="officer"))
    haul, reader = everything(exchange, "alder"), exchange.reader("alder")

    assert haul.showing("Zebra") == []
    assert f"/matters/{matter.id}/record/zip/" in haul.showing("Blanked")
    filing, redaction = docket(reader, open_matter(reader, matter.id, exchange.now).root)[-2:]
    assert [d.title for d in filing.documents + redaction.documents] == ["Copy.txt (redacted)"] * 2
    assert "Zebraname.txt" in readable_by(exchange, "secretary")


def test_a_seal_leaves_the_secretary_and_auditors_until_it_is_lifted(exchange):
    matter, everyone = served(exchange), ["alder", "officer", "chair", "secretary", "auditor"]

    def readers():
        return [who for who in everyone if "Accounts.txt" in readable_by(exchange, who)]

    document = file(exchange, matter, "Accounts.txt", b"Names")
    before = readers()
    order(exchange, "seal_document", matter, document)
    assert readers() == ["secretary", "auditor"]
    order(exchange, "unseal_document", matter, document)
    assert readers() == before
    assert "alder" in before


def test_service_releases_the_copy_and_never_breaks_the_seal(exchange):
    [matter] = staging.charge(exchange, ALDER)
    charges = Document.objects.get(title=CHARGES)
    order(exchange, "seal_document", matter, charges)
    with refused("That paper is sealed"):
        exchange.do("officer", "serve_charges", matter, method="mail")
    redact(exchange, matter, charges)
    assert readable_by(exchange, "alder") == set()
    exchange.do("officer", "serve_charges", matter, method="mail")
    assert readable_by(exchange, "alder") == {"Copy.txt (redacted)"}
    order(exchange, "unseal_document", matter, charges)
    assert CHARGES in readable_by(exchange, "alder")


def test_mistakes_that_would_leave_the_secret_open_are_caught(exchange):
    matter = served(exchange)
    document, _ = (file(exchange, matter, name, b"Names") for name in ("One.txt", "Two.txt"))
    with refused("That file is the original"):
        redact(exchange, matter, document, b"Names")
    [warning] = order(exchange, "seal_document", matter, document).warnings
    assert "Another copy of this file stays open" in warning


def test_the_secretary_is_not_offered_the_investigation_file(exchange):
    matter = served(exchange)
    exchange.do("officer", "add_to_file", matter, attachments=upload(exchange, "officer", "Zebra.txt", b"Tip"))
    with refused("not a choice here") as refusal:
        order(exchange, "seal_document", matter, Document.objects.get(title="Zebra.txt"))
    assert "Zebra" not in str(refusal.value)


def test_a_seal_hides_the_title_in_the_note_that_a_party_opened_it(exchange):
    matter = served(exchange)
    document = file(exchange, matter, "Zebraname.txt", b"Zebracontents", who="officer")
    assert Visitor(exchange, "alder").get(f"/documents/{document.id}/").status == 200

    def note(who):
        reader = exchange.reader(who)
        entries = docket(reader, open_matter(reader, matter.id, exchange.now).root)
        return [[d.title for d in entry.documents] for entry in entries if entry.title == "Opened in the portal"]

    assert note("officer") == [["Zebraname.txt"]]
    index_all()
    order(exchange, "seal_document", matter, document)
    assert (note("officer"), note("secretary")) == ([[]], [["Zebraname.txt"]])
    assert everything(exchange, "officer").showing("Zebra") == []


def test_search_follows_a_seal_in_its_titles_text_snippets_and_counts(exchange):
    matter = served(exchange)
    document = file(exchange, matter, "Zebraname.txt", b"The ledger of Zebracustomer")
    index_all()

    def found(who, query):
        answer = Visitor(exchange, who).get("/api/search/", q=query).response.json()
        hits = [(hit["title"], "".join(piece["text"] for piece in hit["snippet"])) for hit in answer["results"]]
        assert answer["count"] == len(hits)
        return hits

    original = [("Zebraname.txt", "The ledger of Zebracustomer")]
    assert found("officer", "zebracustomer") == original
    redact(exchange, matter, document, b"The ledger of a customer")
    index_all()
    assert found("officer", "ledger") == [("Copy.txt (redacted)", "The ledger of a customer")]
    for who in ("alder", "officer"):
        assert [found(who, query) for query in ("zebraname", "zebracustomer", "alder zebra*")] == [[]] * 3
        assert "Nothing was found" in Visitor(exchange, who).get("/search/", q="zebra*")
        assert b"Zebra" not in Visitor(exchange, who).get("/search/?q=ledger&as=csv").content
    assert found("secretary", "zebraname") == original
    assert b"Zebraname.txt,2025-06-10,The ledger of Zebracustomer" in (
        Visitor(exchange, "secretary").get("/search/?q=ledger&as=csv").content
    )
    order(exchange, "unseal_document", matter, document)
    assert found("alder", "zebracustomer") == original


def test_a_second_redaction_warns_that_the_first_copy_stays_open(exchange):
    matter = served(exchange)
    document = file(exchange, matter, "Accounts.txt", b"Names")
    assert not redact(exchange, matter, document, b"Fewer names").warnings
    [warning] = redact(exchange, matter, document, b"No names").warnings
    assert "An earlier redacted copy stays open" in warning


def test_the_case_as_of_a_day_before_the_seal_does_not_name_the_document(exchange):
    matter = served(exchange)
    document = file(exchange, matter, "Zebraname.txt", b"Names")
    order(exchange.on(june(12)), "seal_document", matter, document)
    officer, secretary = (
        Visitor(exchange, who).get(f"/matters/{matter.id}/past/", day="2025-06-11") for who in ("officer", "secretary")
    )
    assert "Zebraname" in secretary
    assert "An exhibit" in officer and "Zebraname" not in officer
