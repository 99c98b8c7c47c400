import json
import subprocess
import sys
import tarfile
from contextlib import nullcontext

import pytest

from tests.releases.stored import DATA, RELEASES, kept
from tests.servers import postgres_database

pytestmark = pytest.mark.parametrize("release", RELEASES)
# What a release got wrong, and what is right. Only what the clock had yet to work out belongs here.
CORRECTED = {
    # A summary fine's federal notice is counted from the last day to contest it, not from the day after.
    f"nfx as of 2027-03-24: {matter} | federal_notice | 2027-02-04 | missed": (
        f"nfx as of 2027-03-24: {matter} | federal_notice | 2027-02-03 | missed"
    )
    for matter in ("2026-020 | Spruce Example Futures LLC", "2026-021 | Alder Example Trading LLC")
}


@pytest.fixture
def folder(release, tmp_path):
    with tarfile.open(DATA / release / "stored.tar.xz") as tar:
        tar.extractall(tmp_path, filter="data")
    return tmp_path


def python(*arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=DATA.parents[2], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize("engine", ["sqlite", "postgres"])
@pytest.mark.parametrize("way", ["folder", "backup"])
def test_released_data_migrates_verifies_and_says_what_it_said(release, folder, way, engine):
    with postgres_database() if engine == "postgres" else nullcontext("") as database:
        found = python("-m", "tests.releases.opening", release, folder, way, database)

    expected = kept(release, "expected")
    if way == "backup":
        assert found["restore"].get("password_alone") == ["administrator@nfx.example"], found["restore"]
    assert found["verdict"]["problems"] == []
    assert found["verdict"]["events"] >= expected["events"] and found["verdict"]["checkpoints"] > 1
    changed = sorted({CORRECTED.get(line, line) for line in expected["relied_on"]} - set(found["relied_on"]))
    assert not changed, "No longer so:\n" + "\n".join(changed)
    assert found["receipt"] == {"standing": "held", "same_again": True}
    assert found["found_by_search"]
    if (way, engine) == ("folder", "sqlite"):
        assert found["lost_from_drafts"] == []
        assert found["broken_pages"] == []
        assert found["verdict_later"]["problems"] == []


def test_a_released_export_verifies_with_the_public_key_alone(release, folder):
    key = kept(release, "expected")["public_key"]
    assert python("manage.py", "verify_export", folder / "export.zip", f"--key={key}", "--json")["ok"]
