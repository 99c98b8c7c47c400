from uuid import uuid4

from cases.actions.act import Act
from cases.matters.models import Matter
from cases.requests.events import AlertRaised, AlertSettled
from cases.requests.models import Alert


def raise_alert(act: Act, matter: Matter, problem: str, about: str = "") -> None:
    """Puts `problem` on the staff home page until someone resolves it, or an action settles what it is `about`."""
    act.record(AlertRaised(matter=uuid4(), parent=matter.root.id, problem=problem, about=about))


def settle_alerts(act: Act, matter: Matter, about: str, how: str) -> None:
    for alert in matter.live(Alert):
        if alert.facts.about == about:
            act.record(AlertSettled(matter=alert.id, resolution=how))
