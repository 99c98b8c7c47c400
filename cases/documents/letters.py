"""Letters, filings and receipts on a venue's letterhead."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import Any, TypeVar
from uuid import uuid4

from django.utils.text import slugify

from cases.actions.act import Act
from cases.documents import storage
from cases.documents.outages import StoreDown
from cases.documents.typesetting import typeset
from cases.documents.wording import Standing, passages
from cases.log.events import Attached, Event, Source, readable
from cases.matters.models import Matter
from cases.people.models import Party
from cases.people.venues import Venue
from rulebooks.wording import long_date

Lettered = TypeVar("Lettered", bound=Event)
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")  # Kept for programs that import it.


def render(template: str, venue: Venue, at: datetime, data: Mapping[str, Any]) -> bytes:
    """`data` has a `title`, a `case`, and whatever else the template reads."""
    head = {"venue": venue.name, "address": venue.address, "venue_footer": venue.footer}
    whole: dict[str, Any] = {**head, "date": long_date(venue.day_of(at)), **data}
    whole["wording"] = {key: Standing(key) for key, passage in passages().items() if passage.template == template}

    def worded(value: object) -> object:
        match value:
            case Standing():
                return passages()[value.key].filled(venue, whole | value.values)
            case dict():
                return {key: worded(inner) for key, inner in value.items()}
            case list() | tuple():
                return [worded(inner) for inner in value]
            case str() | int() | float() | None:
                return value
        return readable(value)

    return typeset(template, {key: worded(value) for key, value in whole.items()}, at, _logo(venue))


def _logo(venue: Venue) -> dict[str, str]:
    """Typst's inputs are text, so the picture goes as a list of its bytes. A lost file must not stop a letter."""
    with suppress(StoreDown):
        if venue.logo and storage.intact(venue.logo):
            with storage.opened(venue.logo) as logo:
                return {"logo": json.dumps(list(logo.read()))}
    return {}


def letter(act: Act, matter: Matter | None, template: str, title: str, **data: Any) -> tuple[Attached, ...]:
    """The letter, stored and ready for an event's `documents`. An import makes none: the original is on paper."""
    if act.imported:
        return ()
    reference = act.file.case.reference
    about = _addressed(act, matter.party) if matter else {}
    pdf = render(template, act.venue, act.at, {"title": title, "case": reference, "signer": act.actor, **about, **data})
    digest, size = storage.put([pdf])
    filename = f"{slugify(reference)}-{slugify(title)}.pdf"
    return (Attached(id=uuid4(), title=title, filename=filename, digest=digest, size=size),)


def _addressed(act: Act, party: Party) -> dict[str, str]:
    person = party.designated if act.rulebook.addressee == "designated" else None
    return {"party": party.name, "attention": ", ".join(filter(None, [person.name, person.title])) if person else ""}


def with_letter(
    act: Act, party: Party, event: Lettered, title: str, *more: tuple[str, object], signed: str = ""
) -> Lettered:
    """`event` with a letter that sets out its details, and then any `more` parts."""
    parts = [
        *event.details(),
        *((label, text if isinstance(text, Standing) else readable(text)) for label, text in more),
    ]
    closing = signed or (
        f"Entered by {act.actor}" if act.source is not Source.STAFF else f"{act.actor}, for {act.venue}"
    )
    pdf = letter(act, None, "notice", title, parts=parts, closing=closing, **_addressed(act, party))
    return event.model_copy(update={"documents": (*event.documents, *pdf)})
