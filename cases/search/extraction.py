"""A program that prints the text of each file that it is given, as a line of JSON. It may stop after any of them."""

import codecs
import json
import os
import signal
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import closing, suppress
from xml.parsers import expat

from cases.documents.confinement import confine
from cases.documents.pdfs import open_pdf

MOST_CHARACTERS = 2_000_000
MOST_UNPACKED = 100 * 1024 * 1024
SECONDS_A_FILE, SECONDS_A_RUN = 60, 5
BLOCK = 64 * 1024
WORD_PARTS = ("word/document", "word/footnotes", "word/endnotes", "word/comments", "word/header", "word/footer")


class OutOfTime(BaseException):
    """Not an Exception, which a parser would catch and carry on from."""


def _pdf(path: str) -> Iterator[str]:
    document = open_pdf(path)
    for number in range(len(document)):
        # One bad page does not hide the rest.
        with suppress(Exception), closing(document[number]) as page:
            # This mark stands where a word was hyphenated at the end of a line.
            yield page.get_textpage().get_text_range().replace("\ufffe", "") + "\n"


def _word(path: str) -> Iterator[str]:
    with zipfile.ZipFile(path) as archive:
        room = MOST_UNPACKED
        for name in (n for part in WORD_PARTS for n in archive.namelist() if n.startswith(part) and n.endswith(".xml")):
            text: list[str] = []
            parser = _word_parser(text)
            with archive.open(name) as xml:
                while room > 0 and (block := xml.read(BLOCK)):
                    room -= len(block)
                    parser.Parse(block)
                    yield "".join(text)
                    text.clear()


def _word_parser(text: list[str]) -> "expat.XMLParserType":
    """Word splits a word into runs wherever its format changes, so only paragraphs, tabs and breaks part them."""
    inside = ""

    def start(name: str, attributes: object) -> None:
        nonlocal inside
        inside = name.rpartition(":")[2]
        text.append({"p": " ", "tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}.get(inside, ""))

    def end(name: str) -> None:
        nonlocal inside
        inside = ""

    def refuse(*declaration: object) -> None:
        raise ValueError("Word declares no entities.")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = start, end, refuse
    parser.CharacterDataHandler = lambda data: text.append(data if inside == "t" else "")
    return parser


def _pieces(path: str) -> Iterator[str]:
    with open(path, "rb") as file:
        head = file.read(1024)
        if head.startswith(b"PK\x03\x04"):
            yield from _word(path)
        elif b"%PDF-" in head:
            yield from _pdf(path)
        elif head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            yield (head + file.read(2 * MOST_CHARACTERS)).decode("utf-16", "replace")
        elif b"\0" not in head:
            yield _plain(head + file.read(MOST_CHARACTERS))


def _plain(data: bytes) -> str:
    """UTF-8, even with a few faults, unless nothing in it is: then it is as Windows saves text."""
    text = data.decode("utf-8-sig", "replace")
    return data.decode("cp1252", "replace") if "\ufffd" in text and text.replace("\ufffd", "").isascii() else text


def _stop(*caught: object) -> None:
    raise OutOfTime


def text_of(path: str) -> str:
    """As much as can be read within the limits, which may be nothing."""
    pieces, length = [], 0
    signal.signal(signal.SIGPROF, _stop)
    with suppress(Exception, OutOfTime):
        signal.setitimer(signal.ITIMER_PROF, SECONDS_A_FILE)
        for piece in _pieces(path):
            pieces.append(piece[: MOST_CHARACTERS - length])
            if (length := length + len(piece)) >= MOST_CHARACTERS:
                break
    signal.setitimer(signal.ITIMER_PROF, 0)
    return "".join(pieces)


if __name__ == "__main__":
    confine(seconds=SECONDS_A_FILE + 2 * SECONDS_A_RUN)
    os.nice(5)
    for argument in sys.argv[1:]:
        print(json.dumps(text_of(argument)), flush=True)
        if time.process_time() > SECONDS_A_RUN:
            break
