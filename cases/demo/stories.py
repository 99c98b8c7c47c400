"""The demo's cases. Each app tells its own, in a package or module named `demo`."""

import shutil
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path

from django.conf import settings
from django.utils.module_loading import autodiscover_modules

from cases.demo.exchange import Exchange
from cases.people.venues import rulebooks
from rulebooks.library import library

Story = Callable[[Exchange], None]
STORIES: list[tuple[str, Story]] = []
OWN_RULEBOOKS: list[Path] = []  # Their venues are staged only once these files are installed.


def story(rulebook: str) -> Callable[[Story], Story]:
    def register(tell: Story) -> Story:
        STORIES.append((rulebook, tell))
        return tell

    return register


def install_rulebooks() -> None:
    """As an operator would."""
    autodiscover_modules("demo")
    (folder := settings.HOME / "rulebooks").mkdir(exist_ok=True)
    for path in OWN_RULEBOOKS:
        shutil.copy(path, folder)
    library.cache_clear()


def telling(now: datetime) -> Iterator[Exchange]:
    """Tells one story at each step, venue by venue."""
    autodiscover_modules("demo")
    for venue in dict.fromkeys(rulebook for rulebook, _ in STORIES if rulebook in rulebooks().ids()):
        exchange = Exchange(now, venue)
        for tell in (tell for rulebook, tell in STORIES if rulebook == venue):
            tell(exchange)
            yield exchange


def tell_all(now: datetime) -> dict[str, Exchange]:
    return {exchange.venue.id: exchange for exchange in telling(now)}
