"""What follows, in the cases that led to them, when charges come to nothing."""

from cases.actions.act import Act
from cases.matters.linking import beside
from cases.matters.models import Matter
from disciplinary.charges.models import Charges
from disciplinary.clearing import knows_of, tell_cleared
from disciplinary.investigations.ending import end_inquiries
from disciplinary.investigations.file import investigations_behind
from disciplinary.investigations.models import Investigation

WITHDRAWN = "Notice that the charges are withdrawn"


def end_inquiries_behind(act: Act, charges: Charges) -> None:
    for found in investigations_behind(charges):
        with beside(act, found.case_id) as there:
            end_inquiries(there, there.file.matter(found.id, Investigation), ended=charges)


def tell_withdrawn(act: Act, charges: Charges, reasons: str) -> None:
    """If they were never served, the party is told in the case from which it knows that they were to come."""
    if knows_of(charges):
        tell_cleared(act, charges, WITHDRAWN, "charges_withdrawn", ("Reasons", reasons))
        return
    for found in Matter.objects.filter(id__in=charges.facts.links, party=charges.party_id):
        with beside(act, found.case_id) as there:
            tell_cleared(there, there.file.matter(found.id, Matter), WITHDRAWN, "charges_withdrawn")
