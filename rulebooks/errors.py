from collections.abc import Iterable
from typing import NamedTuple


class RulebookError(ValueError):
    """A rulebook, or a question put to one, is wrong. The message is written for the user."""


class Fault(NamedTuple):
    file: str
    line: int | None  # None where the whole file is at fault.
    key: str
    message: str

    def __str__(self) -> str:
        place = filter(None, [self.file, self.line and f"line {self.line}", self.key])
        return f"{', '.join(map(str, place))}: {self.message}."


class Unusable(RulebookError):
    """A rulebook's file is missing, or has faults."""


class Faulty(Unusable):
    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = sorted(dict.fromkeys(faults), key=lambda fault: fault.line or 0)
        super().__init__("\n".join(map(str, self.faults)))
