from datetime import UTC, datetime

import pytest

from cases.demo.exchange import Exchange
from tests.disciplinary.stories import june


def venue(rulebook):
    return Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC), rulebook).on(june(10))


@pytest.fixture
def nodal(db):
    return venue("nodal")


@pytest.fixture
def liffe(db):
    return venue("liffe")
