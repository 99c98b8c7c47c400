"""A program that prints what is wrong with a PDF: `locked`, `restricted`, `damaged`, or nothing."""

import sys

from cases.documents.confinement import confine

SECONDS = 10
# Slips that scanners and word processors make, and that lose nothing.
HARMLESS = ("object has offset 0", "reported number of objects", "duplicated key", "lineariz")


def fault_of(path: str) -> str:
    import pikepdf

    try:
        with pikepdf.open(path) as pdf:
            # A file with an owner's password alone, and most damaged ones, open without complaint.
            if pdf.is_encrypted:
                return "restricted"
            if not pdf.pages or _serious(pdf.get_warnings()) or _serious(pdf.check_pdf_syntax()):
                return "damaged"
    except pikepdf.PasswordError:
        return "locked"
    except pikepdf.DependencyError:
        # This server lacks a decoder, which is no fault of the file.
        return ""
    except Exception:
        return "damaged"
    return ""


def _serious(problems: list[str]) -> bool:
    return any(not any(slip in problem for slip in HARMLESS) for problem in problems)


if __name__ == "__main__":
    confine(seconds=SECONDS)
    print(fault_of(sys.argv[1]))
