from datetime import date
from decimal import Decimal
from uuid import UUID

from cases.access.roles import PANEL, Audience, Role
from cases.bodies.events import Member, take_seats
from cases.log.events import Event, Stamp
from cases.matters.events import PartOpened
from cases.matters.file import CaseFile
from disciplinary.charges.models import Charges
from disciplinary.hearings.models import Fees, Hearing


class HearingEvent(Event):
    tells = Event.tells | PANEL

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.change(file.matter(self.matter, Hearing), stamp)

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        """What it does to the hearing."""


class HearingRequested(PartOpened):
    says = "{what} requested"
    routine = True

    what: str
    written: bool

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, Hearing, stamp)
        file.matter(self.matter, Hearing).facts.written = self.written


class HearingOrdered(Event):
    says = "Hearing called on the motion of {mover}"
    shows = {"reasons": "Reasons"}
    tells = Event.tells | {Role.COMMITTEE_CHAIR}

    mover: str
    reasons: str


class PanelRequested(HearingEvent):
    says = "The committee's chair was asked to name a panel"
    tells = frozenset({Role.COMMITTEE_CHAIR, Role.SECRETARY})

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.chair_asked = True


class PanelNamed(HearingEvent):
    says = "Panel named"
    shows = {"members": "Panel"}

    members: tuple[Member, ...]

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.name_panel()
        for seat in hearing.seats(Role.PANELIST):
            seat.active = False
        take_seats(hearing.file, hearing, Role.PANELIST, self.members, stamp)
        charges = hearing.file.matter(hearing.parent_id, Charges)
        charges.facts.before_panel = True
        charges.clear_draft()


class SubmissionsRuledOn(HearingEvent):
    says = "Written submissions: {ruling}"
    shows = {"reasons": "Reasons"}

    ruling: str
    on_papers: bool
    reasons: str

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.written = self.on_papers
        if self.on_papers:
            hearing.take_papers()


class SubmissionsSuperseded(HearingEvent):
    says = "A hearing takes the place of written submissions"
    routine = True

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.written = False
        if hearing.state == "on_papers":
            hearing.name_panel()
        hearing.file.matter(hearing.parent_id, Charges).clear_draft()


class SubmissionFiled(HearingEvent):
    says = "Written submission by {side}"
    shows = {"text": "Submission"}

    side: str
    text: str


class HearingScheduled(HearingEvent):
    says = "Hearing set for {day}"
    shows = {"time": "Time", "place": "Place", "notice": "Notice"}
    paper = "hearing_notice"

    day: date
    time: str
    place: str
    notice_waived: bool
    notice: str

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.schedule()
        facts = hearing.facts
        facts.day, facts.time, facts.place, facts.notice_waived = self.day, self.time, self.place, self.notice_waived


class HearingAdjourned(HearingScheduled):
    says = "Hearing adjourned to {day}"
    shows = {"time": "Time", "place": "Place", "notice": "Notice", "reasons": "Just cause"}
    undoes = dict.fromkeys(("HearingScheduled", "HearingAdjourned"), "Replaced")

    reasons: str


class HearingNoticeServed(HearingEvent):
    says = "The respondent has had due notice of the hearing"
    routine = True

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.notice_served = True


class ConferenceScheduled(HearingEvent):
    says = "Pre-hearing conference set for {day}"
    shows = {"place": "Time and place"}

    day: date
    place: str

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.conference = self.day


class EvidenceExchanged(HearingEvent):
    says = "Evidence and witness list given by {sides}"
    shows = {"witnesses": "Witnesses"}

    sides: tuple[str, ...]
    witnesses: str

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.exchanged = sorted({*hearing.facts.exchanged, *self.sides})


class PersonAdmitted(HearingEvent):
    says = "Admitted to the hearing: {who}"
    routine = True

    who: str

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.admitted.append(self.who)


class HearingOpened(HearingEvent):
    says = "Hearing opened"

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.open()


class HearingClosed(HearingEvent):
    says = "Hearing closed"

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.close()


class SittingRecorded(HearingEvent):
    says = "Sitting recorded: {sort} on {day}"
    shows = {"hours": "Hours", "paid": "Paid sittings", "rate": "Rate"}
    seen_by, tells, bears = Audience.PANEL_ROOM, frozenset(), False

    sort: str
    day: date
    hours: str
    paid: int
    rate: Decimal
    panel: tuple[tuple[UUID, str], ...]

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.sittings += self.paid
        hearing.facts.deliberated |= self.sort == "deliberation"
        for person, name in self.panel:
            fees = hearing.facts.fees.setdefault(person, Fees(name=name))
            fees.sittings += self.paid
            fees.earned += self.paid * self.rate
            fees.owed += self.paid * self.rate


class PanelistPaid(HearingEvent):
    says = "{amount} paid to {name}"
    seen_by, tells, bears = Audience.SECRETARIAT, frozenset(), False

    person: UUID
    name: str
    amount: Decimal

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.fees[self.person].owed -= self.amount


class TranscriptReceived(HearingEvent):
    says = "Transcript received"
    shows = {"cost": "Cost, shared equally"}
    seen_by, paper = Audience.STAFF, "transcript"

    cost: Decimal | None

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.facts.transcript_received, hearing.facts.transcript_cost = True, self.cost


class TranscriptServed(HearingEvent):
    says = "Transcript served on the panel"

    served: tuple[UUID, ...]

    def change(self, hearing: Hearing, stamp: Stamp) -> None:
        hearing.serve_transcript()
        hearing.file.show(self.served, Audience.RECORD)

    def cited_documents(self) -> tuple[UUID, ...]:
        return (*self.served, *super().cited_documents())
