from uuid import uuid4

from cases.actions.act import Act
from cases.matters.models import Matter
from cases.requests.events import AlertRaised


def raise_alert(act: Act, matter: Matter, problem: str) -> None:
    """Puts `problem` on the staff home page until someone resolves it."""
    act.record(AlertRaised(matter=uuid4(), parent=matter.root.id, problem=problem))
