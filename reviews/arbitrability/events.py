from cases.matters.moves import Beginning, Move, Ruling
from reviews.arbitrability.models import CHOICES, Arbitrability


class ArbitrabilityChallenged(Beginning):
    says, opens = "Arbitrability challenged", Arbitrability
    shows = {"between": "Parties", "dispute": "The dispute", "challenge": "The challenge"}

    between: tuple[str, ...]
    dispute: str
    challenge: str


class ArbitrabilityRuledOn(Move):
    says, to, paper, labels = "The President's ruling: {choice}", "ruled", "arbitrability_ruling", CHOICES
    pinned = minuted = True
    shows = {"choice": "The President's ruling", "reasons": "The President's reasons"}

    choice: str
    reasons: str


class ArbitrabilityRulingStood(Move):
    says, to = "The President's ruling stands", "stands"


class ArbitrabilityReviewRequested(Move):
    undoes = {"ArbitrabilityRulingStood": "Reopened"}
    says, to, pinned = "{asked_by} asked for review", "under_review", True
    shows = {"asked_by": "Review asked for by", "reasons": "Grounds for review"}

    asked_by: str
    leads: bool
    reasons: str


class ArbitrabilityPanelNamed(Move):
    says = "A panel of directors will review it: {people}"

    people: tuple[str, ...]


class ArbitrabilityDecided(Ruling):
    says, to, paper, labels = "Decided on review: {choice}", "decided", "arbitrability_decision", CHOICES
    shows = {"choice": "Decision on review", "reasons": "The directors' reasons"}

    choice: str
    reasons: str
