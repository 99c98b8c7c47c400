"""The `duecourse` command, which `manage.py` and `./run` also call."""

import os
import sys
from io import TextIOWrapper
from pathlib import Path

from django.core.management import execute_from_command_line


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
        for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DUECOURSE_URL"):
            os.environ.pop(name, None)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    execute_from_command_line([program, *arguments])
