"""A progress bar on standard error, shown only on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from cases.imports.kinds import Progress

WIDTH = 30


@contextmanager
def progress_bar() -> Iterator[Progress]:
    terminal, percent, drawn = sys.stderr.isatty(), -1, ""

    def draw(done: int, total: int) -> None:
        nonlocal percent, drawn
        if terminal and total and 100 * done // total != percent:
            percent = 100 * done // total
            drawn = f"[{'#' * (WIDTH * done // total):<{WIDTH}}] {percent:3}%  {done:,} of {total:,} rows"
            sys.stderr.write(f"\r{drawn}")
            sys.stderr.flush()

    try:
        yield draw
    finally:
        if drawn:
            sys.stderr.write(f"\r{' ' * len(drawn)}\r")
            sys.stderr.flush()
