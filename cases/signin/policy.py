"""Who must have a second factor."""

from datetime import datetime

from django.conf import settings

from cases.access.roles import OUTSIDERS
from cases.people.models import Account, HeldRole


def is_staff(account: Account) -> bool:
    return HeldRole.objects.filter(person__account=account.pk).exclude(role__in=OUTSIDERS).exists()


def must_have_factor(account: Account) -> bool:
    return bool(settings.SECOND_FACTOR_REQUIRED) and is_staff(account)


def predates_factor(account: Account, made_at: datetime) -> bool:
    """Whether a token or a feed was made with a password alone, by someone for whom that is not enough."""
    since = account.second_factor_since
    return (since is None or made_at < since) and must_have_factor(account)
