import os
import subprocess
import sys

from django.conf import settings

from tests.servers import PATIENCE, POSTGRES_URL, connect_to_postgres


def test_the_races_on_postgresql():
    """A process has one test database, which may be SQLite, so `races.py` gets a pytest of its own."""
    connect_to_postgres().close()
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/faults/races.py"],
        cwd=settings.ROOT,
        env=environment | {"TEST_DATABASE_URL": POSTGRES_URL},
        capture_output=True,
        text=True,
        timeout=5 * PATIENCE,
    )
    assert result.returncode == 0, result.stdout + result.stderr
