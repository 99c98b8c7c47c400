from datetime import date

from cases.access.roles import Role
from cases.matters.models import Facts, Lines, Matter, Sees, Topic

FILING, RENEWAL = "exemption_filing", "exemption_renewal"
CONDITIONAL, LEGAL_RISK = "conditional", "legal_risk"
POSITIONS = {"hedge": "Bona fide hedge", "risk": "Risk management", "spread": "Arbitrage or spread"}
EXCLUSIONS = {
    LEGAL_RISK: "Exclusion from aggregation, as sharing the information could break a law",
    "independence": "Exclusion from aggregation, as the owned entity trades independently",
}
SORTS = {**POSITIONS, **EXCLUSIONS, CONDITIONAL: "Henry Hub conditional limit"}


class ExemptionFacts(Facts):
    choice: str = ""  # Its sort, which a docket need not give.
    contract: str = ""  # The contract's key or, where a docket names one that is not listed, that name.
    level: int | None = None  # As last asked for.
    lots: int | None = None  # As last granted,
    terms: str = ""  # with these.
    setback: str = ""  # What became of the last updated application, if it was not granted.
    applied_on: date | None = None
    renewing: bool = False
    over_since: date | None = None  # The start of an excess that a grant would excuse.
    unexcused_since: date | None = None
    investigated: bool = False


class Exemption(Matter):
    KIND = PROCEDURE = "exemption"
    TITLE = "Position-limit exemption"
    STATES = {
        "applied": "The exchange is to decide. Until it approves, the application lifts no limit.",
        "in_force": "It is in force. An updated application is due each year, and keeps it so while that is decided.",
        "expired": "Its year ended with no updated application pending, so it no longer lifts any limit.",
        "refused": "The application was refused, and no exemption is in force under it.",
        "withdrawn": "The applicant withdrew it, and no exemption is in force under it.",
        "revoked": "The exchange revoked it, so it no longer lifts any limit.",
    }
    EDGES = {
        "in_force": ("applied",),
        "expired": ("in_force",),
        "refused": ("applied", "in_force"),
        "withdrawn": ("applied", "in_force"),
        "revoked": ("in_force",),
    }
    ENDINGS = ("expired", "refused", "withdrawn", "revoked")
    BEFORE = {"applied": Role.ENFORCEMENT}
    SHARES = frozenset({Topic.COUNSEL, Topic.FILINGS})
    FACTS = ExemptionFacts
    facts: ExemptionFacts

    class Meta:
        proxy = True

    @property
    def undecided(self) -> bool:
        return self.state == "applied" or (self.state == "in_force" and self.facts.renewing)

    def awaits(self) -> Role | None:
        return Role.ENFORCEMENT if self.undecided else None

    def summary(self, sees: Sees) -> Lines:
        if self.undecided and self.facts.renewing:
            yield "Renewal", "An updated application is being decided. The exemption stays in force meanwhile."
        elif self.state == "in_force" and self.facts.setback:
            yield "Renewal", f"The updated application was {self.facts.setback}. The grant runs to the end of its year."
        yield from super().summary(sees)
