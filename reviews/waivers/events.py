from datetime import date

from cases.matters.moves import Beginning, Move
from reviews.waivers.models import Waiver


class WaiverAppliedFor(Beginning):
    says, opens = "Waiver of {rule} applied for", Waiver
    shows = {
        "rule": "Rule",
        "reasons": "Reasons for applying",
        "basis": "Basis",
        "first": "First day",
        "last": "Last day",
        "terms": "Terms",
    }

    rule: str
    reasons: str
    basis: str
    first: date | None
    last: date | None
    terms: str


class WaiverGranted(Move):
    says, to, pinned = "Waiver of {rule} granted", "granted", True
    shows = {"rule": "Rule", "basis": "Basis", "first": "First day", "last": "Last day", "terms": "Terms"}

    rule: str
    basis: str
    first: date
    last: date
    terms: str


class WaiverGrantedUnasked(Beginning, WaiverGranted):
    """To a further firm. Its matter begins here, so holds nothing of the application."""

    opens = Waiver


class WaiverBegan(Move):
    says, to = "The waiver came into force", "in_force"


class WaiverExpired(Move):
    says, to = "The waiver expired", "expired"


class WaiverRefused(Move):
    says, to, pinned = "Waiver refused", "refused", True
    shows = {"reasons": "Reasons for refusing"}

    reasons: str


class WaiverWithdrawn(Move):
    says, to = "Application withdrawn", "withdrawn"


class WaiverRevoked(Move):
    says, to, pinned = "Waiver revoked", "revoked", True
    shows = {"reasons": "Reasons for revoking"}

    reasons: str
