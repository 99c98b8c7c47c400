import pytest

from tests.cases.backups.site import Site


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    """A small site on SQLite, with its backup."""
    site = Site(tmp_path_factory.mktemp("original"))
    site.python("-m", "tests.cases.backups.site", "stage")
    site.backup = tmp_path_factory.mktemp("backups") / "first.tar.gz"
    site.saved = site.run("backup", site.backup)
    return site
