"""Documents in a bucket, on an S3 server that each test starts."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from uuid import uuid4

import boto3
import pytest
from moto.server import create_backend_app
from PIL import Image
from pypdf import PdfReader
from werkzeug.serving import make_server

from cases.demo.exchange import Exchange
from cases.documents import storage
from cases.documents.models import Upload
from cases.documents.outages import StoreDown
from cases.log.verification import verify
from cases.refusals import Refusal
from cases.search.indexing import index_all
from cases.search.models import Excerpt
from tests.cases.records.stories import file, record, unpacked, upload
from tests.cases.records.test_record import pages_of, scripted_pdf
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import served
from tests.reviews.test_trade_files import GOLD
from tests.reviews.test_trade_files import upload as upload_trades


def serving(server):
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"


def stop(server):
    server.shutdown()
    server.server_close()


@pytest.fixture
def s3(settings, monkeypatch, tmp_path):
    monkeypatch.delenv("AWS_PROFILE", raising=False)
    for name in ("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN"):
        monkeypatch.setenv(name, "fictional")
    for name in ("AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE"):
        monkeypatch.setenv(name, str(tmp_path / "none"))
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("AWS_DEFAULT_REGION", "us-east-1")
    server = make_server("127.0.0.1", 0, create_backend_app("s3"))
    server.bucket = uuid4().hex
    settings.HOME, settings.DOCUMENTS_URL, settings.S3_ENDPOINT = (
        tmp_path,
        f"s3://{server.bucket}/ours",
        serving(server),
    )
    server.client = boto3.Session().client("s3", endpoint_url=settings.S3_ENDPOINT)
    server.client.create_bucket(Bucket=server.bucket)
    yield server
    stop(server)


@pytest.mark.parametrize("kind", ["disk", "s3"])
def test_either_store_keeps_lists_and_removes(kind, request, settings, tmp_path):
    settings.HOME = tmp_path
    if kind == "s3":
        server = request.getfixturevalue("s3")
        for key in ("ours/notes.txt", f"theirs/aa/{'a' * 64}"):
            server.client.put_object(Bucket=server.bucket, Key=key, Body=b"Not a document")
    digest = hashlib.sha256(b"An exhibit").hexdigest()
    assert storage.put([b"An ", b"exhibit"]) == (digest, 10)
    assert (storage.holds(digest), storage.intact(digest), list(storage.digests())) == (True, True, [digest])
    with storage.as_files([digest]) as [path]:
        assert (path.name, path.read_bytes()) == (digest, b"An exhibit")
    assert not storage.holds("../keys/django.key")

    for _ in range(2):
        storage.remove(digest)
    assert (storage.holds(digest), storage.intact(digest), list(storage.digests())) == (False, False, [])
    with pytest.raises(FileNotFoundError):
        storage.opened(digest)


def test_a_case_is_filed_read_searched_bound_exported_and_verified_from_a_bucket(s3, exchange, tmp_path):
    matter, pdf = served(exchange), scripted_pdf()
    document, officer = file(exchange, matter, "orders.pdf", pdf), Visitor(exchange, "officer")
    index_all()

    assert officer.get(f"/documents/{document.id}/").content == pdf
    assert "Firstsheet" in Excerpt.objects.get(digest=document.digest).text
    assert "Secondsheet" in pages_of(record(exchange, "officer", matter, "pdf"))[-1]
    assert pdf in unpacked(record(exchange, "officer", matter, "zip")).values()
    assert pdf in unpacked(Visitor(exchange, "auditor").get("/venues/nfx/export/").content).values()
    assert not (tmp_path / "documents").exists()
    assert verify().problems == []

    s3.client.put_object(Bucket=s3.bucket, Key=f"ours/{document.digest[:2]}/{document.digest}", Body=b"Milder")
    [problem] = verify().problems
    assert "missing or altered" in str(problem)


def test_a_file_of_trades_and_a_logo_are_read_from_a_bucket(s3, exchange):
    liffe, png = Exchange(exchange.now, "liffe"), BytesIO()
    assert "Adjust to 1254.00" in upload_trades(Visitor(liffe, "operations"), GOLD)
    Image.new("RGB", (40, 40), "navy").save(png, "PNG")
    liffe.venue.logo, _ = storage.put([png.getvalue()])
    with storage.opened(Upload.objects.get(id=liffe.upload("officer", "Exhibit")).digest) as letter:
        assert len(PdfReader(letter).pages[0].images) == 1


def test_an_outage_is_refused_clearly_and_never_taken_for_a_lost_document(s3, exchange):
    document = file(exchange, served(exchange), "orders.txt", b"Orders")
    stop(s3)

    with pytest.raises(Refusal, match=r"the store cannot be reached\)\. Nothing was filed"):
        upload(exchange, "alder", "late.txt", b"More orders")
    assert not Upload.objects.filter(filename="late.txt").exists()
    assert "store cannot be reached" in Visitor(exchange, "officer").get(f"/documents/{document.id}/")
    for reading in (index_all, verify):
        with pytest.raises(StoreDown):
            reading()
    assert not Excerpt.objects.filter(digest=document.digest).exists()


def test_a_missing_bucket_is_named_and_shows_in_the_metrics(s3):
    assert storage.answers()
    s3.client.delete_bucket(Bucket=s3.bucket)
    with pytest.raises(StoreDown, match="NoSuchBucket"):
        storage.intact("a" * 64)
    assert not storage.answers()


class Full(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_PUT(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        answer = b"<Error><Code>XMinioStorageFull</Code></Error>"
        self.send_response(507)
        self.send_header("Content-Length", str(len(answer)))
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(answer)


def test_a_full_bucket_says_so(s3, settings):
    with HTTPServer(("127.0.0.1", 0), Full) as server:
        settings.S3_ENDPOINT = serving(server)
        with pytest.raises(Refusal, match=r"the store is full\)\. Nothing was filed"):
            storage.put([b"Orders"])
        server.shutdown()
