"""The only way to get an account: a single-use link that expires."""

from datetime import datetime, timedelta
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import Q

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience, Role, clash
from cases.log.administration import log_change
from cases.notifications.outbox import queue
from cases.people.models import Account, HeldRole, Invitation, Person
from cases.people.secrets import digest_of, new_token
from cases.refusals import Refusal

LIFETIME = timedelta(days=7)


def _link(person: Person | None, now: datetime) -> str:
    """A new link, which replaces any earlier one."""
    Invitation.objects.filter(person=person, used_at=None).delete()
    token, digest = new_token()
    Invitation.objects.create(digest=digest, person=person, expires_at=now + LIFETIME)
    return f"{settings.SITE_URL}/join/{token}/"


def first_administrator_link(now: datetime) -> str | None:
    return None if Account.objects.exists() else _link(None, now)


def invite(person: Person, now: datetime, *, case: UUID | None = None) -> None:
    if person.account_id:
        raise Refusal(f"{person} has joined already.")
    if not person.email:
        raise Refusal(f"{person} has no e-mail address to invite. Add one first.", field="email")
    outside = person.roles.filter(role__in=OUTSIDERS).exists()
    context = {
        "person": person,
        "link": _link(person, now),
        "days": LIFETIME.days,
        "outside": outside,
        "site": settings.SITE_URL,
    }
    audience = Audience.STAFF if outside else Audience.ADMINISTRATION
    queue("invitation", person.email, context, venue=person.venue, audience=audience, case=case, now=now, secret=True)


def find(token: str, now: datetime) -> Invitation:
    invitation = Invitation.objects.filter(digest=digest_of(token)).select_related("person__venue").first()
    if invitation is None or (invitation.person and not invitation.person.roles.exists()):
        raise Refusal("This link is not valid. It may have been replaced or withdrawn. Ask for a new invitation.")
    if invitation.used_at or (invitation.person is None and Account.objects.exists()):
        raise Refusal("This link has been used already. Sign in, or ask for a new invitation.")
    if invitation.expires_at <= now:
        raise Refusal(f"This link has expired: invitations last {LIFETIME.days} days. Ask for a new one.")
    return invitation


def was_taken_up(token: str, account: Account) -> bool:
    """Whether whoever opens a spent link has only gone back to it. The first administrator's names no person."""
    spent = Invitation.objects.filter(digest=digest_of(token), used_at__isnull=False)
    return spent.filter(Q(person__account=account.pk) | Q(person=None)).exists()


def use_up(invitation: Invitation, now: datetime) -> None:
    if not Invitation.objects.filter(pk=invitation.pk, used_at=None).update(used_at=now):
        raise Refusal("This link has been used already. Sign in, or ask for a new invitation.")


@transaction.atomic
def accept(invitation: Invitation, person: Person, account: Account, now: datetime) -> None:
    if account.email != person.email:
        raise Refusal("This invitation is for another e-mail address. Sign out, then open the link again.")
    offered = frozenset(map(Role, HeldRole.objects.filter(person=person).values_list("role", flat=True)))
    if reason := clash(offered | Reader.of(account).roles.get(person.venue_id, frozenset())):
        raise Refusal(f"Your account cannot take up this invitation. {reason}")
    use_up(invitation, now)
    person.account = account
    person.save()
    # Administrators read this log, and must not learn from it who acts in a case.
    audience = Audience.STAFF if offered & OUTSIDERS else Audience.ADMINISTRATION
    log_change(person.venue, account, now, f"{person} joined as {account.email}", subject=person.id, audience=audience)
