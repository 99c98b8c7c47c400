"""Has the outbox delivered now, instead of at its next turn. If that fails, the next turn still comes."""

import threading
from collections.abc import Callable

WAKE = threading.Event()  # The thread that delivers, where there is no Redis, waits on this.
HASTENERS: list[Callable[[], object]] = [WAKE.set]


def hasten() -> None:
    for hastener in HASTENERS:
        hastener()
