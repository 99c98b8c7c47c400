"""Changes to an account's second factors. Each is an event in the chain of every venue where its owner has a place."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from allauth.mfa import app_settings
from allauth.mfa.models import Authenticator
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP
from allauth.socialaccount.models import SocialAccount
from django.db import transaction
from django.http import HttpRequest

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience
from cases.feeds.models import Feed
from cases.log.administration import log_change
from cases.people.models import Account
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.signin import sessions
from cases.signin.policy import must_have_factor
from cases.signin.trail import note

APP, PASSKEY, CODES = Authenticator.Type.TOTP, Authenticator.Type.WEBAUTHN, Authenticator.Type.RECOVERY_CODES
NOUNS = {APP: "an authenticator app", PASSKEY: "a passkey"}


def factors_of(account: Account) -> Any:
    return Authenticator.objects.filter(user_id=account.pk).exclude(type=CODES).order_by("created_at", "id")


def codes_of(account: Account) -> Any:
    return Authenticator.objects.filter(user_id=account.pk, type=CODES)


def codes_left(account: Account) -> int:
    codes = codes_of(account).first()
    return int(app_settings.RECOVERY_CODE_COUNT - codes.data["used_mask"].bit_count()) if codes else 0


def log_at_venues(account: Account, by: Account | None, now: datetime, what: str, **values: str) -> None:
    roles = Reader.of(account).roles
    for venue in Venue.objects.filter(id__in=account.people.values("venue")).order_by("id"):
        # Administrators read their part of the log, and must not learn from it who acts in a case.
        audience = Audience.ADMINISTRATION if roles.get(venue.id, frozenset()) - OUTSIDERS else Audience.STAFF
        log_change(venue, by, now, what, subject=account.pk, values=values, audience=audience)


@dataclass(frozen=True)
class Keyring:
    """An account's factors, as its owner changes them. Adding returns the new recovery codes, if any were made."""

    request: HttpRequest
    account: Account
    now: datetime

    @contextmanager
    def _changing(self, event: str, kind: str, what: str) -> Iterator[None]:
        account = self.account
        with transaction.atomic():
            if (
                Account.objects.select_for_update(no_key=True).get(pk=account.pk).session_series
                != account.session_series
            ):
                raise Refusal("This account's second factors have just been changed elsewhere. Sign in again.")
            yield
            if factors_of(account).exists():
                account.second_factor_since = account.second_factor_since or self.now
            else:
                account.second_factor_since = None
                codes_of(account).delete()
            account.save(update_fields=["second_factor_since"])
            log_at_venues(account, account, self.now, f"{account} {what}")
            sessions.end_others(account, self.request)
        self.request.session[sessions.PROVED] = account.pk
        note(self.request, event, account, kind)

    def _first_codes(self) -> list[str]:
        return [] if codes_of(self.account).exists() else list(RecoveryCodes.activate(self.account).get_unused_codes())

    def add_app(self, secret: str, code: str) -> list[str]:
        with self._changing("factor_added", APP, f"added {NOUNS[APP]}"):
            TOTP.activate(self.account, secret).validate_code(code)  # This spends the code that set it up.
            return self._first_codes()

    def add_passkey(self, name: str, credential: dict[str, Any]) -> list[str]:
        with self._changing("factor_added", PASSKEY, f"added {NOUNS[PASSKEY]}"):
            data = {"name": name, "credential": credential}
            Authenticator.objects.create(user_id=self.account.pk, type=PASSKEY, data=data)
            return self._first_codes()

    def remove(self, factor: Any) -> None:
        with self._changing("factor_removed", factor.type, f"removed {NOUNS[factor.type]}"):
            if factors_of(self.account).count() == 1 and must_have_factor(self.account):
                raise Refusal("Your role needs a second factor, and this is your only one. Add another first.")
            factor.delete()

    def renew_codes(self) -> list[str]:
        with self._changing("factor_renewed", CODES, "made new recovery codes"):
            if not factors_of(self.account).exists():
                raise Refusal("Recovery codes stand in for a second factor. Add an app or a passkey first.")
            codes_of(self.account).delete()
            return self._first_codes()


def remove_credentials(account: Account) -> dict[str, int]:
    """Every way into the account but its password."""
    removed = {
        "factors": factors_of(account).delete()[0],
        "tokens": account.tokens.all().delete()[0],
        "feeds": Feed.objects.filter(account=account).delete()[0],
        "provider_links": SocialAccount.objects.filter(user_id=account.pk).delete()[0],
    }
    codes_of(account).delete()
    Account.objects.filter(pk=account.pk).update(second_factor_since=None)
    return removed


@transaction.atomic
def reset(account: Account, reason: str, now: datetime) -> dict[str, int]:
    """Whoever has the lost device may have used it, so everything that it could have made goes too."""
    sessions.end_others(account, None)
    removed = remove_credentials(account)
    log_at_venues(account, None, now, f"The operator reset the second factor of {account}", Reason=reason)
    note(None, "factor_reset", account, "operator")
    return removed
