"""Copies a case's events with other ids, parties, staff, dates and notes, and chains them afresh."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date, datetime, timedelta
from itertools import accumulate
from random import Random
from uuid import UUID

import rfc8785

from benchmarks.exchange.people import Firm, made_up_words, new_id
from cases.log.chain import link
from cases.log.hashing import payload_digest
from cases.log.models import StoredEvent
from cases.log.replay import history
from cases.matters.file import CaseFile
from cases.matters.models import Case
from cases.people.models import Party, Person
from cases.rows.plain import made, shape_of

ID, DAY, NOTE = r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", r"\d{4}-\d\d-\d\d", "<note>"
VOCABULARY = made_up_words("n")[:20_000]
COMMONNESS = list(accumulate(1 / rank for rank in range(1, len(VOCABULARY) + 1)))  # Zipf's law.
LONGEST_OPEN = timedelta(days=90)


class Original:
    """A case, with those that are linked to it."""

    def __init__(self, files: list[CaseFile], now: datetime) -> None:
        self.cases = [file.case for file in files]
        self.venue, self.kind, self.state = self.cases[0].venue_id, self.cases[0].kind, files[0].roots[0].state
        rows = [row for case in self.cases for row in history(case.id)]
        self.length = len(rows)
        deadlines = [deadline for file in files for deadline in file.deadlines]
        self.ended = all(root.closed for file in files for root in file.roots) and not any(d.owed for d in deadlines)
        # How far its dates can move with no event in the future, and no open deadline in the past.
        self.later = (now - max(row.recorded_at for row in rows)).days
        self.earlier = min([LONGEST_OPEN, *(d.passes_at - now for d in deadlines if d.is_open)]).days
        text = " ".join(f"{row.party_id} {row.payload}" for row in rows)
        self.firms = [
            (party, Person.objects.filter(roles__party=party).first())
            for party in Party.objects.filter(venue=self.venue)
            if str(party.id) in text
        ]
        people = list(Person.objects.filter(venue=self.venue))
        self.kept = {str(row.id) for row in (*people, *Party.with_house.filter(venue=self.venue))}
        names = [*(case.reference for case in self.cases), *(p.name for p in people), *(p.name for p, _ in self.firms)]
        parts = re.compile(f"({'|'.join((ID, DAY, NOTE, *map(re.escape, sorted(names, key=len, reverse=True))))})")
        self.events = [(row, parts.split(_blanked(row))) for row in rows]


def _blanked(row: StoredEvent) -> str:
    """Reminders go, as moving the dates would make many of them due at once."""
    data = json.loads(row.payload)
    data |= {"reminders": []} if "reminders" in data else {}
    data |= {"note": NOTE} if row.request_key and row.sequence % 2 else {}
    return rfc8785.dumps(data).decode()


def originals(now: datetime) -> list[Original]:
    files = CaseFile.many(Case.objects.order_by("venue", "opened_at", "kind"))
    home = {root.id: file for file in files for root in file.roots}
    found, seen = [], set()
    for first in (file for file in files if file not in seen):
        group = [first]
        for file in group:
            links = (home[other] for root in file.roots for other in root.facts.links)
            group += [other for other in dict.fromkeys(links) if other not in group]
        seen.update(group)
        found.append(Original(group, now))
    return found


class Copier:
    def __init__(self, chance: Random, numbers: Counter[tuple[str, int]]) -> None:
        self.chance, self.numbers = chance, numbers

    def copy(
        self, original: Original, days: int, firms: list[Firm], team: dict[Person, Person]
    ) -> Iterator[StoredEvent]:
        shift, people = timedelta(days=days), dict(team)
        swaps = {}
        for (party, representative), firm in zip(original.firms, firms, strict=True):
            swaps |= {str(party.id): str(firm.party.id), party.name: firm.party.name}
            people |= {representative: firm.representative} if representative else {}
        for old, new in people.items():
            swaps |= {str(old.id): str(new.id), old.name: new.name}
        for case in original.cases:
            self.numbers[key := (case.venue_id, (case.opened_at + shift).year)] += 1
            swaps[case.reference] = f"{key[1]}-{self.numbers[key]:03}"
        accounts = {old.account_id: new.account_id for old, new in people.items()}
        swap, head = self._swapper(original, swaps, shift), ""
        for row, pieces in original.events:
            pieces = pieces.copy()
            pieces[1::2] = map(swap, pieces[1::2])
            copy = made(StoredEvent, **{name: vars(row)[name] for name in shape_of(StoredEvent).names[1:]})
            copy.case_id, copy.party_id = UUID(swap(str(row.case_id))), row.party_id and UUID(swap(str(row.party_id)))
            copy.actor, copy.account = swaps.get(row.actor, row.actor), accounts.get(row.account, row.account)
            copy.occurred_at, copy.recorded_at = row.occurred_at + shift, row.recorded_at + shift
            copy.payload, copy.salt = "".join(pieces), self.chance.randbytes(16).hex()
            copy.payload_digest = payload_digest(copy.salt, copy.payload)
            copy.request_key = row.request_key and self.chance.randbytes(32).hex()
            copy.hash = head = link(copy, head if row.sequence > 1 else "")
            yield copy

    def _swapper(self, original: Original, swaps: dict[str, str], shift: timedelta) -> Callable[[str], str]:
        def swap(piece: str) -> str:
            if piece == NOTE:
                return " ".join(self.chance.choices(VOCABULARY, cum_weights=COMMONNESS, k=12))
            if piece not in swaps:
                if re.fullmatch(DAY, piece):
                    swaps[piece] = str(date.fromisoformat(piece) + shift)
                else:
                    fresh = re.fullmatch(ID, piece) and piece not in original.kept
                    swaps[piece] = str(new_id(self.chance)) if fresh else piece
            return swaps[piece]

        return swap
