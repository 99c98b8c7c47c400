"""Respondents file during a long import, two changes of calendar and a backlog of mail. It is timed, so it is no test.

    .venv/bin/python -m tests.faults.congestion [--cases 5000] [--sqlite]

It exits 1 if a filing is stamped more than a second after it was sent, or a sweep is more than two turns late.
"""

import argparse
import json
import os
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import UTC, datetime
from itertools import pairwise
from pathlib import Path
from statistics import median

import django
from django.core.files.uploadedfile import SimpleUploadedFile

from tests import servers
from tests.faults.days import DAYS, FIRST
from tests.faults.hosting import Site
from tests.faults.services import free_port

FIRMS = ("Alder", "Birch", "Cedar", "Dogwood")
TURN, PAUSE = 5, 1  # Seconds between sweeps, and between one firm's filings.
BACKLOG = 2000


def start(site, servers_used, *, sqlite):
    smtp = free_port()
    site.environment.update(EMAIL_URL=f"smtp://127.0.0.1:{smtp}", DUECOURSE_JOB_SECONDS=str(TURN))
    if not sqlite:
        site.environment.update(
            DATABASE_URL=servers_used.enter_context(servers.postgres_database()),
            DUECOURSE_QUEUE=servers_used.enter_context(servers.redis_queue()),
            REDIS_URL=servers.REDIS_URL,
        )
    servers_used.callback(site.close)
    site.open(*FIRMS)
    site.run("manage.py", "shell", "-c", f"from tests.faults.opening import queue_mail; queue_mail({BACKLOG})")
    maildir = ("-c", "tests.faults.mail_server.Slow", site.home / "inbox")
    site.python("smtp", "aiosmtpd", "--nosetuid", "--listen", f"127.0.0.1:{smtp}", *maildir, port=smtp)
    site.ports.append(port := free_port())
    site.command("web", "serve" if sqlite else "web", "--port", port, port=port)
    for name in () if sqlite else ("worker", "beat"):
        site.command(name, name)
    for service in site.services.values():
        service.wait()
    until(site, "SELECT 1 FROM cases_heartbeat WHERE job = 'sweep'")


def until(site, query):
    while not site.query(query):
        site.check()
        time.sleep(0.5)


def file_until(stop, caller):
    """For each filing: its receipt, when it was sent, and how long its answer took."""
    filings, paper = [], caller.filing(subject="A ledger")
    while not stop.wait(PAUSE):
        sent = time.time()
        answer = caller.act(f"matters/{caller.matter}/actions/file_document", paper, f"filing {len(filings)}")
        assert answer.status == 200, answer
        filings.append((json.loads(answer.content)["receipt"], sent, time.time() - sent))
    return filings


def watch_until(stop, site):
    """When each sweep was seen to have finished."""
    seen = {}
    while not stop.wait(0.25):
        seen.setdefault(site.query("SELECT at FROM cases_heartbeat WHERE job = 'sweep'")[0], time.time())
    return [*seen.values(), time.time()]


def close(secretary, day):
    began, page = time.time(), secretary.send("GET", "/venues/nfx/closed-days/")
    [form] = (form for form in page.markup.forms if "reason" in form.values)
    answer = secretary.post(form.address, form.values | {"day": str(day), "closed": "yes", "reason": "A storm"})
    assert answer.status == 302, answer
    return time.time() - began


def congest(site, cases):
    """Every imported case has its time to answer running, so each closed day moves them all."""
    served, secretary, took = DAYS[FIRST - 3], site.caller("secretary"), {}
    rows = (
        f"old-{n},{served},issue_charges,Firm {n} LLC,\nold-{n},{served},serve_charges,,mail\n" for n in range(cases)
    )
    docket = SimpleUploadedFile("docket.csv", f"case,date,action,party,method\n{''.join(rows)}".encode())
    page = secretary.send("GET", "/venues/nfx/imports/")
    [form] = (form for form in page.markup.forms if "kind" in form.values)
    began = time.time()
    job = secretary.post(form.address, form.values | {"kind": "docket", "file": docket}).response["Location"]
    until(site, "SELECT 1 FROM cases_importjob WHERE stage <> 'checking'")
    took["Checking the docket"], began = time.time() - began, time.time()
    secretary.press(secretary.send("GET", job), "Import")
    while not (progress := list(site.home.glob("imports/*/progress"))) or int(progress[0].read_text()) < cases // 5:
        time.sleep(0.05)
    took["Closing a day during the import"] = close(secretary, DAYS[FIRST + 5])
    until(site, "SELECT 1 FROM cases_importjob WHERE stage <> 'storing'")
    assert site.query("SELECT stage, problem FROM cases_importjob") == [("stored", "")]
    took["Storing the docket"], began = time.time() - began, time.time()
    took["Closing a day after it"] = close(secretary, DAYS[FIRST + 6])
    until(site, "SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM cases_pendingrecount)")
    took["Counting every case again"] = time.time() - began
    due = "SELECT due, count(*) FROM cases_deadline d JOIN cases_case c ON c.id = d.case_id"
    [(day, counted)] = site.query(f"{due} WHERE c.imported AND d.name = 'answer' GROUP BY due")
    assert (str(day), counted) == (str(DAYS[FIRST - 3 + 15 + 2]), cases)
    return took


def report(site, took, filings, sweeps):
    offset = float((site.home / "clock").read_text())
    stamps = dict(site.query("SELECT hash, recorded_at FROM cases_event WHERE type = 'DocumentFiled'"))
    stamps = {key: datetime.fromisoformat(str(at)) for key, at in stamps.items()}
    stamps = {key: at.replace(tzinfo=at.tzinfo or UTC).timestamp() - offset for key, at in stamps.items()}
    lags, answers = [stamps[receipt] - sent for receipt, sent, _ in filings], sorted(row[2] for row in filings)
    late = max(after - before for before, after in pairwise(sweeps)) / TURN - 1
    mail = dict(site.query("SELECT status, count(*) FROM cases_mail GROUP BY status"))
    for work, seconds in took.items():
        print(f"{work}: {seconds:.1f} s")
    print(f"Filings: {len(filings)}, stamped {min(lags):.3f} to {max(lags):.3f} s after they were sent")
    p95 = answers[len(answers) * 19 // 20]
    print(f"Answered in: median {median(answers):.2f} s, p95 {p95:.2f} s, most {answers[-1]:.2f} s")
    print(f"Sweeps: {len(sweeps) - 1}, one each {TURN} s, at most {late:.2f} turns late")
    print(f"Load: {os.getloadavg()[1]:.1f} on {os.cpu_count()} cores")
    print(f"Mail: {mail}. Events verified: {site.verify_log():,}")
    return max(lags) <= 1 and late <= 2


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=5000, help="More than 500, so that the import is a long job.")
    parser.add_argument("--sqlite", action="store_true", help="With `serve` alone, in place of PostgreSQL and Celery.")
    options, stop = parser.parse_args(), threading.Event()
    with ExitStack() as stack:
        site = Site(Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="duecourse-congestion-"))))
        start(site, stack, sqlite=options.sqlite)
        with ThreadPoolExecutor(len(FIRMS) + 1) as pool:
            filers = [pool.submit(file_until, stop, site.caller(firm)) for firm in FIRMS]
            sweeps = pool.submit(watch_until, stop, site)
            try:
                took = congest(site, options.cases)
            finally:
                stop.set()
        return int(not report(site, took, [row for filer in filers for row in filer.result()], sweeps.result()))


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    sys.exit(main())
