"""A venue's price tests, with its own contracts and amendments."""

from cases.people.venues import Venue
from reviews.contracts.catalogue import catalogue_of
from rulebooks.trades import Judge


def judge_for(venue: Venue) -> Judge:
    """It is kept on `venue`, which each request and each action loads afresh."""
    if "judge" not in vars(venue):
        vars(venue)["judge"] = Judge(venue.rulebook, catalogue_of(venue))
    judge: Judge = vars(venue)["judge"]
    return judge
