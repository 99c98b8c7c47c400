"""A firm's objection to a decision, which opens a review as a linked case."""

from typing import Any

from cases.access.roles import FILERS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.matters.linking import open_linked, opener_named
from cases.matters.models import Topic
from cases.objections.models import OPENER, WINDOW, Reviewable, when_objected
from cases.requests.alerts import raise_alert
from cases.requests.late import held_as_late, late_one_pending, when_allowed


def open_review(act: Act, root: Reviewable, grounds: str, **more: Any) -> None:
    if opener_named(act, OPENER) is None:
        raise_alert(act, root, "This venue's rulebook has no Review Committee here. Arrange the review elsewhere.")
        return
    subject, decision = root.decision_for_review()
    open_linked(act, root, OPENER, party=root.party, subject=subject, decision=decision, facts=grounds, **more)


class ObjectionInput(fields.Input):
    grounds = fields.text("Why you object, with all the material facts", long=True)
    attachments = fields.uploads("The documents that you rely on", optional=True)


@action(
    "Ask a Review Committee to review the decision",
    on=Reviewable,
    topic=Topic.REVIEW,
    by=FILERS,
    input=ObjectionInput,
    cite="review",
    unless=lambda root: root.objection_obstacle(),
    not_now=late_one_pending(WINDOW),
    meets=(WINDOW,),
    filing=True,
    confirm="The review opens as a case of its own. The committee's decision is binding, and cannot be appealed.",
)
def object_to_decision(act: Act, root: Reviewable, form: Form) -> None:
    if not held_as_late(act, root, WINDOW, Role.EXECUTIVE, "Review of the decision", form["grounds"]):
        take_up(act, root, form["grounds"], form["attachments"])


@when_allowed(Reviewable, WINDOW)
def take_up(act: Act, root: Reviewable, grounds: str, attachments: Any = ()) -> None:
    when_objected.run(act, root, grounds)
    clocks.meet(act, root, WINDOW)
    open_review(act, root, grounds, attachments=list(attachments))
