"""A program that does one piece of work on the whole log, and prints how many seconds it took."""

import sys
from io import StringIO

import django
from django.conf import settings
from django.core.management import call_command


def sound(some: list[list[object]]) -> int:
    from cases.log.verification import broken_links

    return sum(len(chain) for chain in some if not list(broken_links(chain)))


def work(name: str) -> None:
    from benchmarks.visitors import Visitor
    from cases.log.scanning import over_all
    from cases.people.models import Account

    if name == "hashes":
        if sum(over_all(sound)) != int(sys.argv[2]):
            sys.exit("Not every event was found sound.")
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

    print(seconds(lambda: work(sys.argv[1])))
