"""`./run benchmark`: makes two exchanges, measures each kind of work, and prints a table. Exit 1 if any falls short."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

import django

PARTS = ("pages", "load", "actions", "importing", "sweeping", "midnight", "replaying")


def main() -> int:
    parser = argparse.ArgumentParser("./run benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"Any of {', '.join(PARTS)}. By default, all.")
    parser.add_argument("--cases", type=int, default=100_000, help="In the large exchange. The small one has 1,000.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--postgres", default="postgres:///postgres", help="Its user must be able to create databases.")
    parser.add_argument("--redis", default="redis://127.0.0.1:6379/0")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="Keep the exchanges, to use them in the next run.")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"There is no part “{unknown.pop()}”. Use any of {', '.join(PARTS)}.")
    if options.cases <= 1000:
        parser.error("--cases must be more than 1,000, which the small exchange has.")
    home = (options.keep or Path(tempfile.mkdtemp(prefix="duecourse-benchmark-"))).resolve()
    for name in [name for name in os.environ if name.startswith(("DUECOURSE_", "EMAIL_", "OIDC_"))]:
        del os.environ[name]
    os.environ.update(DJANGO_SETTINGS_MODULE="benchmarks.settings", DUECOURSE_HOME=str(home))
    os.environ.update(DATABASE_URL=options.postgres, REDIS_URL=options.redis, DUECOURSE_QUEUE=f"benchmark{os.getpid()}")
    django.setup()
    from benchmarks.running import run

    try:
        return run(options.parts or PARTS, options.cases, options.seed, keep=bool(options.keep))
    finally:
        if not options.keep:
            shutil.rmtree(home)


if __name__ == "__main__":
    sys.exit(main())
