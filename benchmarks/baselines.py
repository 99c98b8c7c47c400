"""What the figures are held against: raw SQL, and the `eventsourcing` library, on the same server in the same run.

Each has 500 cases of 19 events of 600 bytes, one client, and durable commits. A rate is the median of three runs.
"""

import hashlib
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from statistics import median

import psycopg
from eventsourcing.application import Application
from eventsourcing.domain import Aggregate, event

from benchmarks.figures import seconds
from benchmarks.sites import Site

CASES, EVENTS, COMMANDS = 500, 19, 500
FACTS = {f"particular{number:02}": "x" * 10 for number in range(20)}
TEXT = json.dumps(FACTS)


class Dossier(Aggregate):
    @event("Amended")
    def amend(self, facts: dict[str, str]) -> None:
        self.facts = facts


def _rate(count: int, work: Callable[[], object]) -> float:
    return count / median(seconds(work) for _ in range(3))


@contextmanager
def _database() -> Iterator[psycopg.Connection]:
    site = Site("baseline").create()
    try:
        with psycopg.connect(site.url, autocommit=True) as database:
            yield database
    finally:
        site.drop()


def library() -> tuple[float, float]:
    """Commands a second, each of which loads a case and adds an event; and events replayed a second."""
    with _database() as database:
        known = database.info
        address = {"DBNAME": known.dbname, "HOST": known.host, "PORT": str(known.port), "USER": known.user}
        given = {f"POSTGRES_{name}": value for name, value in (address | {"PASSWORD": known.password or "-"}).items()}
        application = Application(env={"PERSISTENCE_MODULE": "eventsourcing.postgres", **given})
        dossiers = [Dossier() for _ in range(CASES)]
        for dossier in dossiers:
            for _ in range(EVENTS - 1):
                dossier.amend(FACTS)
            application.save(dossier)
        database.execute("ANALYZE")

        def command() -> None:
            for known in dossiers[:COMMANDS]:
                loaded = application.repository.get(known.id)
                loaded.amend(FACTS)
                application.save(loaded)

        replayed = _rate(CASES * EVENTS, lambda: [application.repository.get(known.id) for known in dossiers])
        commands = _rate(COMMANDS, command)
        application.close()
        return commands, replayed


def raw() -> tuple[float, float]:
    """Commands a second, each of which locks a case and writes three rows; and events parsed and hashed a second."""
    with _database() as database:
        database.execute(
            "CREATE TABLE dossier (id int PRIMARY KEY, length int);"
            "CREATE TABLE entry (id bigserial PRIMARY KEY, dossier int REFERENCES dossier, place int, facts text,"
            " hash text, UNIQUE (dossier, place));"
            "CREATE TABLE term (id bigserial PRIMARY KEY, dossier int REFERENCES dossier, due date);"
            f"INSERT INTO dossier SELECT generate_series(1, {CASES}), {EVENTS}"
        )
        add, hashes = "INSERT INTO entry (dossier, place, facts, hash) VALUES (%s, %s, %s, %s)", [""]
        for _ in range(EVENTS):
            hashes.append(hashlib.sha256((hashes[-1] + TEXT).encode()).hexdigest())
        rows = [(case + 1, place, TEXT, hashes[place]) for case in range(CASES) for place in range(1, EVENTS + 1)]
        database.cursor().executemany(add, rows)
        database.execute("ANALYZE")

        def scan() -> None:
            last = ""
            for place, facts, stored in database.execute("SELECT place, facts, hash FROM entry ORDER BY id"):
                json.loads(facts)
                if (last := hashlib.sha256(((last if place > 1 else "") + facts).encode()).hexdigest()) != stored:
                    raise ValueError("The baseline's own chain is broken.")

        def command() -> None:
            for case in range(1, COMMANDS + 1):
                with database.transaction():
                    [(length,)] = database.execute("SELECT length FROM dossier WHERE id = %s FOR UPDATE", [case])
                    database.execute(add, [case, length + 1, json.dumps(FACTS), ""])
                    database.execute("UPDATE dossier SET length = %s WHERE id = %s", [length + 1, case])
                    database.execute("INSERT INTO term (dossier, due) VALUES (%s, '2030-01-02')", [case])

        scanned = _rate(CASES * EVENTS, scan)
        return _rate(COMMANDS, command), scanned
