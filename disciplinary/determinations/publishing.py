"""Putting a final determination on the public register (CBL P9)."""

from cases.access.roles import CLERKS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.objections.models import WINDOW
from cases.publications.publishing import publish
from cases.requests.models import Request
from cases.sanctions.terms import Terms
from disciplinary.determinations import events
from disciplinary.determinations.deciding import CITE
from disciplinary.determinations.models import Determination, Finding
from rulebooks.wording import long_date


def _unpublishable(matter: Determination) -> str | None:
    if matter.is_replaced:
        return "A Review Committee decided it, so only what that committee directs is published (P9.5)."
    if matter.facts.published:
        return f"It has been published ({CITE})."
    if (window := clocks.latest(matter, WINDOW)) and window.is_open:
        return f"The firm can object until {long_date(window.due)}, and nothing is published meanwhile ({CITE})."
    if any(request.facts.subject == WINDOW for request in matter.live(Request)):
        return f"Nothing is published while a late objection, or a request for time, awaits a ruling ({CITE})."
    return None


class PublicInput(fields.Input):
    rule = fields.text("Rule", optional=True)
    facts = fields.text("The facts", long=True, optional=True)
    reasons = fields.text("Reasons", long=True, optional=True)


def _as_determined(act: Act, matter: Determination) -> dict[str, str]:
    finding = matter.facts.finding
    return {"rule": matter.facts.rule, "facts": matter.stated_facts, "reasons": finding.reasons if finding else ""}


@action(
    "Publish the determination",
    on=Determination,
    by=CLERKS,
    input=PublicInput,
    cite=CITE,
    states=("final",),
    refusals=dict.fromkeys(
        ("determination", "review"),
        f"Nothing is published until the time to object has passed unused, or a Review Committee allows it ({CITE}).",
    ),
    unless=_unpublishable,
    dated=False,
    strikable=False,
    initial=_as_determined,
    briefing=lambda act, matter: [("Sanctions, which are published as they stand", matter.facts.terms)],
    confirm="It goes on the public register at once, and stays there.",
)
def publish_determination(act: Act, matter: Determination, form: Form) -> None:
    """Take out what the public should not read, such as another firm's name. An empty box keeps the served text."""
    text = {name: form[name] or served for name, served in _as_determined(act, matter).items()}
    finding = Finding(breach=True, reasons=text["reasons"], terms=matter.facts.terms or Terms())
    act.record(events.DeterminationPublished.of(matter))
    lines = {"Rule": text["rule"], "The facts": text["facts"], "Determination": finding, "Final on": matter.final_on}
    publish(act, matter, "Determination", lines.items())
