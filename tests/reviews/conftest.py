from datetime import UTC, date, datetime

import pytest

from cases.demo.exchange import Exchange
from tests.disciplinary.stories import log_verifies as log_verifies


@pytest.fixture
def cbl(db):
    """A fictional market on CBL's rules, whose clock starts on Tuesday 10 June 2025."""
    return Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC), "cbl").on(date(2025, 6, 10))
