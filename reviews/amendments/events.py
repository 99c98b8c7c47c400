from datetime import date

from cases.matters.moves import Beginning, Move
from reviews.amendments.models import Amendment

BOOKS = {"rules": "The Rules", "procedures": "The Procedures"}


class AmendmentProposed(Beginning):
    says, opens, labels = "Amendment proposed: {name}", Amendment, BOOKS
    shows = {
        "name": "Amendment",
        "choice": "Changes",
        "wording": "Proposed wording",
        "reasons": "Reasons",
        "exception": "Why there is no circular",
        "earliest": "Earliest effective date",
    }

    name: str
    choice: str
    wording: str
    reasons: str
    exception: str
    earliest: date | None


class AmendmentMade(Move):
    says, to, pinned = "Amendment made, with effect from {on}", "made", True
    shows = {"on": "Effective date", "wording": "Wording as made", "exception": "Exception from notice"}

    on: date
    wording: str
    exception: str


class AmendmentTookEffect(Move):
    says, to, routine = "The amendment took effect", "in_force", True


class AmendmentWithdrawn(Move):
    says, to, pinned = "The amendment was withdrawn", "withdrawn", True
    shows = {"reasons": "Why it was withdrawn"}

    reasons: str
