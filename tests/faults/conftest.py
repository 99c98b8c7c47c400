import pytest

from tests import servers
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
