"""Opens what an earlier release stored with this release's commands, as an operator who has lost the private keys."""

import gzip
import json
import sys
import tarfile
from datetime import datetime, timedelta
from pathlib import Path

import time_machine

from tests.releases.stored import browser, command, kept, relied_on, start


def _fill_postgres(backup):
    """Leaves the database as the release had it: its migrations, its rows, and nothing later."""
    from django.db import transaction

    from cases.backups import rows, schema
    from cases.backups.engines import refilling
    from cases.backups.manifest import Manifest

    with tarfile.open(backup) as tar:
        manifest = Manifest.read(tar.extractfile("manifest.json").read())
        schema.go_back_to(manifest.migrations)
        with transaction.atomic(), refilling(tables := schema.tables_at(manifest.migrations)):
            for name, model in tables.items():
                rows.load(model, manifest.tables[name], tar.extractfile(f"tables/{name}"))


def _receipt(folder, expected):
    from cases.log.vouching import proof_in, vouch

    held = vouch(*proof_in((folder / "receipt.pdf").read_bytes()))
    again = browser(expected["by"]).get(f"/receipts/{expected['digest']}/pdf/")
    return {"standing": held.standing, "same_again": vouch(*proof_in(b"".join(again))).statement == held.statement}


def _lost_from_drafts(drafts):
    pages = ((draft, browser(draft["by"]).get(draft["path"]).text) for draft in drafts)
    return [f"{draft['path']}: {text}" for draft, page in pages for text in draft["shows"] if text not in page]


def _broken_pages():
    from cases.matters.models import Matter

    roots = Matter.objects.filter(parent=None).values_list("venue", "id")
    auditors = {venue: browser(f"auditor@{venue}.example") for venue in {venue for venue, _ in roots}}
    return [str(key) for venue, key in roots if auditors[venue].get(f"/matters/{key}/").status_code != 200]


def main(release, folder, way, database=""):
    folder, expected, found = Path(folder), kept(release, "expected"), {}
    start(folder / ("home" if way == "folder" else "restored"), database)
    clock = time_machine.travel(datetime.fromisoformat(expected["at"])).start()
    if way == "backup":
        (folder / "backup").write_bytes(gzip.compress((folder / "backup.tar").read_bytes(), 1))
        found["restore"] = command("restore", folder / "backup", "--new-keys")
    elif database:
        _fill_postgres(folder / "backup.tar")
    found["verdict"] = command("verify_log")
    found["relied_on"] = relied_on(expected["days"])
    found["receipt"] = _receipt(folder, expected["receipt"])
    found["found_by_search"] = "Birch" in browser("officer@nfx.example").get("/cases/?q=birch").text
    if way == "folder" and not database:
        found["lost_from_drafts"] = _lost_from_drafts(expected["drafts"])
        found["broken_pages"] = _broken_pages()
        clock.shift(timedelta(days=90))
        command("sweep")
        found["verdict_later"] = command("verify_log")
    print(json.dumps(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
