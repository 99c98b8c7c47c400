"""Times `review_trades` on 10,000 and 100,000 rows: `.venv/bin/python benchmarks/review_trades.py [RULEBOOK…]`.

It fails if ten times the rows take more than eleven times as long.
"""

import csv
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path
from random import Random

ROOT = Path(__file__).resolve().parents[1]
SIZES, RUNS, MOST = (0, 10_000, 100_000), 3, 11
HEADER = "trade,contract,executed,requested,price,reference,kind,side,delta,quantity,book,tick"


def contracts(rulebook: str) -> list[str]:
    if rulebook == "liffe":
        return ["ZG", "YG", "ZI", "YI"]
    with (ROOT / f"rulebooks/data/contracts/{rulebook}_contracts.csv").open(encoding="utf-8") as file:
        return [row.get("chapter") or row["code"] for row in csv.DictReader(file) if row["kind"] == "future"]


def write(path: Path, rulebook: str, rows: int) -> None:
    """A third are options. Times and prices vary, so that no row's answer can be reused."""
    random, names = Random(rows), contracts(rulebook)
    with path.open("w", newline="") as file:
        out = csv.writer(file)
        out.writerow(HEADER.split(","))
        for number in range(rows):
            executed = datetime.fromisoformat("2025-03-10") + timedelta(seconds=random.randrange(200 * 86_400))
            requested = executed + timedelta(seconds=random.randrange(900))
            reference = Decimal(random.randrange(1_000, 200_000)) / 100
            price = reference + Decimal(random.randrange(-500, 500)) / 100
            book = ";".join(f"{reference + level}@{random.randrange(1, 40)}" for level in range(3))
            option = ["option", "buy", "0.45", 50, book, "0.01"] if number % 3 == 0 else [""] * 6
            out.writerow([f"T{number}", random.choice(names), executed, requested, price, reference, *option])


def seconds(path: Path, rulebook: str, rows: int) -> float:
    command = [sys.executable, ROOT / "manage.py", "review_trades", path, "--rulebook", rulebook, "--json"]
    environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    began = time.perf_counter()
    done = subprocess.run(command, env=environment | {"DUECOURSE_HOME": str(path.parent)}, capture_output=True)
    took = time.perf_counter() - began
    if done.returncode or len(json.loads(done.stdout)["trades"]) != rows:
        sys.exit(f"{rulebook}: not every row was tested. {done.stderr.decode()}")
    return took


def main() -> int:
    worst = 0.0
    print("rulebook  start-up   10,000  100,000  ratio  ratio less start-up")
    with tempfile.TemporaryDirectory() as folder:
        for rulebook in sys.argv[1:] or ("nodal", "liffe", "nfx"):
            paths = {rows: Path(folder, f"{rows}.csv") for rows in SIZES}
            for rows, path in paths.items():
                write(path, rulebook, rows)
            runs = [[seconds(path, rulebook, rows) for rows, path in paths.items()] for _ in range(RUNS)]
            empty, small, large = map(min, zip(*runs, strict=True))
            worst, net = max(worst, large / small), (large - empty) / (small - empty)
            print(f"{rulebook:8} {empty:8.2f}s {small:7.2f}s {large:7.2f}s {large / small:6.1f} {net:6.1f}", flush=True)
    print(f"Most memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024} MB")
    return int(worst > MOST)


if __name__ == "__main__":
    sys.exit(main())
