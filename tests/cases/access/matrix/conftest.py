import pytest

from tests.cases.access.matrix.cast import seeded


@pytest.fixture(scope="package")
def cast(django_db_setup, django_db_blocker):
    with seeded(django_db_blocker) as cast:
        yield cast
