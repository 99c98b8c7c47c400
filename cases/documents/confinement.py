"""Strangers' files are parsed in a process of their own, where one that is built to exhaust the server cannot."""

import os
import resource
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

MEMORY = 512 * 1024 * 1024


def run_apart(module: str, *paths: Path | str, seconds: float | None = None) -> subprocess.CompletedProcess[bytes]:
    """Runs a module that needs no Django, and that begins by calling `confine`. It is killed after `seconds`."""
    command = [sys.executable, "-m", module, *(os.path.abspath(path) for path in paths)]
    root = Path(__file__).parents[2]
    return subprocess.run(command, cwd=root, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds)


def confine(*, seconds: int) -> None:
    """The system ends this process after that much processor time."""
    for limit, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_CPU, seconds), (resource.RLIMIT_AS, MEMORY)):
        # The system may have a lower limit already, or none of this kind.
        with suppress(ValueError, OSError):
            resource.setrlimit(limit, (most, most))
