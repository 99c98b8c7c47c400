import json
import lzma
import subprocess
import sys
import tarfile

import pytest

from tests.releases.folder import APP_KEY, HERE

pytestmark = pytest.mark.standalone


def script(*arguments):
    command = [sys.executable, "-m", "tests.releases.folder", *arguments]
    done = subprocess.run(command, cwd=HERE.parents[1], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def check(archive, home):
    expected = json.loads(lzma.decompress(archive.with_name(archive.name.replace(".tar.", ".json.")).read_bytes()))
    with tarfile.open(archive) as tar:
        tar.extractall(home, filter="data")
    assert json.loads(script("read", home, *expected["reports"])) == {"found": expected, "rebuilt_the_same": True}
    return expected


@pytest.mark.parametrize("archive", sorted(HERE.glob("*.tar.xz")), ids=lambda path: path.name)
def test_a_released_data_folder_migrates_verifies_reports_the_same_and_rebuilds(archive, tmp_path):
    check(archive, tmp_path)


@pytest.mark.slow
def test_this_release_can_write_a_folder_that_it_opens(tmp_path):
    script("write", tmp_path)
    [archive] = tmp_path.glob("*.tar.xz")
    found = check(archive, tmp_path / "home")
    assert (len(found["public_keys"]), found["apps"], found["checkpoints"] > 1) == (2, [APP_KEY], True)
    assert any(report["matters"] for report in found["reports"].values())
