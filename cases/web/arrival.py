"""Times each request when its last byte arrives, before it waits for one of the site's threads.

Time in our own queue must never make a filing late. Nor may a client gain time by sending the start of a request early.
The stamp goes in the WSGI environment under a name that no header can have.
"""

import socket
import struct
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime, timedelta
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from django.utils import timezone
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import create_server
from waitress.task import WSGITask

Environment = dict[str, Any]
Application = Callable[[Environment, Any], Iterable[bytes]]

ARRIVED_AT = "duecourse.arrived_at"
NOT_RECEIVED = "duecourse.not_received"  # The error that kept its body from being stored.
MOST_CONNECTIONS = 500  # To one process. Each can hold a file too, and 1,024 may be all that it can open.
PIECE = 2**20
LARGEST_BODY = 2**30
LAST_DATA_RECEIVED = struct.Struct("52xI")  # In Linux's `tcp_info`: milliseconds ago.
KERNEL_TICK = 20  # Milliseconds. Its clock is coarse, and a stamp must never be early.


def last_byte_at(connection: socket.socket | None) -> datetime:
    """Linux can say when it took the data, which leaves out any time for which this process was too busy to look."""
    ago = 0
    if connection and sys.platform == "linux":
        with suppress(OSError, struct.error):
            info = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, LAST_DATA_RECEIVED.size)
            ago = max(LAST_DATA_RECEIVED.unpack(info)[0] - KERNEL_TICK, 0)
    # The clock is read second: a pause between the two readings would otherwise make the stamp early.
    return timezone.now() - timedelta(milliseconds=ago)


class Reception:
    """For gunicorn, which is given a thread for each connection. That thread only receives; `threads` others work."""

    def __init__(self, application: Application, threads: int) -> None:
        self.application = application
        self.workers = ThreadPoolExecutor(threads)  # They start on first use, and so after the fork.

    def __call__(self, environ: Environment, start_response: Any) -> Iterable[bytes]:
        length = int(environ.get("CONTENT_LENGTH") or 0)
        if length > LARGEST_BODY:
            return _refuse(start_response, "413 Content Too Large", "That is too much to send at once.")
        with SpooledTemporaryFile(PIECE) as body:
            if not _receive(environ, length, body):
                return _refuse(start_response, "400 Bad Request", "Only part of that arrived. Send it again.")
            environ[ARRIVED_AT] = last_byte_at(environ.get("gunicorn.socket"))
            self.workers.submit(self._answer, environ, start_response).result()
        return ()

    def _answer(self, environ: Environment, start_response: Any) -> None:
        """To its end, as a streamed answer may read from this thread's connection to the database."""
        writers = []
        response = self.application(environ, lambda *start: writers.append(start_response(*start)))
        try:
            for piece in response:
                writers[-1](piece)
        finally:
            if hasattr(response, "close"):
                response.close()


def _receive(environ: Environment, length: int, body: IO[bytes]) -> bool:
    """Whether it all came. With the disk full it is still read, or a browser would not show the answer."""
    while length and (piece := environ["wsgi.input"].read(min(length, PIECE))):
        length -= len(piece)
        if NOT_RECEIVED not in environ:
            try:
                body.write(piece)
                body.flush()
            except OSError as error:
                environ[NOT_RECEIVED] = error
                with suppress(OSError):
                    body.close()
    environ["wsgi.input"] = BytesIO() if body.closed else body
    environ["wsgi.input"].seek(0)
    return not length


def _refuse(start_response: Any, status: str, words: str) -> Iterable[bytes]:
    start_response(status, [("Content-Type", "text/plain; charset=utf-8"), ("Content-Length", str(len(words)))])
    return [words.encode()]


class _StampedTask(WSGITask):
    def get_environment(self) -> Any:
        environ = super().get_environment()
        environ[ARRIVED_AT] = vars(self.request)[ARRIVED_AT]
        return environ


class _StampingChannel(HTTPChannel):
    """Waitress receives whole requests on one thread, which no page ever occupies."""

    task_class = _StampedTask

    def parser_class(self, adjustments: Any) -> HTTPRequestParser:  # type: ignore[override]
        return _StampingParser(adjustments, self.socket)


class _StampingParser(HTTPRequestParser):
    def __init__(self, adjustments: Any, connection: socket.socket | None) -> None:
        super().__init__(adjustments)
        self.connection = connection

    def received(self, data: bytes) -> int:
        vars(self)[ARRIVED_AT] = last_byte_at(self.connection)
        return super().received(data)


def waitress_server(application: Any, listener: socket.socket, **options: Any) -> Any:
    limits: dict[str, Any] = {"connection_limit": MOST_CONNECTIONS, "asyncore_use_poll": True, "recv_bytes": PIECE}
    server: Any = create_server(application, sockets=[listener], **limits, **options)
    server.channel_class = _StampingChannel
    return server
