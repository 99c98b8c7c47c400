"""The README and the pages under docs/, read as Markdown."""

import re
import shlex
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
}
BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
SPAN = re.compile(r"`([^`]+)`")
CALL = re.compile(r"^(?:\w+=\S+ |docker compose .* web )*(?:\./run|duecourse)(?: +(.*))?$")


def blocks(text, *languages):
    return [body for language, body in BLOCK.findall(text) if language in languages]


def prose(text):
    return BLOCK.sub("", text)


def spans(text):
    return [" ".join(span.split()) for span in SPAN.findall(prose(text))]


def shell_lines(text):
    return [line.strip() for block in blocks(text, "sh", "") for line in block.replace("\\\n", " ").splitlines()]


def calls(lines):
    """The arguments on each of those lines that runs Duecourse."""
    return [shlex.split(found[1] or "", comments=True) for found in map(CALL.match, lines) if found]
