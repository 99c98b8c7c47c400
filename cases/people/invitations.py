"""The only way to get an account: a single-use link that expires."""

from datetime import datetime, timedelta
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience, Role, audiences_of, clash
from cases.deadlines.models import Deadline, Status
from cases.log.administration import log_change
from cases.matters.models import Seat
from cases.notifications.outbox import queue
from cases.people.models import Account, HeldRole, Invitation, Person
from cases.people.secrets import digest_of, new_token
from cases.refusals import Refusal

LIFETIME = timedelta(days=7)
# Someone who acts for a party may first look for the link when an answer falls due.
OUTSIDE_LIFETIME = timedelta(days=30)
OUTSIDE_TERMS = f"works once, for {OUTSIDE_LIFETIME.days} days or until the party's time runs out, whichever is later"


def _link(person: Person | None, now: datetime, lifetime: timedelta = LIFETIME, by: Account | None = None) -> str:
    """A new link, which replaces any earlier one."""
    Invitation.objects.filter(person=person, used_at=None).delete()
    token, digest = new_token()
    Invitation.objects.create(digest=digest, person=person, expires_at=now + lifetime, sent_by=by)
    return f"{settings.SITE_URL}/join/{token}/"


def first_administrator_link(now: datetime) -> str | None:
    return None if Account.objects.exists() else _link(None, now)


def invite(person: Person, now: datetime, *, case: UUID | None = None, by: Account | None = None) -> None:
    if person.account_id:
        raise Refusal(f"{person} has joined already.")
    if not person.email:
        raise Refusal(f"{person} has no e-mail address to invite. Add one first.", field="email")
    outside = set(person.roles.filter(role__in=OUTSIDERS).values_list("role", flat=True))
    lifetime = OUTSIDE_LIFETIME if outside else LIFETIME
    context = {
        "person": person,
        "link": _link(person, now, lifetime, by),
        "days": lifetime.days,
        "outside": bool(outside),
        "counsel": Role.COUNSEL in outside,
        "sender": by,
        "site": settings.SITE_URL,
    }
    audience = Audience.STAFF if outside else Audience.ADMINISTRATION
    queue("invitation", person.email, context, venue=person.venue, audience=audience, case=case, now=now, secret=True)


def withdraw(invitations: QuerySet[Invitation]) -> None:
    invitations.filter(used_at=None).delete()


def withdraw_sent_by(account: int | None, invitees: QuerySet[Person]) -> list[Person]:
    """For a sender who has lost their own access, and must not come back by it. Returns whose were withdrawn."""
    if account is None:
        return []
    sent = Invitation.objects.filter(sent_by=account, used_at=None, person__in=invitees)
    people = list(Person.objects.filter(invitations__in=sent))
    withdraw(sent)
    return people


def _has_expired(invitation: Invitation, now: datetime) -> bool:
    """It outlasts its date while a time runs against the party that began before that date."""
    if now < invitation.expires_at:
        return False
    if invitation.person_id is None:
        return True
    parties = HeldRole.objects.filter(person=invitation.person_id, role=Role.RESPONDENT).values("party")
    seats = Seat.objects.filter(person=invitation.person_id, role=Role.COUNSEL, active=True)
    theirs = Q(party__in=parties) | Q(party__in=seats.values("party"), case__in=seats.values("case"))
    running = Deadline.objects.filter(theirs, status=Status.OPEN, passes_at__gt=now, whose__contains="party")
    return not running.filter(audience__in=audiences_of(OUTSIDERS), started_at__lte=invitation.expires_at).exists()


def progress(person: Person, now: datetime) -> str:
    """How far someone is from having an account, in a word or two."""
    if person.account_id:
        return "Joined"
    sent = person.invitations.all()
    if waiting := [invitation for invitation in sent if not invitation.used_at]:
        return "Invitation expired" if _has_expired(waiting[0], now) else "Invited"
    # Only closing an account parts it from someone who had joined.
    return "Closed" if person.closed_at or sent else "No account"


def find(token: str, now: datetime) -> Invitation:
    invitation = Invitation.objects.filter(digest=digest_of(token)).select_related("person__venue").first()
    if invitation is None or (invitation.person and not invitation.person.roles.exists()):
        raise Refusal("This link is not valid. It may have been replaced or withdrawn. Ask for a new invitation.")
    if invitation.used_at or (invitation.person is None and Account.objects.exists()):
        raise Refusal("This link has been used already. Sign in, or ask for a new invitation.")
    if _has_expired(invitation, now):
        raise Refusal("This link has expired. Ask whoever invited you to send it again.")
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
    person.save(update_fields=["account"])
    # Administrators read this log, and must not learn from it who acts in a case.
    audience = Audience.STAFF if offered & OUTSIDERS else Audience.ADMINISTRATION
    log_change(person.venue, account, now, f"{person} joined as {account.email}", subject=person.id, audience=audience)
