"""One HTTP request, to a checked address, within a time limit. It follows no redirect and reads no body."""

import socket
import ssl
import threading
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection

from cases.refusals import Refusal
from cases.webhooks.addresses import Target, resolve, target_of

SECONDS: float = 10


def post(url: str, headers: Mapping[str, str], body: bytes) -> None:
    """Raises a Refusal that says why it was not delivered. That never quotes the other side."""
    target = target_of(url)
    try:
        with _connect(target) as line, _cut_off_in_time(line):
            status = _exchange(line, target, headers, body)
    except TimeoutError:
        raise Refusal(f"There was no answer within {SECONDS:g} seconds.") from None
    except ssl.SSLCertVerificationError as error:
        raise Refusal(f"Its certificate was not accepted: {error.verify_message}.") from None
    except (HTTPException, ssl.SSLError):
        raise Refusal(f"It did not answer in {'HTTPS' if target.secure else 'HTTP'}.") from None
    except OSError as error:
        raise Refusal(f"The connection failed: {error.strerror or 'no reason was given'}.") from None
    if 300 <= status < 400:
        raise Refusal(f"It answered {status}. Redirects are not followed: add the final address instead.")
    if not 200 <= status < 300:
        raise Refusal(f"It answered {status}.")


def _connect(target: Target) -> socket.socket:
    *others, last = addresses = resolve(target)
    for address in others:
        with suppress(OSError):
            return socket.create_connection((address, target.port), SECONDS / len(addresses))
    return socket.create_connection((last, target.port), SECONDS / len(addresses))


@contextmanager
def _cut_off_in_time(line: socket.socket) -> Iterator[None]:
    """A socket's own time-out starts again with every byte, so an answer that trickles would never meet it."""
    late = threading.Event()
    line.settimeout(SECONDS)
    with line.dup() as handle:  # TLS takes over the original.

        def cut() -> None:
            late.set()
            with suppress(OSError):
                handle.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(SECONDS, cut)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            if late.is_set():
                raise TimeoutError


def _exchange(line: socket.socket, target: Target, headers: Mapping[str, str], body: bytes) -> int:
    connection: HTTPConnection
    if target.secure:
        context = ssl.create_default_context()
        connection = HTTPSConnection(target.host, target.port, context=context)
        connection.sock = context.wrap_socket(line, server_hostname=target.host)
    else:
        connection = HTTPConnection(target.host, target.port)
        connection.sock = line
    with closing(connection):
        connection.request("POST", target.path, body, headers)
        with connection.getresponse() as response:
            return response.status
