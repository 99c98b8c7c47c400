"""What production refuses to start with."""

import os
from contextlib import suppress
from glob import escape, glob
from pathlib import Path

from config.environment import Environment


def check_production(given: Environment, *, home: Path, site: str, on_sqlite: bool) -> None:
    if not site.startswith("https:"):
        given.fault("DUECOURSE_URL", "must be the site's https:// address, or passwords and cases travel in the clear.")
    if not given.text("DUECOURSE_PROXIES"):
        given.fault("DUECOURSE_PROXIES", "must say how many proxies stand before the site. With one for TLS, set 1.")
    if not os.path.isabs(given.text("DUECOURSE_HOME")):
        given.fault("DUECOURSE_HOME", "must be a full path, or a process started elsewhere would make keys of its own.")
    if on_sqlite and not given.flag("DUECOURSE_ALLOW_SQLITE"):
        given.fault(
            "DATABASE_URL", "must name PostgreSQL. To accept SQLite's one writer, set DUECOURSE_ALLOW_SQLITE=1."
        )
    if not given.text("EMAIL_URL"):
        given.fault("EMAIL_URL", "must name a mail server, or no one is told of a deadline.")
    if not given.text("EMAIL_FROM"):
        given.fault("EMAIL_FROM", "must be an address that your mail server may send from.")
    if given.flag("DUECOURSE_DEMO"):
        given.fault("The demo", "lets anyone sign in as anyone. Unset DUECOURSE_DEMO, or run it outside production.")
    if exposed := _exposed(home / "keys"):
        given.fault("The keys", f"are open to other users ({', '.join(exposed)}). Run: chmod -R go= {home / 'keys'}")


def _exposed(keys: Path) -> list[str]:
    names = []
    for path in (keys, *map(Path, sorted(glob(f"{escape(str(keys))}/*")))):
        # A process that starts beside this one may have a draft there for a moment.
        with suppress(OSError):
            if path.stat().st_mode & 0o077:
                names.append(path.name)
    return names
