from datetime import date
from decimal import Decimal

from cases.matters.moves import Beginning, Move
from reviews.awards.models import UnpaidAward

RESULTS = {"denied": "Denied or withdrawn", "modified": "The award was modified", "vacated": "The award was vacated"}


class UnpaidAwardRecorded(Beginning):
    says, opens = "Recorded as owed: {owed}", UnpaidAward
    shows = {"owed": "What is owed", "amount": "Amount", "creditor": "Owed to", "on": "Time runs from"}

    sort: str
    owed: str
    amount: Decimal | None
    creditor: str
    on: date


class AwardFellOverdue(Move):
    says, to = "It is overdue", "overdue"


class AwardMotionFiled(Move):
    says, pinned, shows = "A motion against the award is pending", True, {"forum": "Motion before"}

    forum: str
    motion_pending: bool = True


class AwardMotionEnded(Move):
    says, to, labels, pinned = "The motion ended: {choice}", {"vacated": "vacated"}, RESULTS, True
    shows = {"choice": "Outcome of the last motion", "amount": "Amount as modified"}

    choice: str
    amount: Decimal | None
    motion_pending: bool = False


class AwardSuspensionNoticed(Move):
    says, to, paper = "The President gave notice of suspension", "noticed", "award_notice"

    earliest: None = None


class AwardNoticeBegan(Move):
    says, routine, pinned = "Suspension can be ordered from {earliest}", True, True
    shows = {"earliest": "Suspension can be ordered from"}

    earliest: date


class AwardSuspensionOrdered(Move):
    says, to, paper = "The President ordered suspension until it is satisfied", "suspended", "award_suspension"
    pinned = minuted = True
    shows = {"reasons": "Reasons for the suspension"}

    reasons: str


class AwardSatisfied(Move):
    says, to, pinned, shows = "It was satisfied", "satisfied", True, {"proof": "How it was satisfied"}

    proof: str
