"""Keeps what was typed into an action's form, whatever happens next."""

import json
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.core import signing
from django.db.models import QuerySet

from cases.actions.models import Draft
from cases.people.models import Account

RESCUE_WITHIN = timedelta(days=7)


@dataclass(frozen=True)
class Slot:
    account: Account
    target: str
    action: str

    def _rows(self) -> QuerySet[Draft]:
        return Draft.objects.filter(account=self.account, target=self.target, action=self.action)

    def load(self) -> Draft | None:
        return self._rows().first()

    def save(self, data: dict[str, Any], now: datetime) -> None:
        values = {"data": data, "saved_at": now}
        Draft.objects.update_or_create(account=self.account, target=self.target, action=self.action, defaults=values)

    def discard(self) -> None:
        self._rows().delete()


def owner_token(account: Account, path: str) -> str:
    """It lets one form be saved as a draft after its session has ended. It can read and file nothing."""
    return signing.dumps(account.pk, salt=f"draft:{path}")


def owner_of(token: str, path: str) -> Account | None:
    try:
        account = signing.loads(token, salt=f"draft:{path}", max_age=RESCUE_WITHIN)
    except signing.BadSignature:
        return None
    return Account.objects.filter(pk=account, is_active=True).first()


def packed(data: dict[str, Any], path: str) -> str:
    """The input as it was checked, so that what is confirmed is what was shown, whatever another tab has saved."""
    return signing.Signer(salt=f"checked:{path}").sign(json.dumps(data))


def unpacked(text: str, path: str) -> dict[str, Any] | None:
    try:
        data: dict[str, Any] = json.loads(signing.Signer(salt=f"checked:{path}").unsign(text))
    except signing.BadSignature:
        return None
    return data
