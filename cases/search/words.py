"""What counts as a word, in a text and in a query alike. Doing it here makes both databases agree."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from cases.refusals import Invalid

LONGEST_QUERY, MOST_TERMS, LONGEST_WORD = 200, 12, 60
UNSPACED = "\u3040-\u30ff\u3400-\u9fff"  # Chinese and Japanese: each character is a word.
# "Section 4" is read as "§4", whose sign is no word.
SECTION = r"\b(?:section|sec\.?)\s*(?=\d)"
WORD = re.compile(rf"{SECTION}|([{UNSPACED}]|(?:[^\W_{UNSPACED}]|[\u0300-\u036f\xad])+)", re.IGNORECASE)
# "VI § 4(b)" is one citation, and so one term.
CITATION = re.compile(rf"(?:\b([IVXL]+|\d+),?\s*)?(?:§+\s*|{SECTION})", re.IGNORECASE)
TERM = re.compile(r'["“”„]([^"“”„]*)["“”„]?|([^\s"“”„]+)')
UNSTORABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+")
# Letters that Unicode does not take apart into a plain one and an accent.
PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})


class Word(NamedTuple):
    folded: str
    start: int
    end: int


class Term(NamedTuple):
    """Words that must stand together, in order."""

    words: tuple[str, ...]
    prefix: bool = False  # The last may be only the start of a word.

    @property
    def needle(self) -> str:
        """As it stands within the result of `folded`."""
        return f" {' '.join(self.words)}{'' if self.prefix else ' '}"


@lru_cache(maxsize=20_000)
def _fold(word: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", word).casefold().translate(PLAIN)))[:LONGEST_WORD]


def words_of(text: str) -> Iterator[Word]:
    for found in WORD.finditer(text):
        if found[1] and (word := _fold(found[1])):
            yield Word(word, *found.span())


def folded(text: str) -> str:
    return f" {' '.join(filter(None, map(_fold, WORD.findall(text))))} "


def terms_of(query: str) -> list[Term]:
    """Only quotation marks and a final star mean anything. All other punctuation just parts words."""
    if len(query) > LONGEST_QUERY:
        raise Invalid(f"A search can have {LONGEST_QUERY} characters at most. Shorten it.", field="q")
    pieces = (phrase or bare for phrase, bare in TERM.findall(CITATION.sub(r" \1§", query)))
    terms = dict.fromkeys(Term(tuple(folded(piece).split()), piece.endswith("*")) for piece in pieces)
    found = [term for term in terms if term.words]
    if len(found) > MOST_TERMS:
        raise Invalid(
            f"A search can have {MOST_TERMS} words or phrases at most. Use fewer, or put a phrase in quotation marks.",
            field="q",
        )
    return found


def tidy(text: str) -> str:
    return UNSTORABLE.sub(" ", text).strip()
