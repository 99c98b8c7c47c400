"""The log of sign-ins. It names an account by its number, and never holds what was typed."""

import logging

from django.http import HttpRequest

from cases.health.logs import Known
from cases.people.models import Account

logger = logging.getLogger("duecourse.sign_in")
logger.setLevel(logging.INFO)  # These are wanted however quiet the rest of the log is.


def note(request: HttpRequest | None, event: str, account: Account | None = None, how: str = "-") -> None:
    address = request.META.get("REMOTE_ADDR") if request else None
    told = (event, account.pk if account else "-", how, address or "-")
    logger.info("%s account=%s how=%s address=%s", *map(Known, told))
