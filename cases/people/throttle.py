"""Limits how often one address can use a form that needs no account."""

from datetime import datetime, timedelta
from ipaddress import ip_address, ip_network

from django.db import transaction
from django.utils.crypto import salted_hmac

from cases.people.models import Knock


def caller_of(address: str) -> str:
    """One IPv6 subscriber has a whole /64."""
    try:
        parsed = ip_address(address)
    except ValueError:
        return address
    mapped = getattr(parsed, "ipv4_mapped", parsed)
    return str(mapped or ip_network((parsed, 64), strict=False))


def _key(purpose: str, caller: str) -> str:
    return salted_hmac(purpose, caller, algorithm="sha256").hexdigest()


def forget(now: datetime) -> None:
    """A count that outlived its use could tie an address to what was sent at that time."""
    Knock.objects.filter(expires_at__lte=now).delete()


@transaction.atomic
def admit(purpose: str, caller: str, now: datetime, *, most: int, within: timedelta) -> bool:
    """Counts this attempt, unless it is one too many."""
    forget(now)
    key = _key(purpose, caller)
    # Each attempt takes a numbered place, so two at once cannot both be the last.
    return any(
        Knock.objects.get_or_create(key=key, place=place, defaults={"expires_at": now + within})[1]
        for place in range(most)
    )
