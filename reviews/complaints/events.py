from cases.bodies.events import Member, take_seats
from cases.log.events import Stamp
from cases.matters.file import CaseFile
from cases.matters.models import BARRED
from cases.matters.moves import Beginning, Move
from reviews.complaints.models import Complaint

FINDINGS = {"upheld": "Upheld", "partly_upheld": "Upheld in part", "not_upheld": "Not upheld"}


class ComplaintNaming(Move):
    """The words and the bar are one event, so there is no moment at which those named could read them."""

    statement: str
    named: tuple[Member, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        super().apply(file, stamp)
        complaint = file.matter(self.matter, Complaint)
        take_seats(file, complaint, BARRED, self.named, stamp)
        complaint.facts.hidden_from += [member.name for member in self.named]


class ComplaintMade(Beginning, ComplaintNaming):
    says, opens = "Complaint made", Complaint
    shows = {"subject": "Subject", "statement": "What happened"}

    subject: str


class ComplaintAddedTo(ComplaintNaming):
    says = "The complaint was added to"
    shows = {"statement": "Addition", "named": "Now also hidden from"}


class ComplaintAnswered(Move):
    says, to, pinned, labels = "Complaint answered: {choice}", "answered", True, FINDINGS
    shows = {"choice": "Finding", "answer": "Answer"}

    choice: str
    answer: str


class ComplaintWithdrawn(Move):
    says, to = "Complaint withdrawn", "withdrawn"
