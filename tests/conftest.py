import gc
import os
from datetime import UTC, date, datetime
from uuid import uuid4

import pytest
from django.db.backends.base.operations import BaseDatabaseOperations

from cases.demo.exchange import Exchange
from tests.tampering import triggers_off


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_triggers():
    """Django empties the database after a transactional test, which the append-only triggers would refuse."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(self, statements):
        with triggers_off():
            flush(self, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded)
        yield


@pytest.fixture(autouse=True)
def own_checkpoints(settings):
    """A test's database is rolled back, which its copies of checkpoints would otherwise give away to the next."""
    settings.CHECKPOINTS = settings.HOME / "checkpoints" / uuid4().hex


@pytest.fixture
def exchange(db):
    """A fictional exchange whose clock starts on Tuesday 10 June 2025."""
    return Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC)).on(date(2025, 6, 10))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI has every server and the browser, so a skip there is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Skipped in CI: {report.longrepr}"
    return report


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks whatever uses the test database, so that no one has to remember to."""
    for item in items:
        if item.get_closest_marker("django_db") or {"db", "transactional_db", "django_db_setup", "live_server"} & {
            *item.fixturenames
        }:
            item.add_marker("database")


def pytest_terminal_summary(terminalreporter):
    """A test that passes can have something to say, as the rehearsal does."""
    for passed in terminalreporter.stats.get("passed", ()):
        for name, text in passed.user_properties:
            terminalreporter.section(name)
            terminalreporter.line(str(text))


def pytest_collection_finish():
    """Otherwise a tenth of the run goes on searching what was imported for garbage."""
    gc.freeze()
