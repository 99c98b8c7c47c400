"""/healthz, /readyz and /metrics.

They are middleware and not routes, as a monitor calls by a bare address over plain HTTP, with no session.
"""

import logging
from collections.abc import Callable
from hmac import compare_digest

from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.utils import timezone
from prometheus_client import generate_latest

from cases.health.metrics import Readings
from cases.health.schema import unmigrated
from cases.refusals import Refusal

logger = logging.getLogger(__name__)


def _said(text: str, status: int = 200, headers: dict[str, str] | None = None) -> HttpResponse:
    return HttpResponse(f"{text}\n", "text/plain; charset=utf-8", status, headers=headers)


class Probes:
    def __init__(self, respond: Callable[[HttpRequest], HttpResponse]) -> None:
        self.respond, self.migrated = respond, False
        self.probes = {"/healthz": self.alive, "/readyz": self.ready, "/metrics": self.metrics}

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not (probe := self.probes.get(request.path_info.removesuffix("/"))):
            return self.respond(request)
        return probe(request) if request.method in ("GET", "HEAD") else HttpResponseNotAllowed(["GET", "HEAD"])

    def alive(self, request: HttpRequest) -> HttpResponse:
        return _said("alive")

    def ready(self, request: HttpRequest) -> HttpResponse:
        """Only the database counts. Without Redis or mail people can file, and a store that is down explains itself."""
        try:
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1")
            self.migrated = self.migrated or not unmigrated()
        except Error:
            logger.exception("The site is not ready, as the database does not answer.")
            return _said("The database does not answer.", 503)
        except Refusal:
            return _said("The database belongs to a later release.", 503)
        return _said("ready") if self.migrated else _said("The database is not migrated. Run: duecourse migrate", 503)

    def metrics(self, request: HttpRequest) -> HttpResponse:
        if not settings.METRICS_TOKEN:
            return _said("Metrics are off. DUECOURSE_METRICS_TOKEN turns them on.", 404)
        scheme, _, token = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not compare_digest(token.encode(), settings.METRICS_TOKEN.encode()):
            advice = "Send the metrics token, in the header “Authorization: Bearer TOKEN”."
            return _said(advice, 401, {"WWW-Authenticate": "Bearer"})
        return HttpResponse(generate_latest(Readings(timezone.now())), "text/plain; version=0.0.4; charset=utf-8")
