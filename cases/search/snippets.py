"""The few words around a match. They are kept as plain text, in pieces, so that none of it can become markup."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cases.search.words import MOST_JOINED, Term, words_of

BEFORE, LENGTH = 10, 36  # In words.
LONGEST = 600  # In characters, for text that is mostly not words.


class Piece(NamedTuple):
    text: str
    match: bool = False


def _places(plain: Sequence[str], term: Term) -> Iterator[tuple[int, int]]:
    """The first and last word of each match. A term of one word can match several that are run together."""
    first, length = term.words[0], len(term.words)
    for at, word in enumerate(plain):
        if word.startswith(first):
            if f" {' '.join(plain[at : at + length])} ".startswith(term.needle):
                yield at, at + length - 1
        elif length == 1 and first.isalpha() and first.startswith(word):
            ends = range(at + 1, min(at + MOST_JOINED, len(plain)))
            yield from [(at, end) for end in ends if f" {''.join(plain[at : end + 1])} ".startswith(term.needle)][:1]


def snippet(text: str, terms: Sequence[Term]) -> list[Piece]:
    words = list(words_of(text))
    if not words:
        return []
    plain = [word.folded for word in words]
    spellings = {one for term in terms for one in term.spellings}
    places = sorted(place for one in spellings for place in _places(plain, one))
    first = max(0, min(places[0][0] - BEFORE, len(words) - LENGTH)) if places else 0
    shown = [(start, end) for start, end in places if start < first + LENGTH]
    last = max([first + LENGTH - 1, *(end for _, end in shown)])
    pieces, done = [Piece("… " if first else "")], words[first].start if first else 0
    for start, end in shown:
        begins, ends = max(done, words[start].start), max(done, words[end].end)
        # The bracket that ends a citation is part of it.
        ends += text[ends : ends + 1] == ")" and "(" in text[begins:ends]
        pieces += [Piece(text[done:begins]), Piece(text[begins:ends], match=True)]
        done = ends
    pieces.append(Piece(text[done : words[last].end] + "\xa0…" if last < len(words) - 1 else text[done:]))
    return [piece._replace(text=piece.text[:LONGEST]) for piece in pieces if piece.text]
