import json
import re
import zlib
from io import BytesIO

import pikepdf
from pypdf import PdfReader

from cases.documents import storage
from cases.log.models import StoredEvent
from cases.records import sheets, volume
from disciplinary import staging
from tests.cases.documents.files import pdf
from tests.cases.records.stories import file, record, unpacked, upload
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, answered, june, served
from tests.exits import words_in


def scripted_pdf(**saving):
    document, out = pikepdf.new(), BytesIO()
    script = pikepdf.Dictionary(S=pikepdf.Name.JavaScript, JS="app.alert('Zebrascript')")
    font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica)
    for word in (b"Firstsheet", b"Secondsheet"):
        page = document.add_blank_page()
        page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(F=font))
        page.Contents = document.make_stream(b"BT /F 12 Tf 72 700 Td (%s) Tj ET" % word)
        page.AA = pikepdf.Dictionary(O=script)
        page.Annots = [pikepdf.Dictionary(Subtype=pikepdf.Name.Link, Rect=[0, 0, 99, 99], A=script)]
    document.Root.OpenAction = script
    document.attachments["run.js"] = b"Zebrascript"
    document.save(out, **saving)
    return out.getvalue()


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def test_the_index_bookmarks_and_stamps_agree_and_no_script_comes_along(exchange):
    matter = served(exchange)
    file(exchange, matter, "#panic() *Orders*.pdf", scripted_pdf())
    content = record(exchange, "alder", matter, "pdf")
    pages, reader = pages_of(content), PdfReader(BytesIO(content))

    assert "certifies" in pages[0]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    indexed = int(re.search(r"Document 2: #panic\(\) \*Orders\*\.pdf (\d+)", pages[1])[1])
    assert "Firstsheet" in pages[indexed - 1]
    assert "Secondsheet" in pages[indexed]
    bookmark = reader.outline[1][-1]
    assert bookmark.title == "Document 2: #panic() *Orders*.pdf"
    assert reader.get_destination_page_number(bookmark) == indexed - 1
    with pikepdf.open(BytesIO(content)) as bound:
        objects = b"".join(o.unparse(resolved=True) for o in bound.objects if isinstance(o, pikepdf.Object))
    assert [word for word in (b"JavaScript", b"Zebrascript", b"EmbeddedFile") if word in objects] == []


def test_a_file_that_cannot_be_shown_gets_a_slip_sheet_with_its_digest(exchange):
    matter = served(exchange)
    locked = scripted_pdf(encryption=pikepdf.Encryption(user="secret", owner="secret"))
    contents = {"a.csv": b"a,b", "cut.pdf": b"%PDF-1.7 and no more", "locked.pdf": locked, "lost.pdf": scripted_pdf()}
    filed = [file(exchange, matter, name, content) for name, content in contents.items()]
    storage.path_of(filed[-1].digest).write_bytes(b"Something else")

    slips = pages_of(record(exchange, "officer", matter, "pdf"))[-4:]
    for slip, document, why in zip(slips, filed, ("not a PDF", "damaged", "locked", "altered"), strict=True):
        assert why in slip
        assert document.digest in slip
    assert "“lost.pdf” is missing from the store" in Visitor(exchange, "officer").get(
        f"/matters/{matter.id}/record/zip/"
    )


def test_the_zip_is_in_date_order_and_holds_the_originals_under_safe_names(exchange):
    matter = served(exchange)
    file(exchange.on(june(13)), matter, "..\\..\\Späte Orders.CSV", b"later")
    paper = upload(exchange, "officer", "Letter.txt", b"earlier")
    exchange.do("officer", "file_document", matter, subject="On paper", attachments=paper, occurred_at="2025-06-11")
    files = unpacked(record(exchange, "alder", matter, "zip"))
    entries = json.loads(files["manifest.json"])["entries"]

    assert [entry["title"] for entry in entries[-2:]] == ["Filed: On paper", "Filed: An exhibit"]
    assert [entry["number"] for entry in entries] == list(range(1, len(entries) + 1))
    assert (files["documents/002-letter.txt"], files["documents/003-spate-orders.csv"]) == (b"earlier", b"later")


