"""Where a webhook may go. By default, not to anything on the server's own network."""

import socket
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address
from typing import NamedTuple
from urllib.parse import urlsplit

from django.conf import settings
from django.utils.encoding import iri_to_uri

from cases.refusals import Refusal

NAT64 = IPv6Network("64:ff9b::/96")
PORTS = {"https": 443, "http": 80}
UNLESS = "An operator can allow that with DUECOURSE_PRIVATE_WEBHOOKS=1."


class Target(NamedTuple):
    secure: bool
    host: str
    port: int
    path: str


def is_public(address: str) -> bool:
    found = ip_address(address)
    if isinstance(found, IPv6Address):
        inner = IPv4Address(found.packed[-4:]) if found in NAT64 else found.ipv4_mapped or found.sixtofour
        if inner:
            return is_public(str(inner))
        if found.is_site_local:
            return False
    return found.is_global and not found.is_multicast and not found.is_reserved


def _check(address: str) -> None:
    if not is_public(address) and not settings.PRIVATE_WEBHOOKS:
        raise Refusal(f"The address is on a private or local network. {UNLESS}", field="url")


def target_of(url: str) -> Target:
    """Checks all that can be told without looking the name up."""
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
        if parts.scheme not in PORTS or not host or port == 0 or " " in url or not url.isprintable():
            raise ValueError
    except ValueError:
        raise Refusal("That is not a web address. Give one like https://example.com/hook.", field="url") from None
    if "@" in parts.netloc:
        raise Refusal("Leave out the user name and password. The signature shows who is calling.", field="url")
    if parts.scheme == "http" and not settings.PRIVATE_WEBHOOKS:
        raise Refusal(f"Use https: with http, messages travel unencrypted. {UNLESS}", field="url")
    with suppress(ValueError):  # It is a name.
        _check(host)
    path = iri_to_uri((parts.path or "/") + (f"?{parts.query}" if parts.query else ""))
    return Target(parts.scheme == "https", host, port or PORTS[parts.scheme], path)


def resolve(target: Target) -> list[str]:
    """Connect to these, and never to the name: a second look-up could give another answer."""
    try:
        found = [str(info[4][0]) for info in socket.getaddrinfo(target.host, target.port, type=socket.SOCK_STREAM)]
    except OSError:
        raise Refusal(f"The name {target.host} could not be found.") from None
    for address in found:
        _check(address)
    return found
