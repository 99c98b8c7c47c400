"""One rehearsal from one seed."""

import uuid
from datetime import UTC, datetime, timedelta
from random import Random
from types import SimpleNamespace

import pytest

from cases.actions.definition import openers
from cases.people.venues import rulebooks
from tests.rehearsal.performer import Performer
from tests.rehearsal.press import Press
from tests.rehearsal.stage import Stage
from tests.rehearsal.walk import Walk

VENUES = ("nfx", "cbl", "nodal", "liffe")


def rehearse(seed, report, plan):
    random = Random(seed)
    start = datetime(2025, 1, 6, 16, tzinfo=UTC) + timedelta(weeks=random.randrange(52), days=random.randrange(5))
    with pytest.MonkeyPatch.context() as patch:
        # Rows are ordered by their ids where nothing else tells them apart, so those are seeded too.
        patch.setattr(uuid, "os", SimpleNamespace(urandom=Random(f"ids {seed}").randbytes))
        performer = Performer(random, report, Press(patch))
        for venue in VENUES:
            if any(action.name in plan.opening for action in openers(rulebooks().get(venue))):
                with performer.branch():
                    performer.story = (f"Seed {seed}, at {venue}:",)
                    Walk(performer, plan).explore(Stage(venue, start).position(start))
    return report
