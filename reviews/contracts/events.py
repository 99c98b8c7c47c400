"""Changes to reference data that are read back from the venue's own chain, so that no table has to keep them."""

from cases.log.administration import RegisterChanged, stream_of
from cases.log.events import Event
from cases.log.models import StoredEvent
from cases.people.venues import Venue


class ContractAmended(RegisterChanged):
    former: dict[str, str]  # Its whole row until then, by which earlier trades are still judged.


def logged(venue: Venue, *kinds: type[Event]) -> list[StoredEvent]:
    rows = StoredEvent.objects.filter(case_id=stream_of(venue.id), type__in=[kind.__name__ for kind in kinds])
    return list(rows.order_by("sequence"))
