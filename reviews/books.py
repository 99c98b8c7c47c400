"""The exchange's list of participants: what an application does to it, and what only they can ask for."""

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience
from cases.actions.act import Act
from cases.log.administration import log_change
from cases.log.events import Source
from cases.people.models import Party
from cases.refusals import Refusal


def _is_staff(reader: Reader, venue_id: str) -> bool:
    return bool(reader.roles[venue_id] - OUTSIDERS)


def for_participants(reader: Reader, venue_id: str) -> bool:
    """Whether to offer what only a participant can ask for. Staff can enter it for any."""
    own = Party.objects.filter(venue=venue_id, id__in=reader.parties)
    return _is_staff(reader, venue_id) or own.filter(participant=True).exists()


def for_outsiders(reader: Reader, venue_id: str) -> bool:
    """Whether to offer what a present participant has no use for."""
    own = Party.objects.filter(venue=venue_id, id__in=reader.parties)
    return _is_staff(reader, venue_id) or own.exclude(participant=True, left_on=None).exists()


def check_participant(act: Act, party: Party) -> None:
    """Staff may know better than the books, so they are only warned."""
    if party.participant or act.imported:
        return
    if act.source is Source.PARTY:
        raise Refusal(
            f"Only a participant can do this, and {party} is not on the books as one. "
            "If that is wrong, tell the exchange.",
            field="party",
        )
    act.warn(f"This is for participants, and {party} is not on the books as one.")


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
