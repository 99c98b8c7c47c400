from cases.access.roles import Role
from cases.matters.models import Facts, Lines, Matter, Sees, Topic


class ComplaintFacts(Facts):
    hidden_from: list[str] = []


class Complaint(Matter):
    KIND = PROCEDURE = "complaint"
    TITLE = "Complaint"
    STATES = {
        "received": "Market Compliance is to look into it and answer. No one that it names can see it.",
        "answered": "It has been answered.",
        "withdrawn": "The firm withdrew it.",
    }
    EDGES = {"answered": ("received",), "withdrawn": ("received",)}
    ENDINGS = ("answered", "withdrawn")
    BEFORE = {"received": Role.ENFORCEMENT}
    # Counsel's joining would show in the venue's log of changes, and a shared filing is not read for names.
    SHARES = frozenset[Topic]()
    UNNUMBERED = True
    FACTS = ComplaintFacts
    facts: ComplaintFacts

    class Meta:
        proxy = True

    def summary(self, sees: Sees) -> Lines:
        yield from super().summary(sees)
        yield "Hidden from", self.facts.hidden_from
