"""The one event that outlives a destroyed case. Every other keeps its envelope and hash, so the chain still holds."""

from datetime import datetime
from uuid import UUID

from cases.access.roles import Audience
from cases.log.chain import event_of
from cases.log.events import Event
from cases.log.keys import public_keys, signed_by
from cases.log.models import StoredEvent
from cases.matters.models import Case


class CaseDestroyed(Event):
    """It is signed, so that no one can erase a case from the database alone and call it retention."""

    says = "Case {reference} destroyed"
    routine, seen_by = True, Audience.STAFF

    venue: str
    reference: str
    kind: str
    zone: str
    opened_at: datetime
    imported: bool
    proposed_by: str
    approved_by: str
    signature: str

    def remains(self, last: StoredEvent) -> Case:
        """The reference stays taken."""
        kept = self.model_dump(include={"reference", "kind", "zone", "opened_at", "imported"})
        return Case(id=last.case_id, venue_id=self.venue, length=last.sequence, head=last.hash, **kept)


def certificate(case: UUID, head: str, proposed_by: str, approved_by: str) -> str:
    return "\n".join(("duecourse-destruction-1", str(case), head, proposed_by, approved_by))


def is_destroyed(last: StoredEvent) -> bool:
    return last.type == CaseDestroyed.__name__


def certified(last: StoredEvent, previous: str) -> bool:
    try:
        event = event_of(last)
    except (LookupError, ValueError):
        return False
    if not isinstance(event, CaseDestroyed):
        return False
    text = certificate(last.case_id, previous, event.proposed_by, event.approved_by)
    return bool(signed_by(public_keys(), text, event.signature))
