"""A program that does one piece of work on the whole log, and prints its seconds and its peak megabytes."""

import re
import sys
from io import StringIO
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command


def work(name: str) -> None:
    from benchmarks.visitors import Visitor
    from cases.log.scanning import chains
    from cases.log.verification import broken_links
    from cases.people.models import Account

    if name == "hashes":
        if any(list(broken_links(chain)) for some in chains() for chain in some):
            sys.exit("A chain is broken.")
    elif name == "list":
        Visitor(Account.objects.get(email="auditor@nfx.example")).in_process("/cases/?as=csv")
    elif name == "export_log":
        (path := settings.HOME / "export.zip").unlink(missing_ok=True)
        call_command(name, str(path), stdout=StringIO())
        path.unlink()
    else:
        call_command(name, stdout=StringIO())


if __name__ == "__main__":
    django.setup()
    from benchmarks.figures import seconds

    took = seconds(lambda: work(sys.argv[1]))
    # Not `getrusage`, which counts what the parent held when it forked.
    [peak] = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    print(took, int(peak) / 1024)
