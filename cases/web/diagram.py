"""Draws a procedure from its state machine, with the path that one matter has taken."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from cases.matters.models import Matter
from rulebooks.wording import words

WIDTH, HEIGHT = 100, 40
SHAPES = ("wide", "upright")
DETOUR = 14  # How far to the side an upright arrow goes, to pass the states that it skips.
# An ending that can be reached from this many states is named beside the diagram: its arrows would hide the rest.
SIDE_EXIT = 3


@dataclass(frozen=True)
class Node:
    label: str
    x: int
    y: int
    status: str
    note: str


@dataclass(frozen=True)
class Diagram:
    width: int
    height: int
    nodes: list[Node]
    arrows: list[tuple[str, bool]]  # An SVG path, and whether the matter went that way.
    exits: list[Node]


def edges(kind: type[Matter]) -> set[tuple[str, str]]:
    """The forward edges between the kind's own states."""
    field: Any = Matter._meta.get_field("state")
    order = list(kind.STATES)
    found = {(edge.source, edge.target) for edge in field.get_all_transitions(kind)}
    return {(a, b) for a, b in found if a in order and b in order and order.index(a) < order.index(b)}


def _places(kind: type[Matter], forward: set[tuple[str, str]], exits: list[str]) -> dict[str, tuple[int, int]]:
    places: dict[str, tuple[int, int]] = {}
    for state in kind.STATES:
        if state not in exits:
            rank = max((places[a][0] + 1 for a, b in forward if b == state and a in places), default=0)
            places[state] = rank, sum(place[0] == rank for place in places.values())
    return places


def _arrow(start: tuple[int, int], end: tuple[int, int], *, skips: bool, upright: bool) -> str:
    (x1, y1), (x2, y2) = start, end
    if upright and skips:
        # It runs in the gap beside its own column, and enters its target from whichever side that is.
        return f"M{x1 + WIDTH} {y1 + 20} h{DETOUR} V{y2 + 20} H{x2 - 2 if x2 > x1 else x2 + WIDTH + 2}"
    if upright:
        return f"M{x1 + 50} {y1 + HEIGHT} C{x1 + 50} {y2 - 2} {x2 + 50} {y1 + HEIGHT - 4} {x2 + 50} {y2 - 2}"
    if skips:
        # It runs in the gap under its own row, and enters its target from whichever side that is.
        return f"M{x1 + 50} {y1 + HEIGHT} v7 H{x2 + 50} V{y2 - 2 if y2 > y1 else y2 + HEIGHT + 2}"
    return f"M{x1 + WIDTH} {y1 + 20} C{x2 - 6} {y1 + 20} {x1 + WIDTH} {y2 + 20} {x2 - 2} {y2 + 20}"


def diagram(matter: Matter, *, upright: bool) -> Diagram:
    def progress(state: str) -> tuple[str, str]:
        day = matter.reached_on(state)
        status = "current" if state == matter.state else "passed" if day else "ahead"
        return status, f"{day.day} {day:%b %Y}" if day else ""

    return _drawn(type(matter), progress, set(pairwise(step.state for step in matter.trail)), upright=upright)


def outline(kind: type[Matter], *, upright: bool) -> Diagram:
    """The procedure alone, with no matter on it."""
    return _drawn(kind, lambda state: ("ahead", ""), (), upright=upright)


def _drawn(
    kind: type[Matter], progress: Callable[[str], tuple[str, str]], taken: Collection[tuple[str, str]], *, upright: bool
) -> Diagram:
    forward = edges(kind)
    sources = Counter(target for _, target in forward)
    exits = [state for state in kind.ENDINGS if sources[state] >= SIDE_EXIT and not any(a == state for a, _ in forward)]
    places = _places(kind, forward, exits)
    at = {
        state: (2 + lane * 130, 2 + rank * 60) if upright else (2 + rank * 130, 2 + lane * 54)
        for state, (rank, lane) in places.items()
    }

    def node(state: str) -> Node:
        return Node(words(state).capitalize(), *at.get(state, (0, 0)), *progress(state))

    arrows = [
        (_arrow(at[a], at[b], skips=places[b][0] - places[a][0] > 1, upright=upright), (a, b) in taken)
        for a, b in sorted(forward)
        if a in at and b in at
    ]
    width = max(x for x, _ in at.values()) + WIDTH + 4 + (DETOUR if upright else 0)
    height = max(y for _, y in at.values()) + HEIGHT + 10
    return Diagram(width, height, [node(state) for state in at], arrows, [node(state) for state in exits])
