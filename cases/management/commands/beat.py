from typing import Any

from cases.management.services import Service, become_celery


class Command(Service):
    help = "Queues each scheduled job for the workers, every few seconds."

    def run(self, **options: Any) -> None:
        become_celery("beat")
