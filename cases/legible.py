"""Makes users' text show as it looked to them, and keeps it from disturbing the text around it.

It is applied wherever a person reads: letters, pages, mail and spreadsheets. What was typed is stored unchanged.
"""

import re

# Word pastes a character of the Symbol or Wingdings font as U+F000 plus its place in that font, and names no font.
# These are Symbol's, from U+F020 and from U+F0A0.
SYMBOL = (
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑",
)
# Wingdings is the likelier source of these: Word's bullets, and what it makes of :) and -->.
WINGDINGS = dict(zip(bytes.fromhex("4a 4c 76 9f a7 a8 d8 df e0 e7 e8 f0 fb fc fd fe"), "☺☹❖•▪☐➢←→⇦➔⇨✗✓☒☑", strict=True))
# And of these, where one begins a line. Within a line each is a Greek letter or a sign.
BULLETS = {"\uf06c": "●", "\uf06e": "■", "\uf06f": "□", "\uf071": "❑", "\uf075": "◆", "\uf077": "⬥", "\uf0a1": "○"}
BULLET = re.compile(rf"(?<![^\n\r\v\f\u2028\u2029\ufeff])[ \t]*[{''.join(BULLETS)}](?=[ \t\xa0])")
# Embeddings, overrides and isolates. One that is left open turns round all the text after it.
DIRECTIONS = (*range(0x202A, 0x202F), *range(0x2066, 0x2070))
AS_SEEN: dict[int, str] = {
    **dict.fromkeys((*range(0x09), *range(0x0E, 0x20), 0x7F, 0xAD, 0xFEFF, *DIRECTIONS), ""),
    # Windows punctuation that was read as Latin-1 on its way.
    **{point: bytes([point]).decode("cp1252", "ignore") for point in range(0x80, 0xA0)},
    **dict.fromkeys((0x0B, 0x0C, 0x85, 0x2028, 0x2029), "\n"),
    0x1E: "-",  # Word's own non-breaking hyphen.
    **dict(enumerate(SYMBOL[0], 0xF020)),
    **dict(enumerate(SYMBOL[1], 0xF0A0)),
    **{0xF000 + place: sign for place, sign in WINGDINGS.items()},
}
RIGHT_TO_LEFT = "\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
# It goes on over spaces, figures and punctuation, but not from one item of a list to the next.
RUN = re.compile(rf"[{RIGHT_TO_LEFT}](?:[^A-Za-z;·\n]*[{RIGHT_TO_LEFT}])?")
ODD = re.compile(f"[{re.escape(''.join(map(chr, AS_SEEN)))}{RIGHT_TO_LEFT}]")


class Verbatim(str):
    """Text that must be shown exactly, such as what a signature covers."""


def as_it_looked(text: str) -> str:
    """With real characters for a word processor's private ones, and with no control that could reach other text."""
    if not ODD.search(text):
        return text
    return BULLET.sub(lambda found: found[0][:-1] + BULLETS[found[0][-1]], text).translate(AS_SEEN)


def legible(text: str) -> str:
    """As it looked, with each run of Arabic or Hebrew isolated, so that it keeps its place among names and figures."""
    return RUN.sub("\u2067\\g<0>\u2069", as_it_looked(text)) if ODD.search(text) else text
