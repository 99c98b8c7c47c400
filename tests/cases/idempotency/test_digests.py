"""A request that comes again under its key."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.actions.perform import Command, perform
from cases.documents.uploads import keep
from cases.idempotency.models import InputDigest
from cases.log.models import StoredEvent
from cases.refusals import AlreadyEntered, Unseen
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor


@pytest.fixture
def file(exchange):
    matter = served(exchange)
    exchange.on(date(2025, 6, 16))

    def file(content=b"A ledger", **data):
        upload = keep(SimpleUploadedFile("ledger.txt", content), exchange.account("alder"), exchange.now)
        data = {"subject": "A ledger", "attachments": [str(upload.id)], **data}
        command = Command(action="file_document", data=data, reader=exchange.reader("alder"), matter=matter.id, key="k")
        return perform(command, exchange.now)

    file.matter = matter
    return file


def filings():
    return StoredEvent.objects.filter(type="DocumentFiled").count()


def test_the_same_input_is_one_action_though_its_file_was_uploaded_again(file):
    first, again = file(note="Two\nlines"), file(note="Two\r\nlines ")
    assert (again.repeated, again.warnings, again.main.row.hash, filings()) == (True, [], first.main.row.hash, 1)


@pytest.mark.parametrize(
    "other", [{"subject": "Another"}, {"note": "And this"}, {"content": b"Other"}, {"attachments": ["nonsense"]}]
)
def test_other_input_is_refused_and_the_first_stands(file, other):
    file()
    with pytest.raises(AlreadyEntered, match=r"entered on 16 June 2025.*stands as it was first sent.*was not entered"):
        file(**other)
    assert filings() == 1


def test_a_key_stored_with_no_digest_is_still_one_action_and_says_that_the_first_stands(file):
    file()
    InputDigest.objects.all().delete()
    again = file(subject="Another")
    assert (again.repeated, "stands as it was first sent" in again.warnings[0], filings()) == (True, True, 1)


def test_a_form_sent_again_with_other_text_keeps_that_text(exchange, file):
    alder = Visitor(exchange, "alder")
    form = alder.form(file.matter, "file_document")

    def send(subject):
        typed = {"subject": subject, "attachments.new": SimpleUploadedFile("a.txt", b"A"), "step": "confirm"}
        return alder.press(form, "Continue", typed)

    assert send("The first").address == send("The first").address
    page = send("The second")
    assert ("stands as it was first sent" in page, page.value("subject"), filings()) == (True, "The second", 1)


def test_someone_who_has_lost_the_case_learns_nothing_by_an_old_key(exchange, file):
    file()
    exchange.people["alder"].roles.all().delete()
    with pytest.raises(Unseen):
        file()
