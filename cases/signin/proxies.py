"""The client's own address, behind proxies."""

from collections.abc import Callable
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse


def forwarded(header: str, proxies: int) -> str | None:
    """Each proxy adds the address that called it. Anything further left was written by the client."""
    hops = header.split(",")
    if not 0 < proxies <= len(hops):
        return None
    hop = hops[-proxies].strip()
    if hop.startswith("["):
        hop = hop[1:].partition("]")[0]
    elif hop.count(":") == 1:  # Some proxies add the port.
        hop = hop.partition(":")[0]
    try:
        return str(ip_address(hop.partition("%")[0]))
    except ValueError:
        return None


def find_client(respond: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def find(request: HttpRequest) -> HttpResponse:
        if address := forwarded(request.META.get("HTTP_X_FORWARDED_FOR", ""), settings.PROXIES):
            request.META["REMOTE_ADDR"] = address
        return respond(request)

    return find
