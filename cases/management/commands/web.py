import gc
import logging
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import CommandParser
from django.db import connection
from django.urls import get_resolver
from gunicorn import glogging
from gunicorn.app.base import BaseApplication

from cases.management.listening import add_address, listen
from cases.management.services import Service, count
from cases.web.arrival import MOST_CONNECTIONS, Reception

logger = logging.getLogger(__name__)


class Command(Service):
    help = "Serves the site with gunicorn. The jobs are left to worker and beat."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        add_address(parser)
        parser.add_argument("--processes", type=count, default=2)
        parser.add_argument("--threads", type=count, default=8, help="In each process.")

    def run(self, **options: Any) -> None:
        listener = listen(options["host"], options["port"])
        logger.info("Serving on port %s.", listener.getsockname()[1])
        Gunicorn(
            options["threads"],
            bind=f"fd://{listener.detach()}",
            workers=options["processes"],
            threads=MOST_CONNECTIONS,  # Each is started when it is first needed.
            worker_connections=2 * MOST_CONNECTIONS,
            worker_class="gthread",
            preload_app=True,
            logger_class=SiteLog,
            loglevel="warning",
            control_socket_disable=True,
            forwarded_allow_ips="",  # DUECOURSE_PROXIES alone says whose headers to believe.
        ).run()


class SiteLog(glogging.Logger):  # type: ignore[misc]
    """Through the site's own formatter, as gunicorn quotes the address of a request that fails."""

    def setup(self, cfg: object) -> None:
        super().setup(cfg)
        self.error_log.handlers.clear()
        self.error_log.propagate = True


class Gunicorn(BaseApplication):  # type: ignore[misc]
    def __init__(self, working_threads: int = 8, /, **options: object) -> None:
        self.working_threads, self.options = working_threads, options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Reception:
        application = WSGIHandler()
        get_resolver(settings.ROOT_URLCONF).url_patterns  # noqa: B018  Loaded once, before the processes fork.
        connection.close()  # They must not share it.
        gc.freeze()  # What is loaded by now lasts, so no request need search it for garbage.
        return Reception(application, self.working_threads)
