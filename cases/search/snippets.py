"""The few words around a match. They are kept as plain text, in pieces, so that none of it can become markup."""

from collections.abc import Sequence
from typing import NamedTuple

from cases.search.words import Term, words_of

BEFORE, LENGTH = 10, 36  # In words.
LONGEST = 600  # In characters, for text that is mostly not words.


class Piece(NamedTuple):
    text: str
    match: bool = False


def snippet(text: str, terms: Sequence[Term]) -> list[Piece]:
    words = list(words_of(text))
    if not words:
        return []
    plain = [word.folded for word in words]
    places = sorted(
        (at, at + len(term.words) - 1)
        for term in terms
        for at, word in enumerate(plain)
        if word.startswith(term.words[0]) and f" {' '.join(plain[at : at + len(term.words)])} ".startswith(term.needle)
    )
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
