"""Finds a confidential source's name in what is typed, before others can read it."""

import re
from collections.abc import Collection, Iterator

from cases.names import distinctive_words, fold, mentions
from cases.people.models import Party
from cases.refusals import Refusal

TITLES = ("mr", "mrs", "ms", "miss", "mx", "dr")
GAP = r"[\W_]*"
INITIALLED = re.compile(rf"(?<![^\W_])([^\W_])\.{GAP}(\S+)")


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _texts(inner)


def names(name: str, value: object) -> bool:
    """`value` is text, or holds some at any depth. A person counts as named by a title or initial and surname too."""
    text, words = " 0 ".join(_texts(value)), distinctive_words(name)
    if mentions(text, name):
        return True
    if len(words) < 2 or "@" in name or not all(map(str.isalpha, words)) or words[-1] not in fold(text):
        return False
    # A surname alone could be anyone's, or an ordinary word.
    first, last = words[0], words[-1]
    forms = (f"{first} {last}", f"{last} {first}", *(f"{title} {last}" for title in TITLES))
    return any(mentions(text, form) for form in forms) or any(
        fold(initial) == first[0] and mentions(word, last) for initial, word in INITIALLED.findall(text)
    )


def is_ordinary_word(name: str, value: object) -> bool:
    """Whether a name of one word is there only in lower case, as "Mark" is in "failed to mark"."""
    if not name.isalpha():
        return False
    return not names(name, [re.sub(r"[^\W_]+", _unless_lower, text) for text in _texts(value)])


def _unless_lower(word: re.Match[str]) -> str:
    return "0" if word[0].islower() else word[0]


def is_own(name: str, party: Party) -> bool:
    """A paper to the source itself must bear its name."""
    return distinctive_words(name) == distinctive_words(party.name) or fold(name) == fold(party.email)


def disclosure(name: str) -> str:
    return f"This names a confidential source (“{name}”), and would be read outside the investigation file."


def check_unnamed(protected: Collection[str], value: object) -> None:
    """A refusal that cannot be overridden. An action uses `Act.check_unnamed`, which can."""
    for name in protected:
        if names(name, value):
            raise Refusal(f"{disclosure(name)} Take the name out of the text and of any file's name.")
