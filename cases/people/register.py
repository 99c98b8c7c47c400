"""Changes to a venue's parties and people. Each is logged in the transaction that makes it."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import Q

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience, Role, clash
from cases.log.administration import log_change
from cases.log.events import readable
from cases.matters.models import Matter, Seat
from cases.people.invitations import invite, withdraw, withdraw_sent_by
from cases.people.models import Account, Address, Affiliation, HeldRole, Party, Person, name_key
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.search.models import Unindexed
from rulebooks.wording import listed, long_date


def insiders(venue: Venue) -> Any:
    return Person.objects.filter(venue=venue).exclude(roles__role__in=OUTSIDERS)


def _labelled(subject: Party | Person | Venue, values: dict[str, Any]) -> dict[str, str]:
    return {
        str(getattr(subject._meta.get_field(name), "verbose_name", name)).capitalize(): readable(value) or "None"
        for name, value in values.items()
    }


@dataclass(frozen=True)
class Registrar:
    venue: Venue
    by: Account | None
    now: datetime

    def log(self, what: str, subject: Party | Person | Venue, values: dict[str, str] | None = None) -> None:
        # Who is a party is case business; who holds a role is the administrator's.
        audience = Audience.STAFF if isinstance(subject, Party) else Audience.ADMINISTRATION
        log_change(self.venue, self.by, self.now, what, subject=subject.pk, values=values, audience=audience)

    def lock(self) -> None:
        Venue.objects.select_for_update(no_key=True).get(pk=self.venue.pk)

    @transaction.atomic
    def update(self, subject: Party | Person | Venue, values: dict[str, Any]) -> None:
        """Saves a new or changed party, person or venue."""
        self.lock()
        new = subject._state.adding
        changed = {name: value for name, value in values.items() if value != getattr(subject, name)}
        if new and isinstance(subject, Party) and "participant" in values:
            changed["participant"] = values["participant"]  # The log gives the answer either way.
        if "name" in changed and not isinstance(subject, Venue):
            peers = Party.objects.filter(venue=self.venue) if isinstance(subject, Party) else insiders(self.venue)
            if peers.filter(key=name_key(values["name"])).exclude(pk=subject.pk).exists():
                raise Refusal(f"“{values['name']}” is on the books already. Open that record instead.", field="name")
        if isinstance(subject, Person) and "email" in changed:
            self._check_email(subject, changed["email"].lower())
        for name, value in changed.items():
            setattr(subject, name, value)
        subject.save()
        if isinstance(subject, Party) and "name" in changed and not new:
            cases = Matter.objects.filter(party=subject, parent=None).values_list("case", flat=True)
            Unindexed.objects.bulk_create(Unindexed(case_id=case) for case in cases)
        if changed:
            self.log(f"{subject} was {'added' if new else 'updated'}", subject, _labelled(subject, changed))

    def _check_email(self, person: Person, email: str) -> None:
        if person.account_id:
            raise Refusal(f"{person} has joined under the present address, so it cannot be changed.", field="email")
        if email and insiders(self.venue).filter(email=email).exists():
            raise Refusal("Someone else at this venue has that e-mail address.", field="email")
        if not person._state.adding:
            withdraw(person.invitations.all())

    @transaction.atomic
    def set_roles(self, person: Person, roles: frozenset[Role]) -> None:
        self.lock()
        held = frozenset(Role(role) for role in person.roles.values_list("role", flat=True))
        elsewhere = (
            Reader.of(person.account).roles.get(self.venue.id, frozenset()) & OUTSIDERS if person.account else set()
        )
        if reason := clash(roles | elsewhere):
            raise Refusal(reason, field="roles")
        administrators = HeldRole.objects.filter(
            person__venue=self.venue, role=Role.ADMINISTRATOR, person__account__is_active=True
        )
        if Role.ADMINISTRATOR in held - roles and not administrators.exclude(person=person).exists():
            raise Refusal("This is the venue's only administrator. Have another join first.", field="roles")
        if roles != held:
            person.roles.exclude(role__in=roles).delete()
            HeldRole.objects.bulk_create(HeldRole(person=person, role=role) for role in roles - held)
            self.log(
                f"{person}'s roles changed", person, {"Roles": listed(sorted(role.label for role in roles)) or "None"}
            )
        if held and not roles:
            withdraw(person.invitations.all())  # Or it would work again as soon as they were given any role.
        if Role.ADMINISTRATOR in held - roles:
            for invitee in withdraw_sent_by(person.account_id, insiders(self.venue)):
                self.log(f"{person}'s invitation to {invitee} was withdrawn", invitee)

    @transaction.atomic
    def invite(self, person: Person) -> None:
        held = person.roles.first()
        if held is None:
            raise Refusal(f"Give {person} a role before inviting them.", field="roles")
        invite(person, self.now, by=self.by)
        self.log(f"{person} was invited, at {person.email}", held.party or person)

    @transaction.atomic
    def add_address(self, party: Party, lines: str, since: date) -> None:
        Address.objects.create(party=party, lines=lines, since=since)
        self.log(f"{party} has a new address from {long_date(since)}", party, {"Address": lines})

    def _check_representative_email(self, party: Party, email: str) -> None:
        if insiders(self.venue).filter(email=email.lower(), roles__isnull=False).exists():
            raise Refusal(
                "That address is of someone with a role at the exchange, who cannot act for a party.", field="email"
            )
        if party.representatives.filter(person__email=email.lower()).exists():
            raise Refusal(f"That person represents {party} already.", field="email")

    def _lock_representative(self, party: Party, person: Person) -> Person:
        """As they now stand: a colleague may have changed the register since it was read."""
        self.lock()
        if found := Person.objects.filter(id=person.id, roles__party=party).first():
            return found
        raise Refusal(f"{person} no longer represents {party}.")

    @transaction.atomic
    def add_representative(self, party: Party, name: str, email: str, *, designated: bool = False, **more: str) -> None:
        self.lock()
        self._check_representative_email(party, email)
        person = Person.objects.create(venue=self.venue, name=name, email=email, **more)
        HeldRole.objects.create(person=person, role=Role.RESPONDENT, party=party)
        self.log(f"{person} now represents {party}", party, _labelled(person, {k: v for k, v in more.items() if v}))
        self.invite(person)
        if designated:
            self.designate(party, person)

    @transaction.atomic
    def amend_representative(self, party: Party, person: Person, **values: str) -> None:
        """A new address gets a new invitation, and the old one stops working."""
        person = self._lock_representative(party, person)
        values["email"] = values.get("email", person.email).lower()
        changed = {name: value for name, value in values.items() if value != getattr(person, name)}
        if "email" in changed:
            self._check_representative_email(party, changed["email"])
            self._check_email(person, changed["email"])
        if changed:
            self.log(f"The entry for {person} of {party} was amended", party, _labelled(person, changed))
            for name, value in changed.items():
                setattr(person, name, value)
            person.save()
        if "email" in changed:
            self.invite(person)

    @transaction.atomic
    def designate(self, party: Party, person: Person) -> None:
        if self._lock_representative(party, person).designated:
            return
        Person.objects.filter(roles__party=party).update(designated=False)
        Person.objects.filter(id=person.id).update(designated=True)
        self.log(f"{person} is the Designated Authorized Representative of {party}", party)

    @transaction.atomic
    def remove_representative(self, party: Party, person: Person, *, by_firm: bool = False) -> str:
        """Only the exchange can end a firm's last access, as it must when that is misused. Returns what was done."""
        person = self._lock_representative(party, person)
        others = party.representatives.exclude(person=person)
        book = self.venue.rulebook.in_force(self.venue.day_of(self.now))
        if by_firm and not others.filter(person__account__is_active=True).exists():
            raise Refusal(
                f"{party} would have no one who can sign in{book.citing('representatives')}. "
                f"Add someone else, and remove {person} once they have joined."
            )
        if person.designated and book.addressee == "designated" and others.exists():
            raise Refusal(
                f"Notices are addressed to {person}, as the Designated Authorized Representative"
                f"{book.citing('representatives')}. Designate someone else first."
            )
        account = person.account_id
        person.delete()
        self.log(f"{person} no longer represents {party}", party)
        counsel = Seat.objects.filter(party=party, role=Role.COUNSEL, active=True).values("person")
        acting = Person.objects.filter(Q(roles__party=party) | Q(id__in=counsel))
        done = [f"{person} no longer has access."]
        if waiting := listed([invitee.name for invitee in withdraw_sent_by(account, acting)]):
            self.log(f"{person}'s invitation to {waiting} was withdrawn", party)
            done.append(f"The invitation that they sent to {waiting} no longer works: send it again if it is wanted.")
        if account and (joined := acting.filter(invitations__sent_by=account).exclude(account=None).distinct()):
            done.append(f"They brought in {listed([each.name for each in joined])}, whose access goes on.")
        return " ".join(done)

    @transaction.atomic
    def add_tie(self, party: Party, person: Person, tie: str) -> None:
        affiliation, new = Affiliation.objects.get_or_create(party=party, person=person, tie=tie)
        if new:
            self.log(f"{person} has a tie to {party}", party, {"Tie": str(affiliation)})

    @transaction.atomic
    def remove_tie(self, affiliation: Affiliation) -> None:
        self.log(
            f"{affiliation.person}'s tie to {affiliation.party} was removed",
            affiliation.party,
            {"Tie": str(affiliation)},
        )
        affiliation.delete()


@transaction.atomic
def take_charge(rulebook: str, account: Account, now: datetime) -> Venue:
    """Makes `account` the first administrator of the venue that runs on `rulebook`."""
    venue = Venue.on(rulebook)
    registrar = Registrar(venue, account, now)
    registrar.lock()
    if HeldRole.objects.filter(person__venue=venue, role=Role.ADMINISTRATOR).exists():
        raise Refusal(f"{venue} has an administrator already.", field="rulebook")
    person = Person.objects.create(venue=venue, name=account.name, email=account.email, account=account)
    registrar.set_roles(person, frozenset({Role.ADMINISTRATOR}))
    return venue
