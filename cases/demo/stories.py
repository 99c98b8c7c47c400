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


def make_exchanges(now: datetime) -> dict[str, Exchange]:
    autodiscover_modules("demo")
    return {rulebook: Exchange(now, rulebook) for rulebook in dict.fromkeys(rulebook for rulebook, _ in STORIES)}


def tell_all(now: datetime) -> dict[str, Exchange]:
    exchanges = make_exchanges(now)
    for rulebook, tell in STORIES:
        tell(exchanges[rulebook])
    return exchanges
