from cases.access.roles import SECRETARY, Audience, Role
from cases.log.events import Event, Stamp
from cases.matters.events import PartOpened
from cases.matters.file import CaseFile
from cases.matters.models import Matter
from cases.sanctions.terms import Terms
from disciplinary.charges.models import Charges
from disciplinary.settlements.models import Offer


class OfferEvent(Event):
    """An event's audience can never be narrowed, so a panel reads a pending offer on its page, not in the docket."""

    seen_by = Audience.OFFER

    def document_audience(self, matter: Matter) -> Audience:
        return Audience(matter.audience)


class OfferMade(OfferEvent, PartOpened):
    says = "Settlement offered"
    shows = {"stipulation": "Stipulated facts", "admits": "Admits the violations", "terms": "Sanctions consented to"}
    tells = Event.tells | SECRETARY | {Role.COMMITTEE}

    stipulation: str
    admits: bool
    terms: Terms

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, Offer, stamp, Audience.OFFER)
        facts = file.matter(self.matter, Offer).facts
        facts.stipulation, facts.admits, facts.terms, facts.late = self.stipulation, self.admits, self.terms, self.late


class OfferReferred(OfferEvent):
    says = "The hearing has opened, so the panel rules on the offer"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        offer = file.matter(self.matter, Offer)
        offer.facts.before_panel, offer.facts.votes = True, {}
        offer.shown_to(Audience.OFFER_TO_PANEL)


class PositionStated(OfferEvent):
    says = "Staff's position on the offer: {position}"
    shows = {"reasons": "Reasons"}
    tells = SECRETARY | {Role.COMMITTEE}

    position: str
    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        facts = file.matter(self.matter, Offer).facts
        facts.position, facts.position_reasons = self.position, self.reasons


class OfferWithdrawn(OfferEvent):
    says = "Settlement offer withdrawn"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        offer = file.matter(self.matter, Offer)
        offer.withdraw()
        offer.shown_to(Audience.OFFER)


class OfferReplaced(OfferWithdrawn):
    says = "The earlier offer is withdrawn in favour of this one"
    routine = True


class OfferRejected(OfferEvent):
    says = "Settlement offer rejected"
    minuted = True
    shows = {"reasons": "Reasons", "votes": "Rejected by"}

    reasons: str
    votes: tuple[str, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        offer = file.matter(self.matter, Offer)
        offer.reject()
        offer.shown_to(Audience.OFFER)


class OfferLapsed(OfferEvent):
    says = "The offer of settlement was not accepted before the decision became final"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        offer = file.matter(self.matter, Offer)
        offer.lapse()
        offer.shown_to(Audience.OFFER)


class OfferRevived(OfferEvent):
    says = "The decision was not final after all, so the offer stands"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        offer = file.matter(self.matter, Offer)
        offer.revive()
        offer.facts.notified = offer.facts.presumed = False
        offer.shown_to(Audience.OFFER_TO_PANEL if offer.facts.before_panel else Audience.OFFER)


class RejectionNotified(OfferEvent):
    says = "Notice of the rejection served {how}"
    shows = {"address": "Address", "tracking": "Tracking number"}

    how: str
    address: str
    tracking: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Offer).facts.notified = True


class NoticePresumed(OfferEvent):
    says = "Notice that the offer failed is taken as served"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Offer).facts.presumed = True


class OfferAccepted(OfferEvent):
    says = "The offer was accepted"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Offer).accept()


class Settled(Event):
    says = "Settled"
    minuted = True
    shows = {
        "stipulation": "Stipulated facts",
        "rules": "Rules believed violated",
        "reasons": "Reasons",
        "against_staff": "Why, without staff's agreement",
        "terms": "Sanctions",
        "votes": "Accepted by",
    }
    paper = "settlement"
    undoes = dict.fromkeys(("DecisionIssued", "BoardDecided"), "Replaced by the settlement")

    stipulation: str
    terms: Terms
    rules: str
    reasons: str
    against_staff: str
    votes: tuple[str, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        if charges.facts.decision:
            charges.undecide()
            charges.facts.board_decision = None
        charges.settle()
        charges.impose(self.terms)
        charges.clear_draft()
        charges.facts.unserved = self.paper
