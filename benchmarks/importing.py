"""`import_docket`, from reading the file to its report, at two lengths."""

import csv
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from random import Random
from statistics import median

from django.conf import settings

from benchmarks import baselines
from benchmarks.exchange.people import made_up_words
from benchmarks.figures import Exchanges, Figure, seconds
from cases.imports.docket import import_docket

ROWS = 2000
# Each step has its day, its action and its other cells. A whole number in a cell is a day too.
CHARGED = [(0, "issue_charges", {}), (3, "serve_charges", {"method": "mail"})]
STORIES = [
    [
        *CHARGED,
        (10, "offer_settlement", {"amount": "12500"}),
        (17, "accept_offer", {}),
        (24, "record_payment", {"amount": "12500"}),
    ],
    [*CHARGED, (7, "withdraw_charges", {})],
    CHARGED,
    [
        *CHARGED,
        (10, "request_extension", {}),
        (14, "grant_extension", {"until": 42}),
        (35, "file_answer", {"choice": "hearing"}),
        (38, "request_panel", {}),
        (45, "name_panel", {"people": "Panelist One (public); Panelist Two; Panelist Three"}),
    ],
    [
        (0, "issue_fine", {"subject": "large_trader", "on": -7}),
        (1, "serve_fine", {"method": "mail"}),
        (8, "record_payment", {"amount": "1000"}),
    ],
]


def write_docket(path: Path, rows: int, seed: int) -> None:
    """A firm has about two cases."""
    chance, names, written = Random(seed), made_up_words("r"), []
    for case in range(rows):
        monday = date(2016, 1, 4) + timedelta(weeks=chance.randrange(500))
        for day, action, cells in STORIES[case % len(STORIES)]:
            own = {name: monday + timedelta(cell) if isinstance(cell, int) else cell for name, cell in cells.items()}
            about = {"case": f"old-{case}", "party": f"{names[case // 2].title()} Example LLC"}
            written.append({**about, "date": monday + timedelta(day), "action": action, **own})
    with path.open("w", newline="") as file:
        out = csv.DictWriter(file, list(dict.fromkeys(name for row in written for name in row)))
        out.writeheader()
        out.writerows(written[:rows])


def _bring_in(path: Path, rows: int) -> None:
    report = import_docket(path, "nfx", settings.NOW)
    if report["added"] != rows or not report["stored"]:
        raise ValueError(f"The docket was refused: {report['refused'][:3]}")


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    libraries = []
    took: dict[int, list[float]] = {}
    for rows in (ROWS // 10, ROWS, ROWS, 10 * ROWS, ROWS):  # The first warms up.
        libraries.append(baselines.library()[0])  # It varies, so it is taken beside each.
        write_docket(path := settings.HOME / "docket.csv", rows, exchanges.seed)
        with exchanges.small.scratch():
            took.setdefault(rows, []).append(seconds(partial(_bring_in, path, rows)))
    short, [long] = sorted(took[ROWS])[1], took[10 * ROWS]
    rate, library = 10 * ROWS / long, median(libraries)
    yield Figure("`import_docket`", f"{rate:,.0f} rows/s", f"`eventsourcing` {library:,.0f}/s", rate / library, least=1)
    yield Figure(
        f"Importing {10 * ROWS:,} rows", f"{long:.1f} s", f"{ROWS:,} rows {short:.1f} s", long / short, most=11
    )
