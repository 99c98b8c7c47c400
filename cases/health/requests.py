"""A line for each request. It names the route's pattern, as a path can hold a token and a query a search."""

import logging
import time
from collections.abc import Callable
from http import HTTPMethod
from uuid import uuid4

from django.http import HttpRequest, HttpResponse
from django.utils.functional import LazyObject

from cases.health.logs import REQUEST

logger = logging.getLogger(__name__)


def _account(request: HttpRequest) -> int | None:
    """Only if the request has looked it up, so that logging never asks the database."""
    user = vars(request).get("user")
    return getattr(vars(request).get("_cached_user") if issubclass(type(user), LazyObject) else user, "pk", None)


def log_requests(respond: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def log(request: HttpRequest) -> HttpResponse:
        began, entered = time.monotonic(), REQUEST.set(uuid4().hex)
        try:
            response = respond(request)
            response["X-Request-ID"] = REQUEST.get()
            facts = {
                "method": request.method if request.method in HTTPMethod.__members__ else "other",
                "route": f"/{request.resolver_match.route}" if request.resolver_match else None,
                "status": response.status_code,
                "milliseconds": round(1000 * (time.monotonic() - began)),
                "account": _account(request),
            }
            logger.info("Request", extra={"facts": facts})
            return response
        finally:
            REQUEST.reset(entered)

    return log
