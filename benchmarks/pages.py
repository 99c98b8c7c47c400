"""Each page's p95 and queries at both sizes. One client asks gunicorn, turning from one size to the other."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from http.client import HTTPConnection

from django.test.utils import CaptureQueriesContext

from benchmarks.figures import Exchanges, Figure, ms, p95, seconds
from benchmarks.sites import Site
from benchmarks.visitors import Visitor
from benchmarks.visits import plan

TURNS, COUNTED, WARMING = 120, 24, 24


def most_queries(site: Site, visits: list[tuple[Visitor, str]]) -> int:
    site.use()
    counts = []
    for visitor, address in visits[:COUNTED]:
        with CaptureQueriesContext(site.connection) as queries:
            visitor.in_process(address)
        counts.append(len(queries))
    return max(counts)


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    planned, sites = plan(exchanges, TURNS), (exchanges.small, exchanges.large)
    with exchanges.small.serving() as small_port, exchanges.large.serving() as large_port:
        for name in planned[exchanges.small]:
            pairs = list(zip(*(planned[site][name] for site in sites), strict=True))
            times: tuple[list[float], list[float]] = [], []
            small, large = (HTTPConnection("127.0.0.1", port) for port in (small_port, large_port))
            with closing(small), closing(large):
                for pair in (*pairs[:WARMING], *pairs):
                    for line, (visitor, address), own in zip((small, large), pair, times, strict=True):
                        own.append(seconds(partial(visitor.over_http, line, address)))
            before, after = (p95(own[WARMING:]) for own in times)
            few, many = (most_queries(site, planned[site][name]) for site in sites)
            measured, against = f"{ms(after)}, {many} queries", f"{ms(before)}, {few} queries"
            most = 3 if name.startswith("Search") else 1.25
            yield Figure(name, measured, against, after / before, most=most, sound=few == many)
