"""The same pages from 16 clients at once, through gunicorn."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection, HTTPException
from random import Random

from benchmarks.figures import Exchanges, Figure, seconds
from benchmarks.visitors import Visitor
from benchmarks.visits import RARE, plan

CLIENTS, TURNS, ROUNDS = 16, 48, 4


def _client(port: int, visits: list[tuple[Visitor, str]], errors: list[Exception]) -> None:
    for visitor, address in visits:
        with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as line:
            try:
                visitor.over_http(line, address)
            except (ValueError, OSError, HTTPException) as error:
                errors.append(error)


def _round(port: int, visits: list[tuple[Visitor, str]], errors: list[Exception]) -> None:
    with ThreadPoolExecutor(CLIENTS) as clients:
        list(clients.map(lambda place: _client(port, visits[place::CLIENTS], errors), range(CLIENTS)))


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    mixes, errors, took = [], list[Exception](), [0.0, 0.0]
    for visits in plan(exchanges, TURNS).values():
        mixes.append([visit for name, own in visits.items() if name not in RARE for visit in own])
        Random(exchanges.seed).shuffle(mixes[-1])
    with exchanges.small.serving() as small, exchanges.large.serving() as large:
        for port, mix in zip((small, large), mixes, strict=True):
            _round(port, mix[: 4 * CLIENTS], errors)
        for number in range(ROUNDS):
            for place, port in enumerate((small, large)):
                took[place] += seconds(partial(_round, port, mixes[place][number::ROUNDS], errors))
    before, after = (len(mixes[0]) / each for each in took)
    measured = f"{after:.0f} pages/s, {len(errors)} errors in {2 * len(mixes[0]):,}"
    yield Figure(f"{CLIENTS} clients", measured, f"{before:.0f} pages/s", after / before, least=0.8, sound=not errors)
