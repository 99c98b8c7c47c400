"""Enters the outcome of an application on the exchange's list of participants."""

from cases.access.roles import Audience
from cases.actions.act import Act
from cases.log.administration import log_change
from cases.people.models import Party


def enter_on_books(act: Act, party: Party, *, participant: bool) -> None:
    """Parties are not derived from the log, so this is the action's effect and no event's."""

    def enter() -> None:
        Party.objects.filter(id=party.id).update(participant=participant, left_on=None)
        what = f"{party} {'was admitted' if participant else 'is an applicant'} in case {act.file.case}"
        by = act.reader.account if act.reader else None
        log_change(act.venue, by, act.journal.now, what, subject=party.id, audience=Audience.STAFF)

    # An admission from the past does not bring back a firm that has left since.
    if not (party.left_on and party.left_on > act.today):
        act.journal.effects.append(enter)
