from datetime import date

from cases.access.roles import Role
from cases.matters.models import Facts, Matter


class AmendmentFacts(Facts):
    choice: str = ""
    name: str = ""
    wording: str = ""
    exception: str = ""
    earliest: date | None = None  # As the circular gave it. None if there was no circular.


class Amendment(Matter):
    KIND = PROCEDURE = "amendment"
    TITLE = "Rule amendment"
    STATES = {
        "proposed": "It can be made once every comment on it has been considered.",
        "made": "It takes effect by itself on its date.",
        "in_force": "It has taken effect.",
        "withdrawn": "It will not take effect.",
    }
    EDGES = {"made": ("proposed",), "in_force": ("made",), "withdrawn": ("proposed", "made")}
    ENDINGS = ("in_force", "withdrawn")
    SHARES = frozenset()
    BEFORE = {"proposed": Role.ENFORCEMENT}
    FACTS = AmendmentFacts
    facts: AmendmentFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if self.state == "proposed" and (self.facts.earliest is None or self.facts.choice == "procedures"):
            return "It can be made at any time, as it needs no consultation."
        return super().meaning
