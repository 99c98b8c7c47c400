from cases.documents.models import Document
from cases.log.docket import docket
from cases.matters.reading import open_matter
from disciplinary import staging
from tests.cases.records.stories import file, upload
from tests.disciplinary.stories import ALDER, log_verifies, readable_by, refused, served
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
