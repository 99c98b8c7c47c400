"""Short-lived records, each encrypted under a secret that only its browser can supply.

They hold recovery codes, session cookies and unsent text, so neither the database nor a backup may be able to read
them. Nothing depends on one being stored: a full disk or a database that is down must not fail the request.
"""

import json
import zlib
from base64 import urlsafe_b64encode
from contextlib import suppress
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from django.db import Error, transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from cases.submissions.models import SealedRecord


class Envelope:
    """The place of one record. Other `secrets` give another place, and another key."""

    def __init__(self, *secrets: object) -> None:
        text = json.dumps(secrets, default=str)
        self.digest = salted_hmac("sealed record: name", text, algorithm="sha256").hexdigest()
        self._cipher = Fernet(urlsafe_b64encode(salted_hmac("sealed record: key", text, algorithm="sha256").digest()))

    def seal(self, contents: dict[str, Any], lifetime: timedelta) -> bool:
        """Whether it could be stored."""
        now, ciphertext = timezone.now(), self._cipher.encrypt(zlib.compress(json.dumps(contents).encode()))
        try:
            with transaction.atomic():
                expired = SealedRecord.objects.select_for_update(skip_locked=True).filter(expires_at__lte=now)
                SealedRecord.objects.filter(pk__in=expired.values("pk")).delete()
                SealedRecord(self.digest, ciphertext, now + lifetime).save()
        except Error:
            return False
        return True

    def open(self) -> dict[str, Any] | None:
        with suppress(Error, InvalidToken):
            for record in SealedRecord.objects.filter(pk=self.digest, expires_at__gt=timezone.now()):
                return dict(json.loads(zlib.decompress(self._cipher.decrypt(bytes(record.ciphertext)))))
        return None

    def discard(self) -> None:
        with suppress(Error), transaction.atomic():
            SealedRecord.objects.filter(pk=self.digest).delete()
