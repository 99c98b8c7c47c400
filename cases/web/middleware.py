from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone


def stamp_arrival(respond: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """A filing is timed when it arrives, before any wait for a session or a lock. No page may be kept in a cache."""

    def stamp(request: HttpRequest) -> HttpResponse:
        vars(request)["arrived_at"] = timezone.now()
        response = respond(request)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return stamp
