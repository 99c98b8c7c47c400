import pytest


@pytest.fixture(autouse=True)
def own_store(settings, tmp_path):
    """Some of these tests damage the store, so each has its own."""
    settings.HOME = tmp_path / "home"
    settings.HOME.mkdir()
