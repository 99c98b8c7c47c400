"""What the long-running commands share: web, worker and beat."""

import argparse
import logging
import os
import sys
import time
from typing import Any, NoReturn

from django.conf import settings
from django.core.management import CommandParser
from django.db import OperationalError, connection

from cases.management.base import DuecourseCommand
from cases.refusals import Refusal

logger = logging.getLogger(__name__)
CELERY = (sys.executable, "-m", "celery", "--quiet", "--app", "config.celery")
WORKER = ("worker", "--without-mingle", "--without-gossip", "--concurrency")


def count(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) <= 256):
        raise argparse.ArgumentTypeError(f"“{text}” is not a whole number from 1 to 256.")
    return int(text)


def become_celery(*arguments: str) -> NoReturn:
    """In place of this process, so that whatever supervises it signals Celery itself."""
    connection.close()
    os.chdir(settings.ROOT)
    if settings.JSON_LOGS:  # Celery prints its farewell there, past the formatter.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    os.execve(sys.executable, [*CELERY, *arguments], {**os.environ, "DUECOURSE_HOME": str(settings.HOME)})


class Service(DuecourseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--wait", type=int, default=120, metavar="SECONDS", help="How long to wait for the database to start."
        )

    def get_ready(self, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise Refusal(
                "web, worker and beat need REDIS_URL, or no deadline would be swept. "
                "Set it, or use “duecourse serve”, which runs the jobs itself."
            )
        give_up, pause = time.monotonic() + options["wait"], 0.25
        while True:
            try:
                return super().get_ready()
            except OperationalError:
                if time.monotonic() >= give_up:
                    raise
                logger.warning("Waiting for the database.")
                connection.close()
                time.sleep(pause := min(2 * pause, 4))
