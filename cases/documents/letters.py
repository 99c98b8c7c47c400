"""Letters as tagged PDF/A, set by Typst. The text goes in as JSON, so nothing a user typed is read as markup."""

import json
import re
import threading
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from functools import cache
from typing import Any, TypeVar
from uuid import uuid4

import typst
from django.conf import settings
from django.utils.text import slugify

from cases.actions.act import Act
from cases.documents import storage
from cases.documents.outages import StoreDown
from cases.documents.wording import Standing, passages
from cases.log.events import Attached, Event, Source, readable
from cases.matters.models import Matter
from cases.people.models import Party
from cases.people.venues import Venue
from cases.refusals import Refusal
from rulebooks.wording import long_date

Lettered = TypeVar("Lettered", bound=Event)
_one_at_a_time = threading.Lock()
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


@cache
def _compiler() -> typst.Compiler:
    """Scanning the system's fonts is slow, so it is done once."""
    return typst.Compiler(root=str(settings.LETTERS))


def render(template: str, venue: Venue, at: datetime, data: Mapping[str, Any]) -> bytes:
    """`data` has a `title`, a `case`, and whatever else the template reads."""
    head = {"venue": venue.name, "address": venue.address, "venue_footer": venue.footer}
    whole: dict[str, Any] = {**head, "date": long_date(venue.day_of(at)), **data}
    whole["wording"] = {key: Standing(key) for key, passage in passages().items() if passage.template == template}

    def worded(value: object) -> str:
        if isinstance(value, Standing):
            return passages()[value.key].filled(venue, whole | value.values)
        return readable(value)

    source = str(settings.LETTERS / f"{template}.typ")
    # PDF/A refuses a character that no installed font has. Such characters are printed as their code instead.
    for printable in (0x110000, 0x530, 0x80):
        text = json.dumps(_spelled(json.loads(json.dumps(whole, default=worded)), printable))
        try:
            with _one_at_a_time:
                pdf = _compiler().compile(
                    source,
                    sys_inputs={"data": text, **_logo(venue)},
                    pdf_standards=["a-2a"],
                    timestamp=int(at.timestamp()),
                )
        except typst.TypstError as error:
            if "PDF/A" not in str(error):
                raise
        else:
            return bytes(pdf)  # type: ignore[arg-type]
    raise Refusal("The letter could not be set as a PDF. Remove any unusual symbols from the text, and try again.")


def _logo(venue: Venue) -> dict[str, str]:
    """Typst's inputs are text, so the picture goes as a list of its bytes. A lost file must not stop a letter."""
    with suppress(StoreDown):
        if venue.logo and storage.intact(venue.logo):
            with storage.opened(venue.logo) as logo:
                return {"logo": json.dumps(list(logo.read()))}
    return {}


def _spelled(value: Any, below: int) -> Any:
    if isinstance(value, dict):
        return {key: _spelled(inner, below) for key, inner in value.items()}
    if isinstance(value, list):
        return [_spelled(inner, below) for inner in value]
    if not isinstance(value, str):
        return value
    plain = UNPRINTABLE.sub("", value)
    return "".join(c if ord(c) < below or c in "§–—‘’“”€·¶" else f"[U+{ord(c):04X}]" for c in plain)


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
