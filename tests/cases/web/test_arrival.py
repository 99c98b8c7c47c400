"""Both real servers, each with one working thread. Only the order of events is checked, and nothing is timed."""

import os
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from datetime import UTC, datetime
from http.client import HTTPConnection

import pytest
from django.conf import settings

from tests.servers import PATIENCE, eventually


@pytest.fixture(scope="module", params=["gunicorn", "waitress"])
def server(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("arrival")
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "config.settings"}
    with socket.create_server(("127.0.0.1", 0)) as listener:
        command = [sys.executable, "-m", "tests.cases.web.stamping_server", request.param, listener.fileno(), folder]
        process = subprocess.Popen(
            [*map(str, command)], cwd=settings.ROOT, pass_fds=[listener.fileno()], env=environment
        )
        yield listener.getsockname()[1], folder
        process.terminate()
        process.wait(PATIENCE)


def connect(server):
    return closing(HTTPConnection("127.0.0.1", server[0], timeout=PATIENCE))


def stamp_and_size(connection):
    stamp, size = connection.getresponse().read().decode().split()
    return datetime.fromisoformat(stamp), int(size)


def test_a_request_is_received_whole_and_stamped_while_every_thread_is_busy(server):
    _, folder = server
    with ExitStack() as stack:
        busy, *filers = (stack.enter_context(connect(server)) for _ in range(121))
        busy.request("GET", "/hold/")
        eventually((folder / "held").exists, "the thread to be occupied")
        before = datetime.now(UTC)
        sizes = [
            30 * 2**20,
            *[10] * 119,
        ]  # The first is more than the system would hold for a server that is not reading.
        for filer, size in zip(filers, sizes, strict=True):
            filer.request("POST", "/", bytes(size))
        eventually(lambda: (folder / "stamped").read_text().count("\n") > len(filers), "all to be stamped")
        released = datetime.now(UTC)
        (folder / "held").unlink()

        answers = [stamp_and_size(filer) for filer in filers]

    assert [size for _, size in answers] == sizes
    assert all(before <= stamp <= released for stamp, _ in answers)


def test_neither_a_header_nor_an_early_start_gains_a_client_any_time(server):
    long_ago = "2001-01-01T00:00:00+00:00"
    with connect(server) as filer, connect(server) as other:
        filer.putrequest("POST", "/")
        for name in ("duecourse.arrived_at", "Duecourse-Arrived-At", "X-Request-Start"):
            filer.putheader(name, long_ago)
        filer.putheader("Content-Length", "4")
        filer.endheaders(b"la")
        other.request("GET", "/")
        stamp_and_size(other)
        finished = datetime.now(UTC)
        filer.send(b"te")

        stamp, size = stamp_and_size(filer)

    assert (stamp >= finished, size) == (True, 4)
