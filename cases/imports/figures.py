"""Amounts, prices and counts as people and spreadsheets write them."""

import re
from collections.abc import Set
from decimal import Decimal

from cases.imports.sheets import Figure
from cases.refusals import Refusal
from rulebooks.trades.trade import quoted

LONGEST = 80
CURRENCY = r"(?:US|AU?)?\$|[€£]|USD|AUD|EUR|GBP"
DRESSED = re.compile(rf"([-+(]?) ?(?:{CURRENCY})? ?([-+(]?) ?([0-9.,].*?) ?(\)?) ?(?:{CURRENCY})? ?([-)]?)")
SIGNS = {"": "", "+": "", "-": "-", "()": "-"}
EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
DIGITS = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{other} '’])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<fraction>[0-9]*))?(?P<power>[eE][+-]?[0-9]{{1,3}})?"
    )
    for mark, other in ((".", ","), (",", "."))
}
MARKS = {".": "point", ",": "comma"}
PLAIN = re.compile(r"-?[0-9]+(\.[0-9]{1,2})?")


def _undressed(text: str) -> tuple[str, str]:
    """The sign and the digits, which are empty if it is no number."""
    tidy = " ".join(text.removeprefix("'").replace("−", "-").replace("–", "-").split())
    found = DRESSED.fullmatch(tidy) if len(tidy) <= LONGEST else None
    if not found or (sign := found[1] + found[2] + found[4] + found[5]) not in SIGNS:
        return "", ""
    return SIGNS[sign], found[3]


def mark_shown(text: str) -> str:
    """The decimal mark, if this number can be read with only one."""
    if isinstance(text, Figure):
        return ""
    if PLAIN.fullmatch(text):
        return "." * ("." in text)
    digits = _undressed(text)[1]
    possible = [mark for mark, pattern in DIGITS.items() if pattern.fullmatch(digits)]
    return possible[0] if len(possible) == 1 else ""


def plain(text: str, kind: str, marks: Set[str]) -> str:
    """`marks` are the decimal marks that the file's other numbers show."""
    if isinstance(text, Figure) or PLAIN.fullmatch(text):
        return str(text)
    sign, digits = _undressed(text)
    if lone := EITHER_WAY.fullmatch(digits):
        mark, thousands, decimal = lone[1], digits.replace(lone[1], ""), digits.replace(",", ".")
        contradicted = {"price": bool(marks) and mark not in marks, "number": marks == {mark}}.get(kind)
        if contradicted:
            raise Refusal(
                f"{quoted(text)} is not a plain number: it could be {thousands} or {decimal}, since the file's other "
                f"numbers have a decimal {MARKS[min(marks)]}. Write it as they are written, with no mark for thousands."
            )
        return sign + (decimal if kind == "price" else thousands)
    found = DIGITS["."].fullmatch(digits) or DIGITS[","].fullmatch(digits)
    if not found or not (found["whole"] or found["fraction"]):
        example = {"money": "2500.00", "price": "1254.30 or -4.5"}.get(kind, "25")
        raise Refusal(f"{quoted(text)} is not a plain number. Write it like {example}.")
    whole = re.sub(r"\D", "", found["whole"])
    return format(Decimal(f"{sign}{whole}.{found['fraction'] or ''}{found['power'] or ''}"), "f")