def test_hidden_items_change_not_one_byte_of_the_partys_record_or_the_commissions(exchange):
    matter = answered(exchange)

    def copies():
        editions = (("alder", {}), ("officer", {"for": "commission"}))
        return [record(exchange, who, matter, shape, **query) for who, query in editions for shape in ("pdf", "zip")]

    before = copies()
    exchange.do("officer", "add_to_file", matter, attachments=upload(exchange, "officer", "Zebra.txt", b"Zebratip"))
    assert copies() == before
    assert "Zebratip" in words_in(record(exchange, "officer", matter, "zip"))
    assert "17 CFR §9.21" in pages_of(before[2])[0]
    assert (
        json.loads(unpacked(before[1])["manifest.json"])["entries"]
        == (json.loads(unpacked(before[3])["manifest.json"])["entries"])
    )


def test_an_offer_that_was_not_accepted_is_not_sent_to_the_commission(exchange):
    matter = served(exchange)
    staging.offer(exchange, matter, "77123")
    assert "77,123" in words_in(record(exchange, "alder", matter, "zip"))
    assert "77,123" not in words_in(record(exchange, "secretary", matter, "zip", **{"for": "commission"}))


def test_a_partys_first_download_records_the_opening_of_what_was_served(exchange):
    matter, opened = served(exchange), StoredEvent.objects.filter(type="DocumentOpened")
    record(exchange, "officer", matter, "zip")
    assert not opened.exists()
    for shape in ("pdf", "zip"):
        assert Visitor(exchange, "alder").get(f"/api/matters/{matter.id}/record/{shape}/").status == 200
        assert [json.loads(row.payload)["what"] for row in opened.all()] == ["Statement of charges"]


def test_a_record_that_cannot_be_had_is_refused_in_words(exchange):
    [matter] = staging.charge(exchange, ALDER)
    address, officer, robin = (
        f"/matters/{matter.id}/record/pdf/",
        Visitor(exchange, "officer"),
        Visitor(exchange, "alder"),
    )
    assert robin.get(address).status == 404
    assert "has not been served" in officer.get(f"{address}?for=commission")
    assert officer.get(f"/api{address}?for=anyone").status == 400
    exchange.do("officer", "serve_charges", matter, method="mail")
    assert robin.get(f"{address}?for=commission").status == 403


def unpacking_to(megabytes):
    """After a full flush each packed megabyte is the same, so one is packed and repeated."""
    packer, document, out = zlib.compressobj(), pikepdf.new(), BytesIO()
    first, next_one = (packer.compress(b" " * 2**20) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    page = document.add_blank_page()
    page.Contents.write(first + next_one * (megabytes - 1) + packer.flush(), filter=pikepdf.Name.FlateDecode)
    document.save(out, compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    return out.getvalue()


def test_a_pdf_that_unpacks_huge_or_has_too_many_pages_costs_only_its_own_place(exchange):
    matter = served(exchange)
    contents = (unpacking_to(2000), unpacking_to(60), pdf(*["Filler"] * 5001), pdf("Ordinary"))
    for content in contents:
        file(exchange, matter, "Exhibit.pdf", content)
    pages = pages_of(record(exchange, "officer", matter, "pdf"))[-4:]
    for page, words in zip(pages, ("too much memory", "too much memory", "than 5,000 pages", "Ordinary"), strict=True):
        assert words in page


def test_in_a_record_with_too_many_pages_the_longest_document_gives_way(exchange, monkeypatch):
    monkeypatch.setattr(sheets, "MOST_IN_ALL", 6)
    matter = served(exchange)
    file(exchange, matter, "Bulk.pdf", pdf(*["Filler"] * 5))
    file(exchange, matter, "Last.pdf", pdf("Lastword"))
    slip, last = pages_of(record(exchange, "officer", matter, "pdf"))[-2:]
    assert "With this PDF's 5 pages" in slip and "Lastword" in last


def test_a_record_that_runs_out_of_time_points_to_the_zip_and_counts_as_no_opening(exchange, monkeypatch, settings):
    monkeypatch.setattr(volume, "SECONDS_A_RECORD", 0)
    matter = served(exchange)
    assert "Download the ZIP instead" in Visitor(exchange, "alder").get(f"/matters/{matter.id}/record/pdf/")
    assert not StoredEvent.objects.filter(type="DocumentOpened").exists()
    assert not list(settings.HOME.glob("tmp*"))
