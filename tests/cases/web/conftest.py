from datetime import date

import pytest

from disciplinary import staging
from tests.cases.web.visitor import Visitor


@pytest.fixture
def visit(exchange):
    return lambda who=None, **options: Visitor(exchange, who, **options)


@pytest.fixture
def matter(exchange):
    """Served on Friday 13 June 2025, so the answer is due on Tuesday 8 July."""
    return staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")
