from datetime import date

from cases.access.roles import Audience
from cases.matters.moves import Beginning, Move
from reviews.exemptions.models import SORTS, Exemption

ASKED = {
    "asked": "Level asked for",
    "over_since": "First day over the limit",
    "exposure": "Exposure or circumstances",
    "statements": "The applicant's statements",
}


class ExemptionAppliedFor(Beginning):
    says, opens, labels = "Applied for an exemption", Exemption, SORTS
    shows = {"choice": "Sort", "contract_name": "Contract", **ASKED}

    choice: str
    contract: str
    contract_name: str
    level: int | None
    asked: str  # The level, beside the spot-month limit as it then stood.
    over_since: date | None
    exposure: str
    statements: str
    applied_on: date


class ExemptionRenewalFiled(Move):
    says, shows, pinned = "Updated application filed", ASKED, True

    level: int | None
    asked: str
    over_since: date | None
    exposure: str
    statements: str
    applied_on: date
    renewing: bool = True


class ExemptionGranted(Move):
    says, pinned = "Exemption granted", True
    shows = {"allowed": "Level granted", "terms": "Terms", "excused_from": "Excess excused from"}
    to = "in_force"

    lots: int | None
    allowed: str
    terms: str
    excused_from: date | None
    over_since: None = None
    renewing: bool = False


class ExemptionRenewed(ExemptionGranted):
    says, to = "Exemption renewed", ""

    def change(self, exemption: Exemption) -> None:
        exemption.facts.setback = ""


class ExemptionRenewalRefused(Move):
    says = "Updated application refused. The exemption already granted runs on"
    shows = {"reasons": "Why it was refused"}

    reasons: str
    setback: str = "refused"
    renewing: bool = False


class ExemptionRenewalWithdrawn(Move):
    says = "Updated application withdrawn. The exemption already granted runs on"

    setback: str = "withdrawn"
    renewing: bool = False


class ExemptionRefused(Move):
    says, to, pinned = "Application refused", "refused", True
    shows = {"reasons": "Why it was refused"}

    reasons: str


class ExemptionWithdrawn(Move):
    says, to = "Withdrawn by the applicant", "withdrawn"


class ExemptionRevoked(Move):
    says, to, pinned = "Exemption revoked", "revoked", True
    shows = {"reasons": "Why it was revoked"}

    reasons: str


class ExemptionExpired(Move):
    says, to, routine = "The exemption has expired", "expired", True


class ExcessLeftUnexcused(Move):
    says, routine, pinned = "The excess from {unexcused_since} is not excused", True, True
    shows = {"why": "Excess not excused"}

    unexcused_since: date
    why: str
    over_since: None = None
    investigated: bool = False


class ExcessInvestigated(Move):
    says, seen_by = "The days in excess are being investigated", Audience.FILE

    investigated: bool = True
