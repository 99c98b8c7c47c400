"""The databases that are measured. One process turns from one to another, so that sizes can be timed in turns."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

import psycopg
from django.conf import settings
from django.db import connections

SERVER = os.environ.get("DATABASE_URL", "postgres:///postgres")
PREFIX = os.environ.get("BENCHMARK_PREFIX", "duecourse_benchmark")


def administer(statement: str) -> list[tuple[object, ...]]:
    with psycopg.connect(SERVER, autocommit=True) as server:
        cursor = server.execute(statement)
        return cursor.fetchall() if cursor.description else []


class Site:
    def __init__(self, name: str) -> None:
        self.name, self.checkpoints = f"{PREFIX}_{name}", settings.HOME / "checkpoints" / name
        address, present = urlsplit(SERVER), connections["default"]
        self.url = f"{address.scheme}://{address.netloc}/{self.name}{'?' * bool(address.query)}{address.query}"
        self.connection = type(present)({**present.settings_dict, "NAME": self.name}, "default")

    def use(self) -> "Site":
        connections["default"], settings.CHECKPOINTS = self.connection, self.checkpoints
        return self

    def create(self, original: "Site | None" = None) -> "Site":
        self.drop()
        if original:
            original.connection.close()
            if original.checkpoints.exists():
                shutil.copytree(original.checkpoints, self.checkpoints)
        administer(f"CREATE DATABASE {self.name}" + (f" TEMPLATE {original.name}" if original else ""))
        return self.use()

    def drop(self) -> None:
        self.connection.close()
        administer(f"DROP DATABASE IF EXISTS {self.name} WITH (FORCE)")
        shutil.rmtree(self.checkpoints, ignore_errors=True)

    @contextmanager
    def scratch(self, name: str = "scratch") -> Iterator["Site"]:
        copy = Site(name).create(self)
        try:
            yield copy
        finally:
            copy.drop()

    def environment(self, **more: str) -> dict[str, str]:
        return {**os.environ, "DATABASE_URL": self.url, "DUECOURSE_CHECKPOINTS": str(self.checkpoints), **more}

    @contextmanager
    def running(self, *command: str, **environment: str) -> Iterator[subprocess.Popen[bytes]]:
        arguments = [sys.executable, settings.ROOT / "manage.py", *command]
        with subprocess.Popen(arguments, env=self.environment(**environment)) as process:
            try:
                yield process
            finally:
                process.terminate()

    @contextmanager
    def serving(self, **environment: str) -> Iterator[int]:
        """The `web` command as it comes: gunicorn, with two processes of eight threads. It gives the port."""
        with socket.create_server(("127.0.0.1", 0)) as spare:
            port = spare.getsockname()[1]
        with self.running("web", "--port", str(port), **environment) as process:
            while not _listening(port):
                if process.poll() is not None:
                    sys.exit("The web process did not start.")
                time.sleep(0.1)
            yield port


def _listening(port: int) -> bool:
    with socket.socket() as caller:
        return caller.connect_ex(("127.0.0.1", port)) == 0
