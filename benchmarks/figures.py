"""What a part is given, and what it gives back."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from benchmarks.sites import Site


@dataclass(frozen=True)
class Exchanges:
    small: Site
    large: Site
    seed: int


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    against: str
    ratio: float
    least: float = 0
    most: float = float("inf")
    sound: bool = True  # Whether whatever else it must show held.

    @property
    def met(self) -> bool:
        return self.sound and self.least <= self.ratio <= self.most

    def __str__(self) -> str:
        target = f"≥ {self.least:.2g}" if self.least else f"≤ {self.most:g}" if self.most < float("inf") else "none"
        verdict = "" if self.met else " **short**"
        return f"| {self.work} | {self.measured} | {self.against} | {self.ratio:.2f}{verdict} | {target} |"


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def p95(times: Sequence[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def ms(time: float) -> str:
    return f"{1000 * time:,.1f} ms"
