"""Real servers for the tests. Each test gets a corner of its own, and is skipped if the server is absent."""

import email
import json
import os
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
import redis
from aiosmtpd.controller import Controller

POSTGRES_URL = os.environ.get("TEST_POSTGRES_URL") or "postgres:///postgres"
REDIS_URL = os.environ.get("TEST_REDIS_URL") or "redis://127.0.0.1:6379/0"
PATIENCE = 120  # Seconds. It only keeps a broken test from hanging.


def eventually(found, what):
    """Waits until `found()` gives something, and returns that."""
    give_up = time.monotonic() + PATIENCE
    while not (result := found()):
        if time.monotonic() > give_up:
            pytest.fail(f"Gave up waiting for {what}.")
        time.sleep(0.05)
    return result


def connect_to_postgres() -> psycopg.Connection:
    try:
        return psycopg.connect(POSTGRES_URL, autocommit=True, connect_timeout=5)
    except psycopg.OperationalError:
        pytest.skip("No PostgreSQL server answers. Start one, or name one in TEST_POSTGRES_URL.")


@contextmanager
def postgres_database() -> Iterator[str]:
    """The URL of a new, empty database."""
    name, url = f"test_duecourse_{uuid4().hex}", urlsplit(POSTGRES_URL)
    with connect_to_postgres() as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield f"{url.scheme}://{url.netloc}/{name}?{url.query}".rstrip("?")
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def redis_queue() -> Iterator[str]:
    """A queue's name, which also begins every key that Celery makes for it."""
    name = f"test-duecourse-{uuid4().hex}"
    with redis.Redis.from_url(REDIS_URL, socket_connect_timeout=5) as server:
        try:
            server.ping()
        except redis.RedisError:
            pytest.skip("No Redis server answers. Start one, or name one in TEST_REDIS_URL.")
        try:
            yield name
        finally:
            for key in server.scan_iter(f"{name}*"):
                server.delete(key)


@dataclass
class Inbox:
    url: str
    messages: list = field(default_factory=list)

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(email.message_from_bytes(envelope.content))
        return "250 OK"

    def to(self, address, subject):
        return [m for m in self.messages if m["To"] == address and m["Subject"].startswith(subject)]


@contextmanager
def smtp_inbox() -> Iterator[Inbox]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    inbox = Inbox(f"smtp://127.0.0.1:{port}")
    server = Controller(inbox, hostname="127.0.0.1", port=port, server_hostname="localhost", ready_timeout=PATIENCE)
    server.start()
    try:
        yield inbox
    finally:
        server.stop()


class _Taker(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.bodies.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(204)
        self.end_headers()


@contextmanager
def webhook_receiver() -> Iterator[ThreadingHTTPServer]:
    with ThreadingHTTPServer(("127.0.0.1", 0), _Taker) as server:
        server.bodies, server.url = [], f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
