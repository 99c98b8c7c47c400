"""Pages of a list that may be very long. Counting all of it would make every page as slow as the list is long."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

COUNTED = 200  # Past this many rows, and past the page that is asked for, a list is only said to have more.
LAST = "last"
HIGHEST = 1_000_000


@dataclass(frozen=True)
class Page:
    rows: Sequence[Any]
    number: int  # From the end, if negative.
    counted: int  # How many rows the list has or, if not `exact`, a number that it exceeds.
    exact: bool
    size: int
    reversible: bool

    def __iter__(self) -> Iterator[Any]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def pages(self) -> int | None:
        return _pages(self.counted, self.size) if self.exact else None

    @property
    def previous(self) -> int | None:
        return None if -self.number == self.pages else self.number - 1 or None

    @property
    def next(self) -> int | None:
        return None if self.number in (-1, self.pages) else self.number + 1

    @property
    def place(self) -> str:
        if self.number < 0:
            return "Last page" if self.number == -1 else f"Page {-self.number:,} from the end"
        return f"Page {self.number:,}" + (f" of {self.pages:,}" if self.exact else "")

    @property
    def total(self) -> str:
        return f"{self.counted:,}" if self.exact else f"More than {self.counted:,}"


def _pages(rows: int, size: int) -> int:
    return max(1, -(-rows // size))


def number_in(asked: str | None) -> int | None:
    """None if it names no page."""
    if not asked:
        return 1
    if asked == LAST:
        return -1
    digits = asked.removeprefix("-")
    return (
        int(asked)
        if digits.isascii() and digits.isdecimal() and len(digits) < 8 and 0 < int(digits) <= HIGHEST
        else None
    )


def page_of(rows: Any, asked: str | None, size: int, *, whole: bool = False) -> Page:
    """`rows` is an ordered queryset, a list, or anything with slices and a `count_up_to`. `whole` counts them all.

    A number past either end gives the page at that end.
    """
    number, lazy = number_in(asked) or 1, isinstance(rows, QuerySet)
    reversible = lazy or isinstance(rows, Sequence)
    number = number if reversible else max(number, 1)
    most = max(getattr(rows, "COUNTED", COUNTED), abs(number) * size)
    if lazy:
        # The keys alone, in order: one walk along an index both counts the rows and picks the page's.
        keys = list((rows if number > 0 else rows.reverse()).values_list("pk", flat=True)[: most + 1])
        count = rows.count() if whole and len(keys) > most else len(keys)
    else:
        count = len(rows) if reversible else rows.count_up_to(most + 1)
    exact = count <= most or (whole and lazy) or isinstance(rows, Sequence)
    counted, pages, backward = count if exact else most, _pages(count, size), number < 0
    if exact and backward and lazy and not whole and count > COUNTED:
        number = max(number, -pages)  # Its later pages were cut from the end, so this one is too.
    elif exact:
        number = max(1, min(pages, pages + 1 + number if backward else number))
    start = (abs(number) - 1) * size
    if not lazy:
        return Page(list(rows[start : start + size]), number, counted, exact, size, reversible)
    end = start + size
    if backward and number > 0:
        start, end = max(count - end, 0), count - start
    return Page(list(rows.filter(pk__in=keys[start:end])), number, counted, exact, size, reversible)
