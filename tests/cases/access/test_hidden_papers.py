"""What is not someone's reaches them by no exit: not its words, nor its file name, nor a count or a gap."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.documents.models import Document
from cases.documents.uploads import receive
from disciplinary import staging
from tests.disciplinary import stories
from tests.disciplinary.stories import ALDER, BIRCH, june
from tests.exits import everything

FACTS, NAME, CONTENTS, REASONS, AMOUNT = "Zebrafacts", "Zebraname", "Zebracontents", "Zebrareasons", "77,123"


def secret_file(exchange, who):
    file = SimpleUploadedFile(f"{NAME}.txt", CONTENTS.encode())
    return [str(receive(file, exchange.account(who), exchange.now).id)]


def offer(exchange, matter):
    files = secret_file(exchange, "alder")
    exchange.do("alder", "offer_settlement", matter, stipulation=FACTS, amount="77123", attachments=files)
    exchange.do("officer", "state_position", matter, choice="opposes", reasons=REASONS)


def reject(exchange, matter, members):
    for who in members[:2]:
        exchange.do(who, "vote_on_offer", matter, choice="reject", no_conflict=True)
    exchange.do(members[0], "reject_offer", matter, reasons=REASONS)
    exchange.do("secretary", "serve_rejection", matter, method="mail")


def withdraw(exchange, matter, members):
    exchange.do(members[0], "vote_on_offer", matter, choice="reject", no_conflict=True)
    exchange.do("alder", "withdraw_offer", matter)


def shown(haul):
    return [marker for marker in (FACTS, NAME, CONTENTS, REASONS, AMOUNT) if haul.showing(marker)]


def test_a_respondent_finds_its_own_rejected_offer_by_each_kind_of_exit(exchange):
    matter = stories.served(exchange)
    before = everything(exchange, "alder")
    offer(exchange, matter)
    reject(exchange, matter, staging.COMMITTEE)
    haul = everything(exchange, "alder")
    attached, notice = (Document.objects.get(title=title).id for title in (f"{NAME}.txt", "Notice of rejection"))

    assert shown(haul) == [FACTS, NAME, CONTENTS, REASONS, AMOUNT]
    assert {f"/matters/{matter.id}/", f"/api/matters/{matter.id}/docket/"} <= set(haul.showing(FACTS))
    holders = (f"/documents/{attached}/", f"/matters/{matter.id}/record/zip/")
    assert haul.showing(CONTENTS) == sorted(f"{api}{address}" for api in ("", "/api") for address in holders)
    assert f"/documents/{attached}/" in haul.showing(NAME)
    assert f"/documents/{notice}/" in haul.showing(REASONS)
    assert any(exit.startswith("/receipts/") and exit.endswith("/pdf/") for exit in haul.showing(NAME))
    assert any(change.startswith("mail: +") for change in haul.changes_from(before))


@pytest.mark.parametrize("end", [reject, withdraw])
def test_an_offer_to_the_committee_never_reaches_the_panel(exchange, end):
    matter = stories.scheduled(exchange)
    before = everything(exchange, "panelist1")
    offer(exchange, matter)
    end(exchange, matter, staging.COMMITTEE)
    after = everything(exchange, "panelist1")

    assert after.showing(ALDER)
    assert shown(after) == []
    assert after.changes_from(before) == []


@pytest.mark.parametrize(("end", "who"), [(reject, "panelist1"), (withdraw, "attorney")])
def test_an_offer_made_after_the_hearing_opened_leaves_the_panel_no_trace_once_it_fails(exchange, end, who):
    matter = stories.opened(exchange)
    before = everything(exchange, who)
    offer(exchange, matter)
    assert shown(everything(exchange, who)) == [FACTS, NAME, CONTENTS, REASONS, AMOUNT]
    end(exchange, matter, staging.PANEL)
    after = everything(exchange, who)

    assert shown(after) == []
    assert after.changes_from(before) == []


def test_the_board_finds_no_rejected_offer_in_the_record_on_appeal(exchange):
    matter = stories.answered(exchange, "none")
    offer(exchange, matter)
    reject(exchange, matter, staging.COMMITTEE)
    staging.decide(exchange.on(june(24)), matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    staging.appeal(exchange, matter)
    haul = everything(exchange, "board_chair")

    assert haul.showing("twice that in any like case")
    assert shown(haul) == []
    assert haul.showing("Settlement offer rejected") == []


@pytest.mark.parametrize("who", ["alder", "chair", "secretary"])
def test_a_withheld_document_stays_with_enforcement(exchange, who):
    matter = stories.served(exchange)
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Orders")])
    exchange.do("officer", "disclose_file", matter)
    before = everything(exchange, who)
    exchange.do("officer", "add_to_file", matter, attachments=secret_file(exchange, "officer"), choice="source")
    after = everything(exchange, who)

    assert bool(after.showing("Orders.pdf")) == (who == "alder")
    assert shown(after) == []
    assert after.changes_from(before) == []


def test_opening_the_file_leaves_out_what_is_withheld(exchange):
    matter = stories.served(exchange)
    exchange.do("officer", "add_to_file", matter, attachments=secret_file(exchange, "officer"), choice="source")
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Orders")])
    exchange.do("officer", "disclose_file", matter)
    haul = everything(exchange, "alder")

    assert haul.showing("Orders.pdf")
    assert shown(haul) == []
    assert shown(everything(exchange, "officer")) == [NAME, CONTENTS]


def test_a_respondent_learns_nothing_of_what_its_co_respondent_files(exchange):
    alder, birch = staging.charge(exchange, ALDER, BIRCH)
    for matter in (alder, birch):
        exchange.do("officer", "serve_charges", matter, method="mail")
    before = everything(exchange, "birch")
    exchange.do("alder", "file_document", alder, subject=FACTS, attachments=secret_file(exchange, "alder"))
    exchange.do("alder", "request_extension", alder, subject="answer", until="2025-07-15", reasons=REASONS)
    staging.answer(exchange, alder)
    offer(exchange, alder)
    after = everything(exchange, "birch")

    assert after.showing(BIRCH)
    assert shown(after) == []
    assert after.changes_from(before) == []
    assert shown(everything(exchange, "alder")) == [FACTS, NAME, CONTENTS, REASONS, AMOUNT]
