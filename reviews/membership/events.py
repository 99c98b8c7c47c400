from datetime import date
from decimal import Decimal

from cases.matters.moves import Beginning, Move, Ruling
from reviews.membership.models import HEARING, ON_REVIEW, PETITION, REQUEST, TAKE_UP, Membership


class MembershipAppliedFor(Beginning):
    says, opens = "Membership applied for", Membership
    shows = {"capacity": "Applies as", "statement": "Business and qualifications"}

    capacity: str
    statement: str


class MembershipFeesDeposited(Move):
    says, pinned = "The application fees were deposited in full", True
    shows = {"fees": "Fees deposited"}

    fees: Decimal | None
    fees_paid: bool = True


class MembershipDocumentsRequested(Move):
    says, paper, pinned = "Documents requested", "membership_documents", True
    shows = {"outstanding": "Documents outstanding"}

    outstanding: str


class MembershipDocumentsSupplied(Move):
    says, pinned = "The outstanding documents were supplied", True
    shows = {"outstanding": "Documents outstanding"}

    outstanding: str = ""


class MembershipDelayExcused(Move):
    says = "For good cause, the documents can come until {until}"
    shows = {"reasons": "The cause"}

    until: date
    reasons: str


class MembershipLapsed(Move):
    says, to = "The application lapsed", "lapsed"


class MembershipWithdrawn(Move):
    says, to = "Application withdrawn", "withdrawn"


class MembershipGranted(Move):
    says, to, paper = "The applicant was admitted", "admitted", "membership_admission"

    window: str = ""


class MembershipDenied(Move):
    says, to, paper, pinned = "Staff denied the application", "denied", REQUEST, True
    shows = {"grounds": "Staff's grounds"}

    grounds: str
    window: str = REQUEST


class MembershipChallenged(Move):
    pinned = True
    undoes = {"MembershipDenialConfirmed": "Reopened", "MembershipDenialBecameFinal": "Reopened"}

    statement: str
    window: str = ""

    def change(self, application: Membership) -> None:
        # A notice that the denial stands is moot.
        facts = application.facts
        facts.to_serve = [waiting for waiting in facts.to_serve if waiting[0] != MembershipDenialConfirmed.paper]


class MembershipTakenToCommittee(MembershipChallenged):
    says, to = "The applicant asked the Executive Committee to consider it", "before_committee"
    shows = {"statement": "The applicant's statement to the Executive Committee"}


class MembershipHearingRequested(MembershipChallenged):
    says, to = "The applicant asked for a hearing", "hearing"
    shows = {"statement": "The applicant's request for a hearing"}


class MembershipPetitioned(MembershipChallenged):
    says, to = "The applicant petitioned the Board", "petitioned"
    shows = {"statement": "The applicant's petition"}


class MembershipFavoured(Ruling):
    says = "The Executive Committee voted to admit the applicant"
    shows = {"reasons": "The Executive Committee's reasons to admit"}

    reasons: str


class MembershipDeniedByCommittee(Ruling):
    says, to, paper = "The Executive Committee denied the application", "denied_by_committee", HEARING
    shows = {"grounds": "The Executive Committee's grounds"}

    grounds: str
    window: str = HEARING


class MembershipDeniedAfterHearing(Ruling):
    says, to, paper = "The Executive Committee denied it after the hearing", "denied_after_hearing", PETITION
    shows = {"grounds": "Grounds after the hearing"}

    grounds: str
    window: str = PETITION


class MembershipPetitionRuledOn(Ruling):
    says, to, labels = "The Board's choice: {choice}", {"review": "before_board"}, TAKE_UP
    paper, shows = "membership_board_choice", {"choice": "The Board's choice", "reasons": "Reasons for its choice"}

    choice: str
    reasons: str


class MembershipReviewed(Ruling):
    says, paper, labels = "The Board decided: {choice}", "membership_board_decision", ON_REVIEW
    shows = {"choice": "The Board's decision", "reasons": "The Board's reasons"}

    choice: str
    reasons: str


class MembershipDenialConfirmed(Move):
    says, to, paper = "Staff gave notice that the denial stands", "closing", "membership_final"
    shows = {"grounds": "Grounds"}

    grounds: str


class MembershipDenialBecameFinal(Move):
    """As a consequence, it leaves any paper that awaits service to be served."""

    says, to, routine = "The denial is final: {why}", "final", True

    why: str


class MembershipDenialReported(Move):
    says, pinned = "The Commission was notified of the final denial", True
    shows = {"commission_told": "Commission notified"}

    commission_told: date
