"""The one way that text gets into a PDF. It goes to Typst as JSON, so nothing a user typed is read as markup.

`base.typ` sees to the layout: it breaks whatever is too long for a line, and lets any text flow over pages.
"""

import json
import re
import threading
import unicodedata
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import cache, partial
from typing import Any

import typst
from django.conf import settings

from cases.legible import Verbatim, legible
from cases.refusals import Refusal

_one_at_a_time = threading.Lock()
# PDF/A forbids these, and what a font has for a private character is not what its writer saw.
FORBIDDEN = re.compile("[\ud800-\uf8ff\ufeff\ufffe\uffff\U000f0000-\U0010ffff]")
REFUSED = re.compile(r'^error: PDF/A.*?`"(.+?)"`', re.MULTILINE)
ESCAPE = re.compile(r"\\u\{(\w+)\}|\\(.)")


@cache
def _compiler() -> typst.Compiler:
    """Scanning the system's fonts is slow, so it is done once."""
    return typst.Compiler(root=str(settings.LETTERS))


def typeset(template: str, data: Mapping[str, Any], at: datetime, more_inputs: Mapping[str, str]) -> bytes:
    """Tagged PDF/A, which refuses a character that no installed font has. That one alone is printed as its code."""
    source, data = str(settings.LETTERS / f"{template}.typ"), _each_text(data, _printable)
    while True:
        inputs = {"data": json.dumps(data), **more_inputs}
        try:
            with _one_at_a_time:
                pdf = _compiler().compile(
                    source, sys_inputs=inputs, pdf_standards=["a-2a"], timestamp=int(at.timestamp())
                )
        except typst.TypstError as error:
            if "PDF/A" not in str(error):
                raise
            before, data = data, _each_text(data, _speller(error))
            if data == before:
                raise Refusal(
                    "The letter could not be set as a PDF. Remove any unusual symbols from the text, and try again."
                ) from error
        else:
            return bytes(pdf)  # type: ignore[arg-type]


def _each_text(value: Any, change: Callable[[str], str]) -> Any:
    if isinstance(value, Mapping):
        return {key: _each_text(inner, change) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_each_text(inner, change) for inner in value]
    return change(value) if isinstance(value, str) else value


def _printable(text: str) -> str:
    if not isinstance(text, Verbatim):
        text = legible(text.replace("\r\n", "\n").replace("\r", "\n")).replace("\t", "    ")
    return FORBIDDEN.sub(lambda found: _code(found[0]), text)


def _code(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def _speller(error: typst.TypstError) -> Callable[[str], str]:
    """Typst quotes each piece of text that it could not print: a character, or one with its marks."""
    quoted = REFUSED.findall(error.diagnostic or "")
    pieces = {ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else found[2], piece) for piece in quoted}
    odd = sorted((piece for piece in pieces if not piece.isascii()), key=len, reverse=True)
    return partial(re.compile("|".join(map(re.escape, odd)) or "(?!)").sub, lambda found: _spelled(found[0]))


def _spelled(piece: str) -> str:
    """A letter that bears an unprintable mark is tried again by itself. What is invisible anyway is left out."""
    kept, rest = (piece[0], piece[1:]) if len(piece) > 1 else ("", piece)
    visible = (c for c in rest if unicodedata.category(c) != "Cf" and "VARIATION" not in unicodedata.name(c, ""))
    return kept + "".join(map(_code, visible))
