"""Bar charts. Lengths across are percentages and there is no viewBox, so the text keeps its size on a phone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import count
from math import ceil
from typing import ClassVar, NamedTuple

from rulebooks.wording import money

Figure = int | Decimal


class Bar(NamedTuple):
    series: int
    x: str
    y: float
    width: str
    height: float
    title: str


class Label(NamedTuple):
    text: str
    x: str
    y: float
    anchor: str = "start"


def _worded(figure: Figure) -> str:
    return money(figure) if isinstance(figure, Decimal) else f"{figure:,}"


def _across(percent: float) -> str:
    return f"{percent:.2f}%"


@dataclass(frozen=True)
class Chart:
    """Bars that lie along the page, each group under its name."""

    title: str
    series: Sequence[str]
    groups: Sequence[tuple[str, Sequence[Figure]]]  # Each with a figure for each series.

    BAR: ClassVar[int] = 16
    NAME: ClassVar[int] = 26
    LONGEST: ClassVar[int] = 86  # Percent. The figure goes in the rest.

    @property
    def figures(self) -> list[Figure]:
        return [figure for _, figures in self.groups for figure in figures]

    @property
    def is_blank(self) -> bool:
        return not any(self.figures)

    @property
    def description(self) -> str:
        """For someone who cannot see it."""
        return " ".join(
            f"{name}: {', '.join(f'{s.lower()} {_worded(f)}' for s, f in zip(self.series, figures, strict=True))}."
            for name, figures in self.groups
            if any(figures)
        )

    @property
    def height(self) -> int:
        return len(self.groups) * (self.NAME + self.BAR * len(self.series)) + 4

    def _each(self) -> Iterator[tuple[int, int, Figure, str]]:
        for at, (name, figures) in enumerate(self.groups):
            for series, figure in enumerate(figures):
                yield at, series, figure, f"{name}: {self.series[series].lower()} {_worded(figure)}"

    def shapes(self) -> tuple[list[Bar], list[Label], list[float]]:
        """Its bars, its words, and the heights of its rules."""
        step, most = self.NAME + self.BAR * len(self.series), float(max(self.figures)) or 1
        bars, labels = [], [Label(name, "0", at * step + self.NAME - 6) for at, (name, _) in enumerate(self.groups)]
        for at, series, figure, title in self._each():
            y, length = at * step + self.NAME + series * self.BAR, self.LONGEST * float(figure) / most
            bars.append(Bar(series, "1", y, _across(length), self.BAR - 3, title))
            labels.append(Label(_worded(figure), _across(length + 1.5), y + self.BAR - 5))
        return bars, labels, []


@dataclass(frozen=True)
class Timeline(Chart):
    """Bars that stand, a group to a month. They hang below the axis for a figure under zero."""

    TOP: ClassVar[int] = 20
    PLOT: ClassVar[int] = 170
    MOST_NAMES: ClassVar[int] = 6
    MOST_RULES: ClassVar[int] = 4

    @property
    def height(self) -> int:
        return self.TOP + self.PLOT + 38

    def _scale(self) -> range:
        low, high = min(0, *self.figures), max(1, *self.figures)
        steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
        step: int = next(step for step in steps if step * self.MOST_RULES >= high - low)
        return range(-ceil(-low / step) * step, ceil(high / step) * step + 1, step)

    def shapes(self) -> tuple[list[Bar], list[Label], list[float]]:
        scale, sign = self._scale(), "$" if isinstance(self.figures[0], Decimal) else ""

        def level(figure: Figure) -> float:
            return round(self.TOP + self.PLOT * (scale[-1] - float(figure)) / (scale[-1] - scale[0]), 1)

        labels = [Label(f"{'−' * (mark < 0)}{sign}{abs(mark):,}", "0", level(mark) - 4) for mark in scale]
        left = 2 + 2.2 * max(len(label.text) for label in labels)
        slot = (98 - left) / len(self.groups)
        width = 0.7 * slot / len(self.series)
        bars = []
        for at, series, figure, title in self._each():
            x, tall = left + (at + 0.15) * slot + series * width, round(abs(level(figure) - level(0)), 1)
            bars.append(Bar(series, _across(x), level(max(figure, 0)), _across(width), tall, title))
        for at in range(len(self.groups) - 1, -1, -ceil(len(self.groups) / self.MOST_NAMES)):
            for line, word in enumerate(self.groups[at][0].split(), 1):
                labels.append(
                    Label(word, _across(left + (at + 0.5) * slot), self.TOP + self.PLOT + 16 * line, "middle")
                )
        return bars, labels, [level(mark) for mark in scale]
