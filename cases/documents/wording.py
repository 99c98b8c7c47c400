"""The standing passages of letters: as shipped, or as a venue has reworded them. They are plain text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings

from cases.log.events import readable
from cases.people.venues import Venue
from rulebooks.document import read
from rulebooks.wording import listed

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
IN_EVERY_LETTER = ("venue", "case", "date")


@dataclass(frozen=True)
class Passage:
    key: str
    letter: str
    heading: str
    text: str
    template: str = ""
    needs: str = ""  # Procedures or periods, separated by spaces. A venue with none of them never sends the letter.

    @property
    def placeholders(self) -> list[str]:
        return list(dict.fromkeys([*PLACEHOLDER.findall(self.text), *IN_EVERY_LETTER]))

    @property
    def required(self) -> list[str]:
        """Dates and periods, which a reader must be told. A venue may write in its own citation."""
        return [name for name in PLACEHOLDER.findall(self.text) if not name.endswith("cite")]

    def objection(self, text: str) -> str:
        """Why `text` cannot stand in its place, if it cannot."""
        used = PLACEHOLDER.findall(text)
        if unknown := [name for name in used if name not in self.placeholders]:
            return f"This letter has nothing to put in {braced(unknown)}. Use {braced(self.placeholders, 'or')}."
        if {"{", "}"} & set(PLACEHOLDER.sub("", text)):
            return "A brace is not closed. Braces go only around a placeholder, like {case}."
        if dropped := [name for name in self.required if name not in used]:
            return f"Keep {braced(dropped)}: the letter must state what goes there."
        return ""

    def at(self, venue: Venue) -> str:
        # A release can change a passage's placeholders, and a letter must never go out with a gap.
        own = venue.wording.get(self.key)
        return str(own) if own and not self.objection(own) else self.text

    def filled(self, venue: Venue, values: Mapping[str, object]) -> str:
        return PLACEHOLDER.sub(lambda found: readable(values[found[1]]), self.at(venue))


class Standing:
    """Stands for a passage anywhere in a letter's data, with the values of its placeholders."""

    def __init__(self, key: str, **values: object) -> None:
        self.key, self.values = key, values


def braced(names: list[str], joiner: str = "and") -> str:
    return listed((f"{{{name}}}" for name in dict.fromkeys(names)), joiner)


@cache
def shipped() -> dict[str, Any]:
    return read(settings.LETTERS / "wording.yaml").data


@cache
def passages() -> dict[str, Passage]:
    return {key: Passage(key, **entry) for key, entry in shipped()["passages"].items()}


def passages_of(venue: Venue) -> dict[str, Passage]:
    return {key: passage for key, passage in passages().items() if venue.rulebook.meets(passage.needs)}
