"""The demo's cases. Each app tells its own, in a package or module named `demo`."""

from collections.abc import Callable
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


def venues() -> list[str]:
    autodiscover_modules("demo")
    return list(dict.fromkeys(rulebook for rulebook, _ in STORIES))


def tell_venue(now: datetime, venue: str) -> Exchange:
    exchange = Exchange(now, venue)
    for rulebook, tell in STORIES:
        if rulebook == venue:
            tell(exchange)
    return exchange


def tell_all(now: datetime) -> dict[str, Exchange]:
    return {venue: tell_venue(now, venue) for venue in venues()}
