import json
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from unittest.mock import patch

from django.core.management import execute_from_command_line


def call(*arguments):
    """Runs a command as the shell would, in this process. Gives its exit status, output and errors."""
    out, errors = StringIO(), StringIO()
    # A command closes the database when it ends, which would lose the test's transaction.
    with redirect_stdout(out), redirect_stderr(errors), patch("django.core.management.base.connections"):
        try:
            execute_from_command_line(["duecourse", *map(str, arguments)])
        except SystemExit as stop:
            return stop.code, out.getvalue(), errors.getvalue()
    return 0, out.getvalue(), errors.getvalue()


def call_json(*arguments):
    status, out, _ = call(*arguments, "--json")
    return status, json.loads(out)
