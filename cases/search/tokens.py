"""What the index holds for a passage, and what it is asked. The index only narrows a search: `finding` settles it.

A passage has its own words in order, then marked words: its matter's heading, its file's, its kind and its time.
"""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import NamedTuple

from cases.search.words import APART, Term, indexed

HEADING, FILE, FACET = "_", "+", "="
SPANS = (2, 16, 128, 1024)  # In days. Recent spans are searched first, so a common word costs no more as years pass.
MOST_BYTES = 600_000  # Of a file's distinct words. PostgreSQL indexes a megabyte in a row.


class Token(NamedTuple):
    text: str
    prefix: bool = False


class Joined(NamedTuple):
    every: bool  # Or any.
    parts: tuple["Query", ...]


Query = Token | Joined


def every(*parts: Query) -> Query:
    return Joined(True, parts)


def either(*parts: Query) -> Query:
    return Joined(False, parts)


def day_of(moment: datetime) -> int:
    return moment.astimezone(UTC).toordinal()


def facet(kind: str, span: int = 0, day: int = 0) -> Token:
    return Token(f"{FACET}{kind[0]}{f'{span}x{day // span}' if span else ''}")


def words_for(kind: str, text: str, heading: str, day: int, name: str = "") -> str:
    """`heading` is folded already. `name` is a party's, within `text`."""
    marks = [*(HEADING + word for word in heading.split()), *(facet(kind, span, day).text for span in (0, *SPANS))]
    return f"{indexed(text, name).rstrip()} {' '.join(marks)} "


def file_words(excerpts: Iterable[str]) -> str:
    """A file with too many different words has the bare mark instead, which stands for any."""
    distinct = {word for words in excerpts for word in words.split()} - {APART}
    marked = "".join(f"{FILE}{word} " for word in sorted(distinct))
    return marked if len(marked.encode()) + 4 * marked.count(" ") <= MOST_BYTES else f"{FILE} "


def marked(term: Term, mark: str) -> Term:
    joined = tuple(marked(other, mark) for other in term.joined)
    return term._replace(words=tuple(mark + word for word in term.words), joined=joined)


def having(term: Term, mark: str = "") -> Query:
    spellings = marked(term, mark).spellings
    each = [every(*map(Token, one.words[:-1]), Token(one.words[-1], one.prefix)) for one in spellings]
    return either(*each, Token(FILE)) if mark == FILE else either(*each)
