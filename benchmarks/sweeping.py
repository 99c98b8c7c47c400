"""A sweep with nothing due, and a checkpoint after one change."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from django.conf import settings
from django.db import connection

from benchmarks.actions import awaiting_answers, seated, timed
from benchmarks.exchange.growing import analyse
from benchmarks.figures import Exchanges, Figure, ms, seconds
from cases.access.roles import Role
from cases.checkpoints.signing import sign_what_moved
from cases.deadlines.models import Deadline, Status
from cases.deadlines.sweep import sweep

FEW, MANY, TURNS = 1000, 500_000, 200


def _pad(wanted: int) -> None:
    """Copies of the open deadlines' rows, with no events behind them. A sweep with nothing due reads no event."""
    sweep(settings.NOW)
    held = Deadline.objects.filter(status=Status.OPEN).count()
    columns = ", ".join(f'"{field.column}"' for field in Deadline._meta.concrete_fields if not field.primary_key)
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO cases_deadline (id, {columns}) SELECT gen_random_uuid(), {columns} "
            "FROM cases_deadline, generate_series(0, %s) WHERE status = 'open' LIMIT %s",
            [wanted // held, max(wanted - held, 0)],
        )
    analyse()


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    with exchanges.small.scratch("few") as few, exchanges.small.scratch("many") as many:
        for site, wanted in ((few, FEW), (many, MANY)):
            site.use()
            _pad(wanted)
        turns = [[site.use() and seconds(partial(sweep, settings.NOW)) for site in (few, many)] for _ in range(TURNS)]
    before, after = map(median, zip(*turns, strict=True))
    work = f"A sweep with none of {MANY:,} open deadlines due"
    yield Figure(work, ms(after), f"{FEW:,}: {ms(before)}", after / before, most=1.25)
    times: tuple[list[float], list[float]] = [], []
    for _ in range(TURNS // 10):
        for site, own in zip((exchanges.small, exchanges.large), times, strict=True):
            site.use()
            sign_what_moved(settings.NOW)
            matter = awaiting_answers(1, case__length__lt=100)[0].matter
            timed(seated(matter, Role.ENFORCEMENT), "add_note", matter, note="The firm telephoned.")
            own.append(seconds(partial(sign_what_moved, settings.NOW)))
    before, after = map(median, times)
    yield Figure("A checkpoint after one change", ms(after), ms(before), after / before, most=2)
