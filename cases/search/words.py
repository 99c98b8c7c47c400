"""What counts as a word, in a text and in a query alike. Doing it here makes both databases agree."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from cases.names import UNSPACED as UNSPACED
from cases.names import fold
from cases.refusals import Invalid

LONGEST_QUERY, MOST_TERMS, LONGEST_WORD = 200, 12, 60
UNSEEN = "\u0300-\u036f\xad\u200c-\u200f\u202a-\u202e\u2060-\u2069\ufeff"  # Accents and format marks part no words.
# "Section 4" is read as "§4", whose sign is no word.
SECTION = r"\b(?:section|sec\.?)\s*(?=\d)"
WORD = re.compile(rf"{SECTION}|([{UNSPACED}]|(?:[^\W_{UNSPACED}]|[{UNSEEN}])+)", re.IGNORECASE)
# Words that someone else might write as one: O’Brien, L.L.C., Rush Grass.
LETTERS = rf"(?:[^\W\d_{UNSPACED}]|[{UNSEEN}])++"
NAME = re.compile(rf"(?<!\w){LETTERS}(?:(?:[-‐‑.&'’‘`´\u200b]|\s++(?![a-z])){LETTERS})++")
MOST_JOINED = 4
APART = "|"  # It keeps joined forms from being taken for a phrase.
# "VI § 4(b)" is one citation, and so one term.
CITATION = re.compile(rf"(?:\b([IVXL]+|\d+),?\s*)?(?:§+\s*|{SECTION})", re.IGNORECASE)
TERM = re.compile(r'["“”„]([^"“”„]*)["“”„]?|([^\s"“”„]+)')
UNSTORABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+")
# Kept for programs that import it. `cases.names` folds these letters.
PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})


class Word(NamedTuple):
    folded: str
    start: int
    end: int


class Term(NamedTuple):
    """Words that must stand together, in order."""

    words: tuple[str, ...]
    prefix: bool = False  # The last may be only the start of a word.
    joined: tuple["Term", ...] = ()  # One word that will do instead: its own run together, or with its neighbours.

    @property
    def spellings(self) -> tuple["Term", ...]:
        return (self._replace(joined=()), *self.joined)

    @property
    def needle(self) -> str:
        """As it stands within the result of `folded`."""
        return f" {' '.join(self.words)}{'' if self.prefix else ' '}"


@lru_cache(maxsize=20_000)
def _fold(word: str) -> str:
    return fold(word)[:LONGEST_WORD]


def words_of(text: str) -> Iterator[Word]:
    for found in WORD.finditer(text):
        if found[1] and (word := _fold(found[1])):
            yield Word(word, *found.span())


def folded(text: str) -> str:
    return f" {' '.join(filter(None, map(_fold, WORD.findall(text))))} "


def _runs(words: Sequence[str]) -> Iterator[str]:
    for start in range(len(words) - 1):
        for end in range(start + 2, min(start + MOST_JOINED, len(words)) + 1):
            yield "".join(words[start:end])[:LONGEST_WORD]


def indexed(text: str, name: str = "") -> str:
    """`folded`, and then the joined forms of what looks like a name in it, and of `name` however it looks."""
    names = [folded(found).split() for found in (*NAME.findall(text), name)]
    joined = dict.fromkeys(run for words in names for run in _runs(words) if _can_be_joined(run))
    return folded(text) + "".join(f"{APART} {run} " for run in joined)


def _can_be_joined(run: str) -> bool:
    """Rule 3.1 is not rule 31."""
    return run.isalpha() and not re.search(f"[{UNSPACED}]", run)


def with_joined_forms(terms: Sequence[Term]) -> list[Term]:
    """So that `rush grass` and `o'brien` find Rushgrass and OBrien."""
    joined: list[list[Term]] = [[] for _ in terms]
    for start in range(len(terms)):
        for end in range(start, min(start + MOST_JOINED, len(terms))):
            words = [word for term in terms[start : end + 1] for word in term.words]
            if len(words) > 1 and _can_be_joined(run := "".join(words)[:LONGEST_WORD]):
                for own in joined[start : end + 1]:
                    own.append(Term((run,), terms[end].prefix))
    return [term._replace(joined=tuple(own)) for term, own in zip(terms, joined, strict=True)]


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
    return with_joined_forms(found)


def tidy(text: str) -> str:
    return UNSTORABLE.sub(" ", text).strip()
