import os
import re
import shutil
import subprocess
import sys
import tomllib
from fnmatch import fnmatch
from importlib.metadata import packages_distributions
from io import BytesIO
from urllib.request import urlopen

import pytest
from django.conf import settings
from pypdf import PdfReader

from tests.servers import PATIENCE

ROOT = settings.ROOT
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
SETUP = PROJECT["tool"]["setuptools"]
FOLDERS = [path for path in ROOT.iterdir() if any(fnmatch(path.name, p) for p in SETUP["packages"]["find"]["include"])]
LETTER = """
import sys
from django.utils import timezone
from cases.demo.exchange import Exchange
from cases.documents import storage
from cases.documents.models import Upload
with storage.opened(Upload.objects.get(id=Exchange(timezone.now()).upload("officer", "Exhibit A")).digest) as letter:
    sys.stdout.buffer.write(letter.read())
"""


def test_every_file_that_is_not_python_is_package_data():
    files = {path for folder in FOLDERS for path in folder.rglob("*") if path.is_file()}
    declared = {
        path for package, globs in SETUP["package-data"].items() for g in globs for path in (ROOT / package).glob(g)
    }
    assert ROOT / "templates" / "base.html" in files
    assert {path for path in files - declared if path.suffix not in (".py", ".pyc")} == set()


def test_every_dependency_is_pinned():
    pins = {line.partition("==")[0] for line in (ROOT / "requirements.txt").read_text().splitlines()}
    assert {re.match(r"[\w-]+", need)[0] for need in PROJECT["project"]["dependencies"]} - pins == set()


def test_every_package_that_is_imported_is_declared():
    source = "\n".join(path.read_text() for folder in FOLDERS for path in folder.rglob("*.py"))
    imported = set(re.findall(r"^\s*(?:from|import) (\w+)", source, re.M)) - {folder.name for folder in FOLDERS}
    needs = [*PROJECT["project"]["dependencies"], *PROJECT["project"]["optional-dependencies"]["s3"]]
    declared = {re.match(r"[\w-]+", need)[0] for need in needs} | {"botocore", "kombu", "redis"}  # These come along.
    found = {name: owners for name, owners in packages_distributions().items() if name in imported | {"csp"}}
    assert {"allauth", "csp"} <= found.keys()
    assert [n for n, owners in found.items() if not declared & {o.lower().replace("_", "-") for o in owners}] == []


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=5 * PATIENCE, **options).stdout


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_copy_serves_pages_and_sets_letters_with_the_source_gone(tmp_path, way):
    source, venv, uv = tmp_path / "source", tmp_path / "venv", (sys.executable, "-m", "uv", "--quiet")
    for folder in FOLDERS:
        shutil.copytree(folder, source / folder.name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    if way == "wheel":
        run(*uv, "build", "--wheel", "--python", sys.executable, "--out-dir", tmp_path, source)
        [package] = tmp_path.glob("*.whl")
    else:
        for step in (["init"], ["add", "."], ["commit", "-m", "Release"]):
            run("git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *step, cwd=source)
        package = f"git+file://{source}"
    run(*uv, "venv", "--python", sys.executable, venv)
    run(*uv, "pip", "install", "--python", venv, "-c", ROOT / "requirements.txt", package)
    shutil.rmtree(source)
    [installed] = venv.glob("lib/*/site-packages")
    ours = [path for folder in FOLDERS for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"]
    assert [path for path in ours if not (installed / path.relative_to(ROOT)).is_file()] == []
    duecourse, elsewhere = venv / "bin" / "duecourse", {"cwd": tmp_path, "env": {"PATH": os.environ["PATH"]}}

    letter = run(
        duecourse,
        "shell",
        "--no-imports",
        "-c",
        f"from cases.health.schema import *\nprepare_database(){LETTER}",
        **elsewhere,
    )
    assert "Exhibit A" in PdfReader(BytesIO(letter)).pages[0].extract_text()
    with subprocess.Popen([duecourse, "--port", "0"], stdout=subprocess.PIPE, text=True, **elsewhere) as server:
        try:
            site = re.search(r"http://[\d.:]+", server.stdout.readline())[0]
            page = urlopen(f"{site}/public/nfx/accuse/").read().decode()
            assert "Example Futures Exchange" in page
            assert "Password" in urlopen(f"{site}/sign-in/").read().decode()
            stylesheet = re.search(r'"/(static/[^"]+\.css)"', page)[1]
            assert urlopen(f"{site}/{stylesheet}").read() == (ROOT / "templates" / stylesheet).read_bytes()
        finally:
            server.terminate()
