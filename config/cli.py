"""The `duecourse` command, which `manage.py` and `./run` also call."""

import os
import sys
from importlib import import_module
from io import TextIOWrapper
from pathlib import Path

from django.core.management import execute_from_command_line

from config.environment import Misconfigured

MISCONFIGURED = 2  # Like any wrong call. The systemd units do not restart after it.
REAL_SERVICES = ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DUECOURSE_URL", "DUECOURSE_DOCUMENTS_URL")


def main() -> None:
    program, *arguments = sys.argv
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Not every terminal has “ or §.
    if not arguments or arguments[0].startswith(("--port", "--host")):
        arguments.insert(0, "serve")
    if arguments[0] == "verify_export":
        # Loading the settings would make a data folder, and this runs away from the site.
        from cases.management.commands.verify_export import Command

        Command().run_from_argv([program, *arguments])
        return
    if arguments[0] == "demo":
        # Settings are read once, so the demo's own folder is chosen before they load.
        home = Path(os.environ.get("DUECOURSE_HOME") or ".duecourse")
        os.environ.update(DUECOURSE_HOME=str(home / "demo"), DUECOURSE_DEMO="1")
        # Production refuses the demo, and should give that as its only reason.
        for name in () if os.environ.get("DUECOURSE_ENV", "").strip() == "production" else REAL_SERVICES:
            os.environ.pop(name, None)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except (Misconfigured, SystemExit) as refusal:  # The settings of sign-in refuse by exiting.
        print(refusal, file=sys.stderr)
        sys.exit(MISCONFIGURED)
    execute_from_command_line([program, *arguments])
