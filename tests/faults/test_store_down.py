"""The API tells a document store that is out from a rule that refuses."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.documents.disk import Disk
from cases.documents.models import Upload
from cases.documents.outages import StoreDown
from tests.cases.web.visitor import Visitor


@pytest.mark.parametrize("outage", [StoreDown("cannot be reached"), PermissionError(13, "Permission denied")])
def test_an_upload_that_the_store_cannot_take_is_to_be_sent_again(exchange, monkeypatch, outage):
    def fail(self, chunks):
        raise outage

    olive = Visitor(exchange, "officer")
    monkeypatch.setattr(Disk, "put", fail)

    with olive.clock():
        answer = olive.client.post("/api/uploads/", {"file": SimpleUploadedFile("a.txt", b"A")}, headers=olive.token)

    assert (answer.status_code, answer["Retry-After"]) == (503, "10")
    assert "Nothing was filed" in answer.json()["message"]
    assert not Upload.objects.exists()
