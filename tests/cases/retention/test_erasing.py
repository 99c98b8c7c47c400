from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from cases.documents.models import Scrap
from cases.search import engines
from cases.search.indexing import index_all
from tests.cases.documents.files import pdf
from tests.cases.log.test_retention import destroy
from tests.cases.search.test_search import attach, titles
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor

# The index shortens a word by what it shares with the one before, so it is their ends that are looked for.
WORDS = {place: f"qz{place}xylophonist" for place in ("note", "file", "title", "draft", "unfiled", "unfiledname")}


def traces(home):
    stored = b"".join(path.read_bytes() for path in home.rglob("*") if path.is_file())
    return stored.count(b"xylophonist")


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("pages_a_merge", [engines.PAGES_A_MERGE, 1])
def test_no_word_of_a_destroyed_case_is_left_in_the_data_folder(exchange, settings, monkeypatch, pages_a_merge):
    monkeypatch.setattr(engines, "PAGES_A_MERGE", pages_a_merge)
    other, matter, officer = served(exchange, "Birch Futures"), served(exchange), Visitor(exchange, "officer")
    exchange.do("officer", "add_note", other, note=" ".join(f"kept{number}" for number in range(1500)))
    index_all()
    filed = attach(exchange, "officer", **{WORDS["title"]: pdf(WORDS["file"])})
    exchange.do("officer", "add_note", matter, note=WORDS["note"], attachments=filed)
    unfiled = SimpleUploadedFile(WORDS["unfiledname"], WORDS["unfiled"].encode())
    officer.press(officer.form(matter, "add_note"), "Save draft", {"note": WORDS["draft"], "attachments.new": unfiled})
    exchange.on(date(2025, 6, 20)).do("officer", "withdraw_charges", matter, reasons="The logs clear the firm.")
    index_all()
    assert traces(settings.HOME)

    destroy(exchange, matter)

    assert traces(settings.HOME) == 0, f"On {connection.vendor}, with no VACUUM"
    assert not Scrap.objects.filter(after__lte=exchange.now).exists()
    assert titles(Visitor(exchange, "officer"), "kept1499")
