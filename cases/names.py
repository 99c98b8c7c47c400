"""The one way to compare names. Case, accents, punctuation, word gaps and invisible characters never matter.

Use it to find and to warn. Which party a docket row means is decided by the stricter `name_key`.
"""

import re
import unicodedata
from functools import lru_cache

UNSPACED = "\u3040-\u30ff\u3400-\u9fff"  # Chinese and Japanese: each character is a word.
WORD = re.compile(rf"[{UNSPACED}]|[^\s{UNSPACED}]+")
# Letters that Unicode does not take apart into a plain one and an accent.
SPELLED_OUT = {"æ": "ae", "œ": "oe", "þ": "th", "ð": "d", "ı": "i", "ŋ": "n", "ə": "e"}
MARKED_LETTER = re.compile(r"LATIN SMALL LETTER ([A-Z]) WITH ")  # Such as ø, ł and đ.
# Zero-width space, and the apostrophes that Unicode counts as letters.
GAPS = "\u200b\u02b9\u02bb\u02bc\u02bd\u02be\u02bf"
LEGAL_FORM = re.compile(
    "ab|ag|aps|asa?|bv|co|company|corp|corporation|gmbh|inc|incorporated|jsc|kg|kgaa|kk|l?lc|limited|l{1,3}p|ltda?|"
    "na|nv|ou|oyj?|pl{0,2}c|pte|pty|pvt|sa|sarl|sas|se|spa|spzoo|srl|ulc|limitedliabilitycompany|limitedpartnership"
)
LONGEST_FORM = 4  # In words, as in "Sp. z o.o."


class _Plain(dict[int, str]):
    """A table for `str.translate` that works out each character when it is first met."""

    def __missing__(self, point: int) -> str:
        character = chr(point)
        category = unicodedata.category(character)
        if character in GAPS or not (category[0] in "LNM" or category == "Cf"):
            return " "
        parts = filter(str.isalnum, unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", character).casefold()))
        self[point] = "".join(map(_unmarked, parts))
        return self[point]


def _unmarked(letter: str) -> str:
    marked = MARKED_LETTER.match(unicodedata.name(letter, ""))
    return marked[1].lower() if marked else SPELLED_OUT.get(letter, letter)


_PLAIN = _Plain()


def words(text: str) -> list[str]:
    """In plain lower case: "O’Brien & Søn" gives o, brien, son."""
    return WORD.findall(text.translate(_PLAIN))


def fold(text: str) -> str:
    """A key that is equal for two ways of writing one name: "O’Brien & Søn" gives "obrienson"."""
    return text.translate(_PLAIN).replace(" ", "")


@lru_cache(maxsize=1000)
def distinctive_words(name: str) -> tuple[str, ...]:
    """The name's words without those that people leave off: "The", "and", and legal forms such as "LLC"."""
    kept = [word for word in words(name) if word != "and"] or words(name)
    if len(kept) > 1 and kept[0] == "the":
        del kept[0]
    while starts := [at for at in range(1, len(kept))[-LONGEST_FORM:] if LEGAL_FORM.fullmatch("".join(kept[at:]))]:
        del kept[starts[0] :]
    return tuple(kept)


def matches(query: str, name: str) -> bool:
    """Whether someone who typed `query` into a search box could mean `name`. A blank query matches every name.

    Each word of the query must be somewhere in the name, whole or in part, in any order.
    """
    # The parts of a number such as 2025-014 stay together.
    wanted, folded = distinctive_words(re.sub(r"(?<=\d)[-./](?=\d)", "", query)), fold(name)
    return all(word in folded for word in wanted) if wanted else query.strip() in name


def mentions(text: str, name: str) -> bool:
    """Whether `text` holds `name` as whole words, with or without its legal form. "Marked" does not mention "Mark"."""
    found = words(text)
    without_and = [word for word in found if word != "and"]
    return _holds(found, fold(name)) or _holds(without_and, "".join(distinctive_words(name)))


def _holds(found: list[str], folded: str) -> bool:
    """Whether some run of the words spells `folded`."""
    if not folded or folded not in "".join(found):
        return False
    return re.search(f" {' ?'.join(folded)} ", f" {' '.join(found)} ") is not None
