from typing import Any

from django.core.management import CommandParser

from cases.management.services import WORKER, Service, become_celery, count


class Command(Service):
    help = "Runs the scheduled jobs that beat queues. Any number may run."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--processes", type=count, default=4, help="Each can run every job at once.")

    def run(self, **options: Any) -> None:
        become_celery(*WORKER, str(options["processes"]))
