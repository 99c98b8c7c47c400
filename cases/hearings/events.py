from datetime import date

from cases.access.roles import BODIES, Audience
from cases.hearings.models import BodyHearing
from cases.matters.moves import Move, PartBeginning

WHERE = {"day": "Hearing date", "time": "Time", "place": "Place"}


class BodyHearingSet(PartBeginning):
    says, opens, paper, tells = "Hearing set for {day}", BodyHearing, "body_hearing", Move.tells | BODIES
    shows = {"before": "Before", **WHERE, "about": "What it is about"}

    before: str
    day: date
    time: str
    place: str
    about: str
    waived: bool


class BodyHearingMoved(Move):
    says, paper, pinned, tells = "Hearing moved to {day}", "body_hearing", True, Move.tells | BODIES
    shows = {**WHERE, "reasons": "Why it was moved"}
    undoes = dict.fromkeys(("BodyHearingSet", "BodyHearingMoved"), "Replaced")

    day: date
    time: str
    place: str
    reasons: str
    waived: bool
    noticed: bool


class BodyHearingNoticed(Move):
    says, routine = "The party has had due notice of the hearing", True

    noticed: bool = True


class PartyAttendeesNamed(Move):
    says, pinned = "Attending for the party: {people}", True
    shows = {"people": "Attending for the party"}

    people: tuple[str, ...]


class StaffAttendeesNamed(Move):
    says, pinned = "Attending for the exchange: {people}", True
    shows = {"people": "Attending for the exchange", "observers": "Observers"}

    people: tuple[str, ...]
    observers: tuple[str, ...]


class BodyHearingHeld(Move):
    says, to, pinned, seen_by = "Hearing held", "held", True, Audience.RECORD
    shows = {"evidence": "What was presented"}

    evidence: str
