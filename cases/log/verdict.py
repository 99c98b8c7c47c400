"""What a check of the log finds."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Problem:
    case: str
    event: int | None
    message: str


@dataclass
class Verdict:
    events: int = 0
    problems: list[Problem] = field(default_factory=list)
    checkpoints: int = 0
    unsigned: int = 0  # Chains that have moved since the last checkpoint.
