"""Names, references and titles that hold markup, template syntax, a formula and line breaks, through every exit."""

import csv
import email
import email.policy
import io
import json
import re

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from cases.demo.exchange import Exchange
from cases.feeds.models import Feed
from cases.imports.docket import import_docket
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.notifications.outbox import deliver
from cases.people.secrets import new_token
from tests.cases.notifications import ical
from tests.cases.records.stories import record, unpacked
from tests.cases.web.visitor import Visitor
from tests.exits import everything, words_in
from tests.servers import smtp_inbox

SYNTAX = '<blink>{{7|add:7}}#(6*7)*b*$x$\\";,'
BREAKS = "\r\nBcc:x@y.example\rEND:VEVENT\n=2\u2028\x85\x0b."


def hostile(field):
    return f"={field}{SYNTAX}{BREAKS}"


def missing(text, *fields):
    """Those that it does not show literally, though a line may be broken anywhere."""
    return [field for field in fields if f"={field}{SYNTAX}" not in "".join(text.split())]


def shows(text, *fields):
    return not missing(text, *fields)


def rename_the_venue(exchange):
    alex = Visitor(exchange, "administrator")
    typed = {"name": hostile("Venue"), "address": hostile("Address")}
    assert "Saved." in alex.press(alex.get(f"/venues/{exchange.venue.id}/people/"), "Save", typed)
    return alex


def a_hostile_case(exchange, tmp_path):
    alex, sam, party = rename_the_venue(exchange), Visitor(exchange, "secretary"), exchange.firm("Alder Trading LLC")
    person = alex.get(f"/venues/nfx/people/{exchange.people['officer'].id}/")
    assert "was saved" in alex.press(person, "Save", {"name": hostile("Person")})
    with (tmp_path / "docket.csv").open("w", newline="") as docket:
        csv.writer(docket).writerows(
            [("case", "date", "action", "party"), (hostile("Ref"), "2025-06-09", "issue_charges", party.name)]
        )
    import_docket(tmp_path / "docket.csv", "nfx", exchange.now)
    matter = Matter.objects.get(party=party, parent=None)
    page = sam.get(f"/venues/nfx/parties/{party.id}/")
    sam.press(page, "Save", {"details-name": hostile("Party")})
    sam.press(
        page, "Send the invitation", {"representative-name": hostile("Rep"), "representative-email": "r@a.example"}
    )
    exchange.do("secretary", "assign_officer", matter, officer=str(exchange.people["officer"].id))
    exchange.do("officer", "serve_charges", matter, method="mail", tracking=hostile("Tracking"))
    robin = Visitor(exchange, "alder")
    typed = {"subject": hostile("Title"), "note": hostile("Note")}
    typed["attachments.new"] = SimpleUploadedFile("=File<blink>{{7|add:7}}#(6*7);\u2028.txt", b"A ledger")
    assert robin.press(robin.press(robin.form(matter, "file_document"), "Continue", typed), "Confirm").status == 200
    exchange.do("alder", "file_answer", matter, choice="hearing", defence=hostile("Defence"))
    return matter, sam


def check_tables(sam, lists, *fields):
    texts = [sam.get(address).content.decode("utf-8-sig") for address in lists]
    cells = [cell for text in texts for row in csv.reader(io.StringIO(text, newline="")) for cell in row]
    assert shows("".join(cells), *fields)
    assert [cell for cell in cells if cell.lstrip().startswith("=")] == []
    books = [
        sam.get(address.replace("as=csv", "as=xlsx"))
        for address, text in zip(lists, texts, strict=True)
        if "<blink>" in text
    ]
    cells = [cell for book in books for row in load_workbook(io.BytesIO(book.content)).active for cell in row]
    assert shows("".join(str(cell.value) for cell in cells), *fields)
    assert "f" not in {cell.data_type for cell in cells}


def check_feed(exchange, sam):
    secret, digest = new_token()
    Feed.objects.create(account=exchange.account("secretary"), digest=digest, created_at=exchange.now)
    entries = ical.events(sam.get(reverse("feed", args=[secret])).content)
    assert entries and all(shows(entry["SUMMARY"], "Ref") for entry in entries.values())


def check_mail(exchange, settings):
    """As a real mail server receives it. A notice to all participants is the one whose subject holds typed text."""
    market = Exchange(exchange.now, "cbl")
    market.firm("Birch Carbon LLC")
    rename_the_venue(market)
    market.do("operations", "halt_market", market=hostile("Market"), reasons=hostile("Reasons"))
    with smtp_inbox() as inbox:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = inbox.url.removeprefix("smtp://").split(":")
        assert deliver(max(exchange.now, market.now)) == Mail.objects.count()
    messages = [email.message_from_bytes(message.as_bytes(), policy=email.policy.default) for message in inbox.messages]
    assert all(shows(message["Subject"], "Venue") and "Bcc" not in message for message in messages)
    assert all(message.get_content_type() == "text/plain" for message in messages)
    assert any(shows(message["Subject"], "Market") for message in messages)
    assert shows("".join(message.get_content() for message in messages), "Rep", "Reasons")


def test_hostile_text_stays_text_in_pages_papers_tables_feeds_and_mail(exchange, tmp_path, settings):
    matter, sam = a_hostile_case(exchange, tmp_path)
    typed = ("Party", "Ref", "Tracking", "Title", "Note", "Defence")

    page = sam.get(f"/matters/{matter.id}/")

    assert missing(page.text, "Venue", "Person", *typed) == [] and b"<blink>" not in page.content
    assert missing(words_in(record(exchange, "secretary", matter, "pdf")), "Venue", "Address", *typed) == []
    files = unpacked(record(exchange, "secretary", matter, "zip"))
    assert all(re.fullmatch(r"(documents/)?\w[\w.-]*", name) for name in files)
    assert shows(json.loads(files["manifest.json"])["case"], "Ref")
    check_feed(exchange, sam)
    check_tables(sam, ["/cases/?as=csv"], "Party", "Ref")
    check_mail(exchange, settings)


def test_hostile_text_stays_text_in_every_page_and_table_that_the_secretary_can_reach(exchange, tmp_path):
    _, sam = a_hostile_case(exchange, tmp_path)

    haul = everything(exchange, "secretary")

    assert [exit for exit, text in haul.items() if text.startswith("5")] == []
    assert [exit for exit in haul.showing("<blink>") if "Content-Type: text/html" in haul[exit]] == []
    assert haul.showing("&lt;blink&gt;")
    check_tables(sam, [address for address in haul if "as=csv" in address], "Party", "Ref", "Rep")
