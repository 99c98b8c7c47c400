import tempfile
from pathlib import Path

import pytest

from tests import servers
from tests.faults.hosting import Site
from tests.faults.installation import Installation


@pytest.fixture
def postgres_url():
    with servers.postgres_database() as url:
        yield url


@pytest.fixture
def redis_queue():
    with servers.redis_queue() as queue:
        yield queue


@pytest.fixture
def inbox():
    with servers.smtp_inbox() as inbox:
        yield inbox


@pytest.fixture
def receiver():
    with servers.webhook_receiver() as server:
        yield server


@pytest.fixture
def installation(tmp_path):
    """Name it after any server that it uses, so that its processes end before that is cleared away."""
    installation = Installation(tmp_path)
    (tmp_path / "output").touch()
    yield installation
    installation.close()
    print(installation.output)


@pytest.fixture
def open_folder():
    """One that another user can enter, as PostgreSQL's must."""
    with tempfile.TemporaryDirectory(prefix="duecourse-test-") as folder:
        Path(folder).chmod(0o711)
        yield Path(folder)


@pytest.fixture
def site(tmp_path, open_folder):
    site = Site(tmp_path)
    yield site
    site.close()
    for name, service in site.services.items():
        print(f"== {name}\n{service.log.read_text()[-3000:]}")
