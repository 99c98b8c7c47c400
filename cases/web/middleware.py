from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from cases.web.arrival import ARRIVED_AT, NOT_RECEIVED
from cases.web.interruptions import explained


def stamp_arrival(respond: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """A filing is timed when it arrives, by the server if it is one of ours. No page may be kept in a cache."""

    def stamp(request: HttpRequest) -> HttpResponse:
        vars(request)["arrived_at"] = request.META.get(ARRIVED_AT) or timezone.now()
        if error := request.META.get(NOT_RECEIVED):
            if (response := explained(request, error)) is None:
                raise error
        else:
            response = respond(request)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return stamp
