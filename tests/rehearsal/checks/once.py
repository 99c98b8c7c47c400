"""Sent twice, an action happens once. That what is offered can be taken is held by the performer, which tries it."""

from cases.actions.definition import Check
from cases.actions.perform import perform
from cases.log.models import StoredEvent
from cases.refusals import Refusal
from tests.rehearsal.checks.problem import Problem

CHECK = Check.POSSIBLE


def after(step):
    # A case that was destroyed is rightly not there to send it to.
    if step.offer is None or not all(file.matters for file in step.files):
        return
    try:
        second = perform(step.command, step.after.now)
    except Refusal as refusal:
        yield Problem(f"Sent again, it is refused: {refusal.message}", "twice")
        return
    if (
        second.main.row.hash != step.outcome.main.row.hash
        or StoredEvent.objects.filter(id__gt=step.rows[-1].id).exists()
    ):
        yield Problem("Sent twice, it happens twice.", "twice")
