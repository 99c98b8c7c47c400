import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.management import CommandParser
from django.core.wsgi import get_wsgi_application
from django.utils import timezone
from waitress.server import create_server

from cases import jobs
from cases.management.base import DuecourseCommand
from cases.people.invitations import first_administrator_link
from cases.refusals import Refusal

GRACE_SECONDS = 30  # Longer than the mail server's time-out.


class Command(DuecourseCommand):
    help = "Serves the site, with its deadline jobs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="The address to listen on.")

    def run(self, **options: Any) -> None:
        try:
            listener = socket.create_server((options["host"], options["port"]))
        except (OSError, OverflowError) as error:
            raise Refusal(f"Port {options['port']} cannot be used: {error}. Choose another with --port.") from None
        if "DUECOURSE_URL" not in os.environ:
            settings.SITE_URL = os.environ["DUECOURSE_URL"] = f"http://127.0.0.1:{listener.getsockname()[1]}"
        self.prepare()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        with scheduled_jobs():
            proxied = {"clear_untrusted_proxy_headers": not settings.PROXIES}  # `cases.signin.proxies` reads them.
            server = create_server(get_wsgi_application(), sockets=[listener], threads=8, ident="", **proxied)
            self.say(f"Duecourse is running at {settings.SITE_URL}/ (Ctrl-C stops it)")
            server.run()

    def prepare(self) -> None:
        if link := first_administrator_link(timezone.now()):
            self.say(f"Create the first administrator with this one-time link: {link}")


@contextmanager
def scheduled_jobs() -> Iterator[None]:
    stop = threading.Event()
    processes: list[subprocess.Popen[bytes]] = []
    try:
        if settings.REDIS_URL:
            celery = [sys.executable, "-m", "celery", "--quiet", "--app", "config.celery"]
            environment = {**os.environ, "DUECOURSE_HOME": str(settings.HOME)}
            for role in (["worker", "--concurrency", "2", "--without-mingle", "--without-gossip"], ["beat"]):
                processes.append(subprocess.Popen([*celery, *role], cwd=settings.ROOT, env=environment))
        else:
            jobs.run_in_threads(stop)
        yield
    finally:
        stop.set()
        _end(processes)


def _end(processes: list[subprocess.Popen[bytes]]) -> None:
    """A job that is cut short loses nothing: its transaction rolls back, and the next sweep does it again."""
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
