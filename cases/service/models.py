from collections.abc import Iterator
from uuid import UUID

from cases.access.roles import Role
from cases.matters.models import Facts, Lines, Matter, Sees, edge
from cases.matters.waits import Wait


class ServiceFacts(Facts):
    paper: str = ""
    what: str = ""
    about: UUID | None = None  # The matter or part that the paper belongs to.
    method: str = ""
    address: str = ""
    tracking: str = ""
    served: list[UUID] = []


class Service(Matter):
    """One attempt to give one paper to the party."""

    KIND, TITLE = "service", "Service"
    STATES = {
        "sent": "It takes effect when delivery is confirmed.",
        "effective": "The paper was served.",
        "courtesy": "A courtesy copy, which starts no clock.",
        "failed": "It did not arrive.",
        "returned": "It came back, though service had taken effect.",
    }
    ENDINGS = ("effective", "courtesy", "failed", "returned")
    OUTLIVES = True
    FACTS = ServiceFacts
    facts: ServiceFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"{self.facts.what}, by {'hand' if self.facts.method == 'personal' else self.facts.method}"

    @edge("sent", "effective")
    def take_effect(self) -> None: ...

    @edge("sent", "courtesy")
    def give_copy(self) -> None: ...

    @edge("sent", "failed")
    def fail(self) -> None: ...

    @edge("effective", "returned")
    def come_back(self) -> None: ...

    def waits(self) -> Iterator[Wait]:
        if self.state == "sent":
            yield Wait(Role.ENFORCEMENT, "Confirm that it was delivered, or record that it did not arrive.")

    def summary(self, sees: Sees) -> Lines:
        yield "Address", self.facts.address
        yield "Tracking number", self.facts.tracking
