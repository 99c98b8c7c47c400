from datetime import date

from cases.access.roles import Audience
from cases.matters.moves import Beginning, Move
from disciplinary.information.models import InformationRequest


class InformationRequested(Beginning):
    says, opens = "Information requested: {sort}", InformationRequest
    shows = {"sort": "Sort of request", "on": "Day reported on", "what": "What is required"}

    sort: str
    on: date | None
    what: str
    period: str
    violation: str


class InformationReceived(Move):
    says, to, pinned = "Information received", "received", True
    shows = {"response": "Response"}

    response: str


class InformationRequestWithdrawn(Move):
    says, to, pinned = "Request withdrawn", "withdrawn", True
    shows = {"reasons": "Why it was withdrawn"}

    reasons: str


class MissedRequestFined(Move):
    says, seen_by = "A summary fine was issued for it", Audience.STAFF

    fined: bool = True
