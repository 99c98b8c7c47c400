"""Strikes an entry. Whether that is allowed turns only on what the user can see, so no refusal betrays the rest."""

from collections.abc import Iterator
from uuid import uuid4

from cases.access.roles import READERS, Audience, Role
from cases.actions.act import Act
from cases.actions.definition import actions_named
from cases.deadlines.events import ReminderSent
from cases.deadlines.recount import recount_file
from cases.log.chain import event_of
from cases.log.events import EVENTS, Source
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, StrikeNoted, first_misfit, struck_entries
from cases.matters.events import CaseLinked
from cases.matters.models import Matter
from cases.refusals import Forbidden, Refusal
from cases.requests.events import PrivateAlertRaised
from rulebooks.wording import listed

RESTED_ON = "Later entries may rest on this one. Strike those first, newest first, or correct its wording instead."
OF_THAT_SORT = "An entry of that sort cannot be struck. Correct its wording instead."


class Striking:
    """One party's entries, divided into those that the user sees and those hidden from them."""

    def __init__(self, act: Act, matter: Matter) -> None:
        self.act, self.matter = act, matter
        self.rows = act.journal.rows()
        self.struck = struck_entries(self.rows)
        self.own = [row for row in self.rows if row.party_id == matter.party_id]
        audiences = {audience for audience in {row.audience for row in self.own} if act.sees(matter, audience)}
        self.seen = [row for row in self.own if row.audience in audiences]

    def possible(self) -> Iterator[StoredEvent]:
        """The main events of the entries that the user could strike now, newest first."""
        last = max((row.entry for row in self.seen if self._holds_back(row)), default=0)
        for row in reversed(self.seen):
            if row.request_key and row.entry >= last and self._refusal(row) is None and self._replays_without(row):
                yield row

    def _replays_without(self, row: StoredEvent) -> bool:
        """What a linked case did here can rest on an entry too. Only a replay can tell, so it is seldom asked."""
        if any(other.entry > row.entry and other.source != Source.CLOCK for other in self.seen):
            try:
                self._fallen(self._undone_with(row))
            except Refusal:
                return False
        return True

    def _later(self, row: StoredEvent) -> list[StoredEvent]:
        return [other for other in self.own if other.entry > row.entry and other.entry not in self.struck]

    def _undone_with(self, row: StoredEvent) -> set[int]:
        """Expiries are worked out again. A reminder has been sent, and must not be sent twice."""
        later = self._later(row)
        return {row.entry} | {r.entry for r in later if r.source == Source.CLOCK and r.type != ReminderSent.__name__}

    def strike(self, digest: str, reason: str) -> None:
        row = next(row for row in self.seen if row.hash == digest)
        if refusal := self._refusal(row):
            raise refusal
        later, undone = self._later(row), self._undone_with(row)
        fallen = self._fallen(undone)
        self._record(row, reason, undone)
        for entry, main in self._mains(later).items():
            if entry in fallen:
                self._record(main, f"It rested on an entry that was struck: {event_of(row).title()}.", {entry})
        self._note_for_others(row)
        self.act.journal.replay_anew()
        if hidden := self._mains([other for other in later if self._holds_back(other)]):
            self._warn_keepers(row, list(hidden.values()), fallen)
        recount_file(self.act, "An entry was struck.")

    def _refusal(self, row: StoredEvent) -> Refusal | None:
        act, matter = self.act, self.matter
        if row.entry in self.struck:
            return Refusal("That entry has been struck already.", field="subject")
        if row.source == Source.PARTY:
            return Refusal("A party made that filing itself, so staff cannot strike it.", field="subject")
        if not any(found.strikable for found in actions_named(row.action) if found.fits(matter)):
            return Refusal(OF_THAT_SORT, field="subject")
        # Enforcement staff are a side in the case, so they may take back their own entries and no one's ruling.
        if act.reader and Role.SECRETARY not in act.roles(matter) and row.account != act.reader.account.pk:
            return Forbidden("You can strike only your own entries. Ask the Secretary to strike this one.")
        if row.sequence == matter.sequence:
            return Refusal(
                "The entry that began a matter cannot be struck. Withdraw the matter instead.", field="subject"
            )
        if any(other.entry == row.entry and other.type == CaseLinked.__name__ for other in self.seen):
            return Refusal("That entry opened another case, so cannot be struck. Correct its wording.", field="subject")
        if any(other.entry == row.entry and other.type == CaseLinked.__name__ for other in self.rows):
            return Refusal(OF_THAT_SORT, field="subject")
        if any(other.entry > row.entry and self._holds_back(other) for other in self.seen):
            return Refusal(RESTED_ON, field="subject")
        return None

    def _holds_back(self, row: StoredEvent) -> bool:
        """Whether it may rest on the entries before it."""
        automatic = row.source in (Source.CLOCK, Source.SYSTEM) or row.action == "strike_entry"
        return not automatic and row.entry not in self.struck and EVENTS[row.type].bears

    def _fallen(self, undone: set[int]) -> set[int]:
        """The hidden entries that cannot be replayed without those `undone`, and so must be struck with them."""
        fallen: set[int] = set()
        seen = {row.entry for row in self.seen}
        while misfit := first_misfit(self.rows, undone | fallen):
            if misfit.entry in seen or misfit.party_id != self.matter.party_id:
                raise Refusal(RESTED_ON, field="subject")
            fallen.add(misfit.entry)
        return fallen

    def _mains(self, rows: list[StoredEvent]) -> dict[int, StoredEvent]:
        """By entry, the event that stands for it."""
        return {row.entry: row for row in sorted(rows, key=lambda row: (bool(row.request_key), -row.sequence))}

    def _record(self, main: StoredEvent, reason: str, entries: set[int]) -> None:
        self.act.record(
            EntryStruck(
                matter=self.matter.id,
                what=event_of(main).title(),
                reason=reason,
                target=main.hash,
                entries=tuple(sorted(entries)),
                readers=Audience(main.audience),
            )
        )

    def _note_for_others(self, struck: StoredEvent) -> None:
        """An entry's consequences can have more readers than the entry, and their case changes too."""
        rows = [row for row in self.rows if row.entry == struck.entry]
        for root in (root for root in self.act.file.roots if root.sequence < struck.entry):
            informed = READERS[struck.audience] if root.party_id == struck.party_id else frozenset()
            for row in sorted(rows, key=lambda row: -len(READERS[row.audience])):
                if row.party_id == root.party_id and READERS[row.audience] - informed:
                    informed |= READERS[row.audience]
                    what = event_of(row).title()
                    self.act.record(StrikeNoted(matter=root.id, what=what, readers=Audience(row.audience)))

    def _warn_keepers(self, struck: StoredEvent, hidden: list[StoredEvent], fallen: set[int]) -> None:
        """The user could not weigh the hidden entries, so the staff who can read them are asked to."""
        keeper = Role.SECRETARY if Role.SECRETARY in READERS[hidden[0].audience] else Role.ENFORCEMENT
        what = f"“{event_of(struck).title()}”" if keeper in READERS[struck.audience] else "An entry"
        problem = [f"{what} was struck by someone who cannot read all that followed it."]
        for fell, follows in ((True, "These fell with it: {}."), (False, "Strike any of these that rested on it: {}.")):
            if titles := [f"“{event_of(row).title()}”" for row in hidden if (row.entry in fallen) == fell]:
                problem.append(follows.format(listed(titles)))
        readers = Audience.SECRETARIAT if keeper is Role.SECRETARY else Audience.FILE
        alert = PrivateAlertRaised(matter=uuid4(), parent=self.matter.id, problem=" ".join(problem), readers=readers)
        self.act.record(alert)
