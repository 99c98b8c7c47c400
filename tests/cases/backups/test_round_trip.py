"""By real commands, each in a process of its own."""

import json
import shutil
import stat

import pytest

from cases.backups.rows import columns_of
from cases.backups.schema import tables_at
from tests.cases.backups.repacking import manifest_of, packed, unpacked, with_manifest
from tests.cases.backups.site import Site
from tests.servers import postgres_database

USE = ("-m", "tests.cases.backups.site", "use")


@pytest.fixture(scope="module")
def report(original):
    found = original.report()
    assert [(m["party"], m["kind"]) for m in found["matters"]] == [("Alder Trading LLC", "charges")]
    return found


def rows_in(files):
    """JSON columns are parsed, as PostgreSQL orders their keys its own way."""

    def parsed(value):
        try:
            return json.loads(value) if isinstance(value, str) and value.startswith(("{", "[")) else value
        except ValueError:  # Plain text can begin with a bracket too.
            return value

    tables = {name: data for name, data in files.items() if name.startswith("tables/") and name != "tables/cases_read"}
    return {
        name: sorted(([*map(parsed, json.loads(line))] for line in data.splitlines()), key=lambda row: str(row[0]))
        for name, data in tables.items()
    }


def test_sqlite_is_restored_to_an_empty_folder(original, report, tmp_path):
    assert stat.S_IMODE(original.backup.stat().st_mode) == 0o600
    site = Site(tmp_path)
    restored = site.run("restore", original.backup, "--sha256", original.saved["sha256"])
    assert (restored["ok"], restored["events"]) == (True, original.saved["events"])
    assert site.report() == report
    used = site.python(*USE)
    assert (used["hits"], used["guarded"]) == (1, ["StoredEvent", "Read"])
    for name in ("keys/signing.key", "keys/django.key", "rulebooks/prairie.yaml", "checkpoints/README"):
        assert (tmp_path / name).read_bytes() == (original.home / name).read_bytes()
        assert stat.S_IMODE((tmp_path / name).stat().st_mode) == 0o600


def test_sqlite_moves_to_postgres_which_is_then_backed_up_wiped_and_restored(original, report, tmp_path):
    home, second = tmp_path / "home", tmp_path / "second.tar.gz"
    with postgres_database() as url:
        Site(home, url).run("restore", original.backup)
        Site(home, url).run("backup", second)
    assert manifest_of(unpacked(second))["engine"] == "postgresql"
    assert rows_in(unpacked(second)) == rows_in(unpacked(original.backup))
    shutil.rmtree(home)
    with postgres_database() as url:
        site = Site(home, url)
        site.run("restore", second)
        assert site.report() == report
        used = site.python(*USE)
        assert (used["hits"], used["guarded"]) == (1, ["StoredEvent", "Read"])


def as_before_the_log_of_reads(files):
    """The same rows, in only the tables and columns that the first three migrations made."""
    manifest = manifest_of(files)
    migrations = [
        (app, name)
        for app, name in manifest["migrations"]
        if app in ("auth", "contenttypes", "sessions") or (app == "cases" and name < "0004")
    ]
    older, tables = {name: data for name, data in files.items() if not name.startswith("tables/")}, {}
    for table, model in tables_at(migrations).items():
        tables[table] = manifest["tables"][table] | {"columns": columns_of(model)}
        if table == "cases_passage":  # It had another shape, and a migration drops it.
            tables[table]["rows"], older[f"tables/{table}"] = 0, b""
            continue
        places = [manifest["tables"][table]["columns"].index(column) for column in columns_of(model)]
        rows = map(json.loads, files[f"tables/{table}"].splitlines())
        older[f"tables/{table}"] = "".join(f"{json.dumps([row[at] for at in places])}\n" for row in rows).encode()
    assert "cases_read" not in tables
    return with_manifest(older, migrations=migrations, tables=tables)


@pytest.mark.parametrize("engine", ["sqlite", "postgresql"])
def test_an_older_releases_backup_is_loaded_as_it_was_and_then_migrated(original, report, tmp_path, engine):
    older = packed(tmp_path / "older.tar.gz", as_before_the_log_of_reads(unpacked(original.backup)))
    with postgres_database() as url:
        site = Site(tmp_path / "home", url if engine == "postgresql" else "")
        assert site.run("restore", older)["ok"]
        assert site.report() == report
        site.python("-m", "tests.cases.backups.site", "index")
        assert site.python(*USE)["hits"] == 1
