from cases.access.roles import CLERKS, Audience
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from cases.matters.models import Matter

HOLD, PROPOSAL = "Legal hold", "Destruction"


class RetentionEvent(Event):
    """A hold can betray an inquiry, so only staff see these."""

    seen_by, bears = Audience.STAFF, False
    shows = {"reason": "Reason"}
    tells = frozenset()

    reason: str

    def change(self, file: CaseFile, matter: Matter) -> None:
        """What it does to the facts."""

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.change(file, file.matter(self.matter, Matter))
        for root in file.roots:
            facts, readers = root.facts, root.within(Audience.STAFF).value
            lines = [(HOLD, f"{name}: {why}", readers) for name, why in facts.holds.items()]
            if facts.destruction:
                lines.append((PROPOSAL, f"Proposed by {facts.destruction[1]}. It awaits a second person.", readers))
            facts.pinned = [*(line for line in facts.pinned if line[0] not in (HOLD, PROPOSAL)), *lines]


class LegalHoldPlaced(RetentionEvent):
    """It covers every party's matter in the case, and ends any proposal to destroy it."""

    says = "Legal hold placed: {name}"

    name: str

    def change(self, file: CaseFile, matter: Matter) -> None:
        matter.facts.holds = {**matter.facts.holds, self.name: self.reason}
        for root in file.roots:
            root.facts.destruction = None


class LegalHoldReleased(RetentionEvent):
    says = "Legal hold released: {name}"
    tells = CLERKS

    name: str

    def change(self, file: CaseFile, matter: Matter) -> None:
        matter.facts.holds = {name: why for name, why in matter.facts.holds.items() if name != self.name}


class DestructionProposed(RetentionEvent):
    says = "Destruction proposed"
    tells = CLERKS

    account: int
    proposer: str

    def change(self, file: CaseFile, matter: Matter) -> None:
        matter.facts.destruction = (self.account, self.proposer)


class DestructionWithdrawn(RetentionEvent):
    says = "Proposal to destroy withdrawn"

    def change(self, file: CaseFile, matter: Matter) -> None:
        matter.facts.destruction = None


class DestructionApproved(RetentionEvent):
    says = "The case is destroyed"
