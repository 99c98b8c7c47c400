"""A program that prints why no reader can open a PDF: `locked` or `damaged`. It prints nothing if one can."""

import sys

from cases.documents.confinement import confine
from cases.documents.pdfs import Damaged, Locked, open_pdf

SECONDS = 10
# Kept for programs that import it. A file is judged by whether it opens, and not by its slips.
HARMLESS = ("object has offset 0", "reported number of objects", "duplicated key", "lineariz")


def fault_of(path: str) -> str:
    try:
        open_pdf(path).close()
    except Locked:
        return "locked"
    except Damaged:
        return "damaged"
    return ""


if __name__ == "__main__":
    confine(seconds=SECONDS)
    print(fault_of(sys.argv[1]))
