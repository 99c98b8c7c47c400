import os
import signal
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

from cases import jobs
from cases.management.base import DuecourseCommand
from cases.management.listening import add_address, listen
from cases.management.services import CELERY, WORKER
from cases.people.invitations import first_administrator_link
from cases.web.arrival import waitress_server

GRACE_SECONDS = 30  # Longer than the mail server's time-out.


class Command(DuecourseCommand):
    help = "Serves the site, with its deadline jobs."

    def add_arguments(self, parser: CommandParser) -> None:
        add_address(parser)

    def run(self, **options: Any) -> None:
        listener = listen(options["host"], options["port"])
        if not os.environ.get("DUECOURSE_URL"):
            settings.SITE_URL = os.environ["DUECOURSE_URL"] = f"http://127.0.0.1:{listener.getsockname()[1]}"
        self.prepare()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        with scheduled_jobs():
            server = waitress_server(
                get_wsgi_application(),
                listener,
                threads=8,
                ident="",
                clear_untrusted_proxy_headers=not settings.PROXIES,
            )
            self.say(f"Duecourse is running at {settings.SITE_URL}/ (Ctrl-C stops it)")
            server.run()

    def prepare(self) -> None:
        if settings.PRODUCTION:
            return  # Its output goes to a log, which is no place for the link.
        if link := first_administrator_link(timezone.now()):
            self.say(f"Create the first administrator with this one-time link: {link}")


@contextmanager
def scheduled_jobs() -> Iterator[None]:
    stop = threading.Event()
    processes: list[subprocess.Popen[bytes]] = []
    try:
        if settings.REDIS_URL:
            environment = {**os.environ, "DUECOURSE_HOME": str(settings.HOME)}
            for role in ([*WORKER, "2"], ["beat"]):
                processes.append(subprocess.Popen([*CELERY, *role], cwd=settings.ROOT, env=environment))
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
