"""Changes to reference data that are read back from the venue's own chain, so that no table has to keep them."""

from datetime import datetime

from cases.access.roles import Audience
from cases.log.administration import ADMINISTER, RegisterChanged, stream_of
from cases.log.chain import seal
from cases.log.events import Event, Source
from cases.log.models import StoredEvent
from cases.people.models import Account
from cases.people.venues import Venue


class ContractAmended(RegisterChanged):
    former: dict[str, str]  # Its whole row until then, by which earlier trades are still judged.


def append(venue: Venue, event: Event, by: Account | None, now: datetime) -> None:
    """The caller holds the lock on the venue."""
    stream = stream_of(venue.id)
    last = StoredEvent.objects.filter(case_id=stream).order_by("-sequence").values_list("sequence", "hash").first()
    sequence, head = last or (0, "")
    author = {"actor": by.name, "account": by.pk} if by else {"actor": "Duecourse", "account": None}
    place = {"case_id": stream, "sequence": sequence + 1, "entry": sequence + 1, "venue_id": venue.id}
    source, times = Source.STAFF if by else Source.SYSTEM, {"occurred_at": now, "recorded_at": now}
    seal(event, head, action=ADMINISTER, audience=Audience.STAFF, source=source, **author, **place, **times).save()


def logged(venue: Venue, *kinds: type[Event]) -> list[StoredEvent]:
    rows = StoredEvent.objects.filter(case_id=stream_of(venue.id), type__in=[kind.__name__ for kind in kinds])
    return list(rows.order_by("sequence"))
