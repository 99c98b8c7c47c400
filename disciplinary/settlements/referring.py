from cases.actions.act import Act
from cases.matters.models import Matter
from disciplinary.hearings.models import HELD, Hearing
from disciplinary.settlements.events import OfferReferred
from disciplinary.settlements.models import Offer


def refer_offers(act: Act, matter: Matter) -> None:
    """VI §7.01: once the hearing has opened, the panel rules on an offer in place of the committee."""
    hearings = matter.parts(Hearing)
    if hearings and hearings[-1].state in ("open", *HELD):
        for offer in matter.live(Offer):
            act.record(OfferReferred(matter=offer.id))
