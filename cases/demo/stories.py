"""The demo's cases. Each app tells its own, in a package or module named `demo`."""

from collections.abc import Callable, Iterator
from datetime import datetime

from django.utils.module_loading import autodiscover_modules

from cases.demo.exchange import Exchange

Story = Callable[[Exchange], None]
STORIES: list[tuple[str, Story]] = []


def story(rulebook: str) -> Callable[[Story], Story]:
    def register(tell: Story) -> Story:
        STORIES.append((rulebook, tell))
        return tell

    return register


def telling(now: datetime) -> Iterator[Exchange]:
    """Tells one story at each step, venue by venue."""
    autodiscover_modules("demo")
    for venue in dict.fromkeys(rulebook for rulebook, _ in STORIES):
        exchange = Exchange(now, venue)
        for tell in (tell for rulebook, tell in STORIES if rulebook == venue):
            tell(exchange)
            yield exchange


def tell_all(now: datetime) -> dict[str, Exchange]:
    return {exchange.venue.id: exchange for exchange in telling(now)}
