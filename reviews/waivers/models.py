from datetime import date

from cases.access.roles import Role
from cases.matters.models import Facts, Matter, Topic

CITE = "P1.5"


class WaiverFacts(Facts):
    """As applied for, until a grant replaces them."""

    rule: str = ""
    basis: str = ""
    terms: str = ""
    first: date | None = None
    last: date | None = None


class Waiver(Matter):
    """One firm's waiver of some rules (CBL P1.5). A grant to several firms gives each a matter in the same case."""

    KIND = PROCEDURE = "waiver"
    TITLE = "Waiver"
    STATES = {
        "applied": "The operator is to grant or refuse it. It waives nothing meanwhile.",
        "granted": "It comes into force at the start of its first day. It waives nothing until then.",
        "in_force": "The rule is waived, on the terms of the grant, until the end of the last day.",
        "expired": "Its last day has passed, so it waives nothing now.",
        "refused": "The operator refused it.",
        "withdrawn": "The firm withdrew its application.",
        "revoked": "The operator revoked it, so it waives nothing now.",
    }
    EDGES = {
        "granted": ("applied",),
        "in_force": ("granted",),
        "expired": ("in_force",),
        "refused": ("applied",),
        "withdrawn": ("applied",),
        "revoked": ("granted", "in_force"),
    }
    ENDINGS = ("expired", "refused", "withdrawn", "revoked")
    BEFORE = {"applied": Role.ENFORCEMENT}
    SHARES = frozenset({Topic.COUNSEL, Topic.FILINGS})
    FACTS = WaiverFacts
    facts: WaiverFacts

    class Meta:
        proxy = True

    def covers(self, day: date) -> bool:
        first, last = self.facts.first, self.facts.last
        if not (first and last and self.reached_on("granted")):
            return False
        return first <= day <= min(last, self.reached_on("revoked") or last)
