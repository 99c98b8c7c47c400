"""Offers that end unaccepted, and so need a notice (VI §7(b))."""

from cases.actions.act import Act
from cases.matters.models import Matter
from disciplinary.settlements.events import NoticePresumed, OfferLapsed
from disciplinary.settlements.models import Offer


def presume_notice(act: Act, offer: Offer) -> None:
    """A docket need not have a row for the notice."""
    if act.imported or act.journal.importing:
        act.record(NoticePresumed(matter=offer.id))


def end_offers(act: Act, charges: Matter) -> None:
    for offer in charges.live(Offer):
        act.record(OfferLapsed(matter=offer.id))
        presume_notice(act, offer)
