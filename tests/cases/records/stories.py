from io import BytesIO
from uuid import uuid4
from zipfile import ZipFile

from django.core.files.uploadedfile import SimpleUploadedFile

from cases.documents import storage
from cases.documents.models import Document, Upload
from cases.documents.uploads import receive
from tests.cases.web.visitor import Visitor


def upload(exchange, who, name, content):
    return [str(receive(SimpleUploadedFile(name, content), exchange.account(who), exchange.now).id)]


def file(exchange, matter, name, content, who="alder"):
    """Past the checks on uploads, as the store may hold what they would now refuse."""
    digest, size = storage.put([content])
    sent = Upload.objects.create(
        id=uuid4(), account=exchange.account(who), filename=name, digest=digest, size=size, uploaded_at=exchange.now
    )
    outcome = exchange.do(who, "file_document", matter, subject="An exhibit", attachments=[str(sent.id)])
    return Document.objects.get(id=outcome.main.event.documents[0].id)


def record(exchange, who, matter, shape, **query):
    page = Visitor(exchange, who).get(f"/matters/{matter.id}/record/{shape}/", **query)
    assert page.status == 200, page
    return page.content


def unpacked(content):
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(path, files):
    with ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path
