"""Offers that end unaccepted, and so need a notice (VI §7(b))."""

from cases.actions.act import Act
from cases.deadlines.expiry import when_vacated
from disciplinary.charges.models import Charges
from disciplinary.settlements.events import NoticePresumed, OfferLapsed, OfferRevived
from disciplinary.settlements.models import Offer


def presume_notice(act: Act, offer: Offer) -> None:
    """A docket need not have a row for the notice."""
    if act.imported or act.journal.importing:
        act.record(NoticePresumed(matter=offer.id))


def end_offers(act: Act, charges: Charges) -> None:
    for offer in charges.live(Offer):
        act.record(OfferLapsed(matter=offer.id))
        presume_notice(act, offer)


@when_vacated(Charges)
def revive_offers(act: Act, charges: Charges) -> None:
    for offer in charges.parts(Offer):
        if offer.state == "lapsed" and offer.trail[-1].by_clock and offer.trail[-1].at > act.at and not charges.closed:
            act.record(OfferRevived(matter=offer.id))
