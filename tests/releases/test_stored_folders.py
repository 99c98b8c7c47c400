import json
import lzma
import subprocess
import sys
import tarfile

import pytest

from tests.releases.folder import HERE

pytestmark = pytest.mark.standalone


@pytest.mark.parametrize("archive", sorted(HERE.glob("*.tar.xz")), ids=lambda path: path.name)
def test_a_released_data_folder_migrates_verifies_reports_the_same_and_rebuilds(archive, tmp_path):
    expected = json.loads(lzma.decompress(archive.with_name(archive.name.replace(".tar.", ".json.")).read_bytes()))
    with tarfile.open(archive) as tar:
        tar.extractall(tmp_path, filter="data")
    command = [sys.executable, "-m", "tests.releases.folder", "read", tmp_path, *expected["reports"]]
    done = subprocess.run(command, cwd=HERE.parents[1], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == {"found": expected, "rebuilt_the_same": True}
