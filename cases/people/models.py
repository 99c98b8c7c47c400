"""Accounts, people and parties. These are ordinary tables; changes to them are also logged as events."""

import unicodedata
from datetime import date, datetime, timedelta
from typing import Any
from uuid import NAMESPACE_URL, uuid4, uuid5

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac

from cases.access.roles import Role
from cases.people.venues import Venue
from cases.rows.plain import Stored, made
from cases.rows.reading import prepared
from cases.rows.writing import insert


def name_key(name: str) -> str:
    """Names match whatever their case and spacing."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


class AccountManager(BaseUserManager["Account"]):
    def get_by_natural_key(self, username: str | None) -> "Account":
        return self.get(email=(username or "").strip().lower())


class Account(AbstractBaseUser):
    email = models.EmailField("e-mail address", unique=True)
    name = models.CharField(max_length=200)
    is_active = models.BooleanField(default=True)
    wants_digest = models.BooleanField(default=True)
    second_factor_since = models.DateTimeField(null=True, editable=False)
    session_series = models.PositiveIntegerField(default=0, editable=False)  # Raising it ends every session.

    objects = AccountManager()
    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name

    def get_session_auth_hash(self) -> str:
        state = f"{super().get_session_auth_hash()}:{self.session_series}"
        return salted_hmac("session series", state, algorithm="sha256").hexdigest()


class Named(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    key = models.TextField(editable=False, db_index=True)
    email = models.EmailField("e-mail address", blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.name, self.key, self.email = " ".join(self.name.split()), name_key(self.name), self.email.lower()
        super().save(*args, **kwargs)


class PartyManager(models.Manager["Party"]):
    def get_queryset(self) -> models.QuerySet["Party"]:
        return super().get_queryset().filter(house=False)


class Party(Named):
    """A firm or individual that a case can be about."""

    participant = models.BooleanField("participant in the exchange", default=True)
    left_on = models.DateField("termination notice received on", null=True, blank=True)
    house = models.BooleanField(default=False)  # It stands for the exchange, in a case that is about no party.

    objects = PartyManager()
    with_house = models.Manager["Party"]()

    class Meta:
        ordering = ("key",)
        constraints = (models.UniqueConstraint(fields=("venue", "key", "house"), name="one_party_a_name"),)

    @classmethod
    def add(cls, venue: Venue, name: str) -> "Party":
        """As `create`, without the ORM's own work. An import adds thousands."""
        party = made(cls, venue_id=venue.id, name=" ".join(name.split()), key=name_key(name))
        insert([party])
        party._state = Stored()
        return party

    @classmethod
    def house_of(cls, venue: Venue) -> "Party":
        key = uuid5(NAMESPACE_URL, f"duecourse:house:{venue.id}")
        return cls.with_house.get_or_create(id=key, defaults={"venue": venue, "name": "The exchange", "house": True})[0]

    @property
    def designated(self) -> "Person | None":
        return Person.objects.filter(roles__party=self, designated=True).first()

    def address_on(self, day: date) -> str:
        return next((address.lines for address in _addresses(self.id) if address.since <= day), "")


class Address(models.Model):
    """Addresses are added, never edited: service must show the one on the books that day."""

    party = models.ForeignKey(Party, models.PROTECT, related_name="addresses")
    lines = models.TextField("address", max_length=1000)
    since = models.DateField("on the books from")

    def __str__(self) -> str:
        return self.lines


_addresses = prepared(lambda party: Address.objects.filter(party=party).order_by("-since", "-id"))


class Person(Named):
    """Someone at, or before, one venue. They need no account: a docket names people who will never sign in."""

    account = models.ForeignKey(Account, models.PROTECT, null=True, blank=True, related_name="people")
    public = models.BooleanField("public member", default=False)
    employee = models.BooleanField("employed by the exchange", default=False)
    participant_class = models.CharField("class of participant", max_length=100, blank=True)
    trained_on = models.DateField(null=True, blank=True)
    term_from = models.DateField("term began on", null=True, blank=True)
    # For someone who represents a party:
    title = models.CharField("role at the firm", max_length=200, blank=True)
    telephone = models.CharField(max_length=50, blank=True)
    authority = models.CharField("limits of authority", max_length=500, blank=True)
    designated = models.BooleanField("designated authorized representative", default=False)
    closed_at = models.DateTimeField(null=True, editable=False)  # When an administrator last closed their account.

    class Meta:
        ordering = ("key",)


class HeldRole(models.Model):
    person = models.ForeignKey(Person, models.CASCADE, related_name="roles")
    role = models.CharField(max_length=20, choices=Role.choices)
    party = models.ForeignKey(Party, models.PROTECT, null=True, blank=True, related_name="representatives")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("person", "role"), name="a_role_is_held_once"),
            models.CheckConstraint(
                condition=models.Q(role=Role.RESPONDENT, party__isnull=False)
                | (~models.Q(role=Role.RESPONDENT) & models.Q(party__isnull=True)),
                name="only_a_respondent_has_a_party",
            ),
        )
        indexes = (models.Index(fields=("role",), name="holders_of_a_role"),)

    def __str__(self) -> str:
        return self.role


class Affiliation(models.Model):
    class Tie(models.TextChoices):
        SAME = "same", "Is the party"
        EMPLOYER = "employer", "Employer"
        EMPLOYEE = "employee", "Employee"
        COLLEAGUE = "colleague", "Fellow employee"
        BROKER_ASSOCIATION = "broker_association", "Broker association"
        BUSINESS = "business", "Business relationship"
        FAMILY = "family", "Family"

    person = models.ForeignKey(Person, models.CASCADE, related_name="affiliations")
    party = models.ForeignKey(Party, models.CASCADE, related_name="affiliations")
    tie = models.CharField(max_length=20, choices=Tie.choices)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("person", "party", "tie"), name="a_tie_is_recorded_once"),)

    def __str__(self) -> str:
        return self.get_tie_display()


class Invitation(models.Model):
    """A single-use link by which someone becomes `person`. With no person, it makes the first administrator."""

    digest = models.CharField(max_length=64, unique=True)
    person = models.ForeignKey(Person, models.CASCADE, null=True, related_name="invitations")
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)
    sent_by = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Invitation until {self.expires_at}"


def in_ninety_days() -> datetime:
    return timezone.now() + timedelta(days=90)


class ApiToken(models.Model):
    class Scope(models.TextChoices):
        READ = "read", "Read only"
        WRITE = "write", "Read and write"

    account = models.ForeignKey(Account, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    scope = models.CharField(max_length=10, choices=Scope.choices, default=Scope.WRITE)
    created_at = models.DateTimeField()
    expires_at = models.DateTimeField(default=in_ninety_days)

    def __str__(self) -> str:
        return self.name


class Knock(models.Model):
    """One recent use of a rate-limited form."""

    key = models.CharField(max_length=64)
    place = models.PositiveSmallIntegerField()
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("key", "place"), name="one_knock_a_place"),)

    def __str__(self) -> str:
        return f"Knock until {self.expires_at}"
