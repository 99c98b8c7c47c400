"""An administrator's changes to how a venue's letters look and read. A letter already issued is a stored file."""

from datetime import datetime
from io import BytesIO
from typing import IO

from django.db import transaction

from cases.documents import storage
from cases.documents.letters import render
from cases.documents.wording import IN_EVERY_LETTER, Passage, Standing, passages, shipped
from cases.log.administration import log_change
from cases.people.models import Account
from cases.people.venues import Venue
from cases.refusals import Refusal
from rulebooks.wording import words

LOGO_SIZE, MOST_PIXELS = (600, 180), 25_000_000


def store_logo(upload: IO[bytes]) -> str:
    """Draws it afresh as a small PNG, so that nothing in the upload can stop a letter. Returns its digest."""
    from PIL import Image, ImageOps

    try:
        with Image.open(upload, formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MOST_PIXELS:
                raise Refusal("The logo is too large. Save it at up to 5,000 pixels a side.", field="logo")
            logo = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise Refusal("The logo cannot be read as a picture. Save it as a PNG or JPEG file.", field="logo") from None
    logo.thumbnail(LOGO_SIZE)
    logo.info.clear()
    logo.save(png := BytesIO(), "PNG")
    return storage.put([png.getvalue()])[0]


@transaction.atomic
def set_letterhead(venue: Venue, values: dict[str, str], by: Account, now: datetime) -> None:
    if changed := {name: value for name, value in values.items() if value != getattr(venue, name)}:
        Venue.objects.filter(pk=venue.pk).update(**changed)
        told = {name.capitalize(): value or "None" for name, value in changed.items()}
        log_change(venue, by, now, "The letterhead was changed", subject=venue.pk, values=told)


@transaction.atomic
def reword(venue: Venue, passage: Passage, text: str, by: Account, now: datetime) -> None:
    """Giving the shipped text resets it."""
    if objection := passage.objection(text):
        raise Refusal(objection, field="text")
    venue = Venue.objects.select_for_update(no_key=True).get(pk=venue.pk)
    was, reset = passage.at(venue), text == passage.text
    venue.wording.pop(passage.key, None)
    venue.wording |= {} if reset else {passage.key: text}
    venue.save(update_fields=["wording"])
    if text != was:
        what = f"The wording of “{passage.letter}: {passage.heading}” was {'reset' if reset else 'changed'}"
        log_change(venue, by, now, what, subject=passage.key, values={"Was": was, "Now": text})


def sample(venue: Venue, passage: Passage, now: datetime) -> bytes:
    """The letter that holds `passage`, with each placeholder's name where its value would be."""
    names = {name for each in passages().values() for name in each.placeholders} - {*IN_EVERY_LETTER}
    blanks = {name: f"[{words(name)}]" for name in names}
    data = {
        "title": passage.letter,
        "case": "SAMPLE",
        "party": "Sample Trading LLC",
        "signer": "[signer]",
        "closing": "This is a preview, and has not been issued.",
        "parts": [(passage.heading, Standing(passage.key))],
    }
    return render(
        passage.template or "notice", venue, now, blanks | data | shipped()["samples"].get(passage.template, {})
    )
