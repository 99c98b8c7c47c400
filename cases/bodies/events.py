"""Who sits on a case, and how they vote."""

from uuid import UUID, uuid5

from cases.access.roles import SECRETARY, Audience, Role, Roles
from cases.log.events import Event, Stamp, Value
from cases.matters.file import CaseFile
from cases.matters.models import BARRED, INVESTIGATOR, Matter, Seat
from cases.rows.plain import made
from rulebooks.wording import listed

LABELS = {
    **dict(Role.choices),
    INVESTIGATOR: "Worked on the investigation",
    Role.ENFORCEMENT: "Case officer",
    BARRED: "Barred from this case",
}


class Member(Value):
    person: UUID
    name: str
    public: bool = False

    def __str__(self) -> str:
        return f"{self.name} (public)" if self.public else self.name


def take_seats(file: CaseFile, matter: Matter, role: str, members: tuple[Member, ...], stamp: Stamp) -> None:
    for member in members:
        file.seats.append(
            made(
                Seat,
                id=uuid5(member.person, f"{file.case.id}:{stamp.sequence}:{role}"),
                person_id=member.person,
                name=member.name,
                public=member.public,
                role=role,
                **file.keys(matter.party_id, stamp),
            )
        )


class Seated(Event):
    routine, bears = True, False

    role: str
    members: tuple[Member, ...]

    def title(self) -> str:
        return f"{LABELS[self.role]}: {listed(self.members)}"

    def audience(self, matter: Matter | None) -> Audience:
        hidden = {
            Role.COUNSEL.value: Audience.PARTIES,
            INVESTIGATOR: Audience.STAFF,
            BARRED: Audience.STAFF,
            Role.ENFORCEMENT.value: Audience.STAFF,
        }
        return hidden.get(self.role) or super().audience(matter)

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        take_seats(file, file.matter(self.matter, Matter), self.role, self.members, stamp)


class Appointed(Seated):
    """A seat given by an action of its own."""

    routine = False

    def told(self, file: CaseFile) -> Roles:
        return self.tells | ({Role(self.role)} if self.role in Role.values else set())


class Unseated(Event):
    says = "{name} no longer acts in this case"
    bears = False

    role: str
    person: UUID
    name: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        for seat in file.matter(self.matter, Matter).seats(self.role):
            if seat.person_id == self.person:
                seat.active = False


class Recused(Event):
    """It ends the person's access to the whole case at once."""

    says = "{member} stood down from the case"
    shows = {"reason": "Reason"}
    minuted = True
    tells = Event.tells | SECRETARY | {Role.COMMITTEE_CHAIR}

    member: Member
    reason: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        matter = file.matter(self.matter, Matter)
        for seat in file.seats:
            if seat.person_id == self.member.person and seat.party_id == matter.party_id:
                seat.active = False
        take_seats(file, matter, BARRED, (self.member,), stamp)


class NoConflictDeclared(Event):
    says = "{name} declared no conflict"
    tells, bears = frozenset(), False

    person: UUID
    name: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        party = file.matter(self.matter, Matter).party_id
        for seat in file.seats:
            if seat.active and seat.person_id == self.person and seat.party_id == party:
                seat.declared = True


class VoteCast(Event):
    says = "{name} voted: {label}"
    shows = {"comment": "Comment"}
    tells = frozenset()
    # Members vote side by side, so one vote must not turn back another.
    bears = False

    person: UUID
    name: str
    choice: str
    label: str
    comment: str
    room: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.room

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Matter).facts.votes[self.person] = self.choice


class VoteMinuted(VoteCast):
    """The Secretary entered it with the ruling."""

    routine = case_wide = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        super().apply(file, stamp)
        for seat in file.seats:
            if seat.active and seat.person_id == self.person:
                seat.declared = True
