"""Putting a final determination on the public register (CBL P9)."""

from cases.access.roles import CLERKS
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.publications.publishing import publish
from disciplinary.determinations import events
from disciplinary.determinations.deciding import CITE
from disciplinary.determinations.models import FINDINGS, Determination


def _unpublishable(matter: Determination) -> str | None:
    if matter.facts.review in FINDINGS:
        return "A Review Committee decided it, so only what that committee directs is published (P9.5)."
    return f"It has been published ({CITE})." if matter.facts.published else None


@action(
    "Publish the determination",
    on=Determination,
    by=CLERKS,
    cite=CITE,
    states=("final",),
    refusals=dict.fromkeys(
        ("determination", "review"),
        f"Nothing is published until the time to object has passed unused, or a Review Committee allows it ({CITE}).",
    ),
    unless=_unpublishable,
    dated=False,
    strikable=False,
    briefing=lambda act, matter: _public_lines(matter),
    confirm="It goes on the public register at once, and stays there.",
)
def publish_determination(act: Act, matter: Determination, form: Form) -> None:
    act.record(events.DeterminationPublished.of(matter))
    publish(act, matter, "Determination", _public_lines(matter))


def _public_lines(matter: Determination) -> list[tuple[str, object]]:
    facts = matter.facts
    return [
        ("Rule", facts.rule),
        ("The facts", facts.conduct),
        ("Determination", facts.finding),
        ("Final on", matter.final_on),
    ]
