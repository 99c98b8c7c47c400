from tests.faults.conftest import inbox, installation, postgres_url, redis_queue  # noqa: F401
