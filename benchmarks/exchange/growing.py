"""Grows the originals into an exchange of ten years and any number of cases."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from multiprocessing import get_context
from operator import attrgetter, itemgetter
from random import Random
from uuid import UUID

from django.db import connection

from benchmarks.exchange.copying import Copier, Original, originals
from benchmarks.exchange.originals import LONG
from benchmarks.exchange.people import add_firms, add_team, made_up_words
from cases.checkpoints.signing import sign_what_moved
from cases.log.rebuilding import rebuild
from cases.matters.models import Case, CaseNumber
from cases.rows.writing import insert
from cases.search import engines, indexing
from cases.search.models import Unindexed

WEEKS, SHARE_OPEN = 520, 0.2
CASES_A_FIRM, CASES_A_TEAM, CASES_A_LARGE_FIRM = 5, 500, 100
# Against 1 for any other kind. They give about 20 events a case.
WEIGHTS = {"charges": 5, "summary_fine": 12}
Plan = list[tuple[int, Original]]  # Each copy, with the days by which it is moved.


def grow(cases: int, seed: int, now: datetime) -> None:
    chance, found = Random(seed), originals(now)
    long = [original for original in found if original.length >= LONG]
    usual = [original for original in found if original not in long]
    plan = [(0, long[0])] * (cases // 25_000)
    wanted = cases - Case.objects.count() - len(plan)
    plan += _drawn([o for o in usual if not o.ended], round(wanted * SHARE_OPEN), chance)
    plan += _drawn([o for o in usual if o.ended], wanted - round(wanted * SHARE_OPEN), chance)
    add_copies(sorted(plan, key=itemgetter(0)), chance, large_firms=2 + cases // 25_000)
    rebuild()
    analyse()
    _index()
    sign_what_moved(now)
    analyse()


def _drawn(among: list[Original], cases: int, chance: Random) -> Iterator[tuple[int, Original]]:
    """In turns, not at random, so that every size has the same mix."""
    turns = [o for place in range(max(WEIGHTS.values())) for o in among if place < WEIGHTS.get(o.kind, 1)]
    while cases > 0:
        for original in turns:
            if len(original.cases) <= cases:
                cases -= len(original.cases)
                if original.ended:
                    yield -7 * chance.randrange(WEEKS), original
                else:
                    yield chance.randint(-original.earlier, min(original.later, 14)), original


def add_copies(plan: Plan, chance: Random, *, large_firms: int = 0, ending: str = "x") -> None:
    names, sizes = iter(made_up_words(ending)), Counter(o.venue for _, o in plan for _ in o.cases)
    firms = {venue: add_firms(chance, venue, names, 5 + size // CASES_A_FIRM) for venue, size in sizes.items()}
    teams = [add_team(chance, names) for _ in range(1 + len(plan) // CASES_A_TEAM)]
    single = [n for n, (_, o) in enumerate(plan) if o.venue == "nfx" and len(o.firms) == len(o.cases) == 1]
    large = add_firms(chance, "nfx", names, large_firms) * CASES_A_LARGE_FIRM
    of_large = dict(zip(chance.sample(single, min(len(large), len(single))), large, strict=False))
    numbers = Counter(
        {(venue, year): last for venue, year, last in CaseNumber.objects.values_list("venue", "year", "last")}
    )
    copier, waiting = Copier(chance, numbers), []
    for number, (days, original) in enumerate(plan):
        own = [of_large[number]] if number in of_large else chance.sample(firms[original.venue], len(original.firms))
        waiting += copier.copy(original, days, own, chance.choice(teams) if original.venue == "nfx" else {})
        if len(waiting) > 20_000 or number == len(plan) - 1:
            insert(sorted(waiting, key=attrgetter("recorded_at")))  # Cases are interleaved on disk, as in life.
            waiting = []
    for (venue, year), last in numbers.items():
        CaseNumber.objects.update_or_create(venue_id=venue, year=year, defaults={"last": last})


def analyse() -> None:
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")


def _index() -> None:
    """In two processes, and with the full-text index made last, only to save time."""
    with connection.cursor() as cursor:
        cursor.execute("DROP INDEX cases_passage_fts")
    connection.close()
    with get_context("fork").Pool(2) as pool:
        pool.map(_index_half, ("case_id__lt", "case_id__gte"))
    analyse()
    indexing.index_all()
    with connection.cursor() as cursor:
        for statement in ("SET maintenance_work_mem = '512MB'", *engines.STATEMENTS["postgresql"]):
            cursor.execute(statement)


def _index_half(lookup: str) -> None:
    turn = 0
    while indexing.index_cases(Unindexed.objects.filter(**{lookup: UUID(int=2**127)})):
        if (turn := turn + 1) % 50 == 10:  # As autovacuum would, where it is on.
            with connection.cursor() as cursor:
                cursor.execute("ANALYZE cases_passage")
