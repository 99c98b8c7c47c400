import pytest


@pytest.fixture
def own_home(settings, tmp_path):
    """For a test that changes keys or stored files."""
    settings.HOME = tmp_path
    return tmp_path
