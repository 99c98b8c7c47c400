"""The firms and staff of a large exchange, and the words of its notes."""

from collections.abc import Iterator
from datetime import date
from itertools import product
from random import Random
from typing import NamedTuple
from uuid import UUID

from cases.access.roles import Role
from cases.people.models import Account, Address, HeldRole, Party, Person, name_key

SYLLABLES = [first + vowel for first in "bdfgklmnprstvz" for vowel in "aeiou"]
TRADES = ("Trading LLC", "Capital LP", "Brokers Inc.", "Energy Ltd", "Clearing LLC", "Commodities LLC")
# These sit on a share of the cases. The Secretary and the standing bodies serve the whole exchange.
TEAM = {"officer": Role.ENFORCEMENT, "attorney": Role.ATTORNEY} | {f"panelist{n}": Role.PANELIST for n in (1, 2, 3)}


class Firm(NamedTuple):
    party: Party
    representative: Person


def made_up_words(ending: str) -> list[str]:
    words = ["".join(parts) + ending for parts in product(SYLLABLES, repeat=3)]
    Random(ending).shuffle(words)
    return words


def new_id(chance: Random) -> UUID:
    return UUID(int=chance.getrandbits(128), version=4)


def _people(chance: Random, venue: str, holders: list[tuple[str, Role, Party | None]]) -> list[Person]:
    ids = [new_id(chance) for _ in holders]
    accounts = Account.objects.bulk_create(
        Account(email=f"{key.hex}@{venue}.example", name=name, password="!")
        for key, (name, _, _) in zip(ids, holders, strict=True)
    )
    people = Person.objects.bulk_create(
        Person(id=key, venue_id=venue, name=own.name, key=name_key(own.name), email=own.email, account=own)
        for key, own in zip(ids, accounts, strict=True)
    )
    HeldRole.objects.bulk_create(
        HeldRole(person=person, role=role, party=party)
        for person, (_, role, party) in zip(people, holders, strict=True)
    )
    return people


def add_firms(chance: Random, venue: str, names: Iterator[str], count: int) -> list[Firm]:
    """Each has an address, and a representative who has joined the portal."""
    titles = [f"{next(names).title()} Example {chance.choice(TRADES)}" for _ in range(count)]
    parties = Party.objects.bulk_create(
        Party(id=new_id(chance), venue_id=venue, name=title, key=name_key(title)) for title in titles
    )
    Address.objects.bulk_create(
        Address(party=party, lines="1 Imaginary Street\nExampleville", since=date(2000, 1, 1)) for party in parties
    )
    holders = [(f"Robin {party.name.split()[0]}", Role.RESPONDENT, party) for party in parties]
    return list(map(Firm, parties, _people(chance, venue, holders)))


def add_team(chance: Random, names: Iterator[str]) -> dict[Person, Person]:
    """New people for the originals' officer, attorney and panel."""
    originals = [Person.objects.get(email=f"{key}@nfx.example") for key in TEAM]
    holders = [(f"{next(names).title()} Example", role, None) for role in TEAM.values()]
    return dict(zip(originals, _people(chance, "nfx", holders), strict=True))
