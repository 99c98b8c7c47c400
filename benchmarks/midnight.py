"""10,000 answers fall due at once. Two Celery workers enter the defaults, while a respondent files over HTTP."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from functools import partial
from http.client import HTTPConnection
from itertools import cycle
from random import Random
from statistics import median

from django.conf import settings
from django.db.models import Exists, OuterRef, Q, QuerySet

from benchmarks.exchange.copying import Original
from benchmarks.exchange.growing import add_copies, analyse
from benchmarks.figures import Exchanges, Figure, ms, p95, seconds
from benchmarks.visitors import Visitor
from cases.deadlines.events import DeadlinePassed
from cases.deadlines.models import Deadline, Status
from cases.deadlines.sweep import sweep
from cases.documents.models import Upload
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.log.rebuilding import rebuild
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.people.models import Account

DUE, IDLE_FILINGS, PAUSE, PATIENCE = 10_000, 100, 0.1, 1800


def _filings() -> Iterator[tuple[Visitor, str, dict[str, object]]]:
    """By respondents whose own deadlines are not among those that pass."""
    sample = Upload.objects.earliest("uploaded_at", "id")
    stored = {name: getattr(sample, name) for name in ("filename", "digest", "size", "uploaded_at")}
    for matter in Matter.objects.filter(kind="charges", state="answered").order_by("id")[:20]:
        account = Account.objects.get(people__roles__party=matter.party_id)
        data = {"subject": "A brief", "attachments": [str(Upload.objects.create(account=account, **stored).id)]}
        yield Visitor(account), f"/api/matters/{matter.id}/actions/file_document/", data


def _next_in_its_case(answers: QuerySet[Deadline]) -> Deadline:
    """Of a short case against one firm, so that its copies have nothing else to do first."""
    others = Deadline.objects.filter(case=OuterRef("case"), status=Status.OPEN).exclude(id=OuterRef("id"))
    sooner = others.filter(Q(passes_at__lt=OuterRef("passes_at")) | Q(name="answer"))
    return answers.filter(case__kind="charges").alias(late=Exists(sooner)).earliest("late", "case__length", "id")


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    from config.celery import app

    with exchanges.small.scratch() as site:
        answers = Deadline.objects.filter(name="answer", status=Status.OPEN)
        answer = _next_in_its_case(answers)
        original = Original(CaseFile.many(Case.objects.filter(id=answer.case_id)), settings.NOW)
        add_copies([(0, original)] * DUE, Random(-exchanges.seed - 1), ending="z")
        rebuild()
        sweep(answer.passes_at - timedelta(seconds=1))
        analyse()
        passing = answers.filter(passes_at=answer.passes_at)
        due, filings = set(passing.values_list("id", flat=True)), cycle(list(_filings()))
        night = {"BENCHMARK_NOW": (answer.passes_at + timedelta(seconds=1)).isoformat()}
        worker = partial(site.running, "worker", "--processes", "1", **night)
        with site.serving(**night) as port, closing(HTTPConnection("127.0.0.1", port)) as line, worker(), worker():

            def file() -> float:
                visitor, address, data = next(filings)
                time.sleep(PAUSE)
                return seconds(partial(visitor.over_http, line, address, data))

            idle, busy, began = [file() for _ in range(2 * IDLE_FILINGS)][IDLE_FILINGS:], [], time.monotonic()
            # Beat would send the second a tick later.
            for _ in range(2):
                app.send_task("duecourse.run", kwargs={"job": "sweep"})
                busy += [file() for _ in range(5)]
            while passing.exists() and time.monotonic() < began + PATIENCE:
                busy += [file() for _ in range(5)]
            took = time.monotonic() - began
        passed = StoredEvent.objects.filter(type=DeadlinePassed.__name__, occurred_at=answer.passes_at)
        times = Counter(vars(event_of(row))["deadline"] for row in passed)
        once = sum(times[deadline] == 1 for deadline in due)
    work = f"Filing, while {once:,} of {len(due):,} deadlines are each applied once, in {took:.0f} s"
    for name, figure in (("median", median), ("p95", p95)):
        measured, against = f"{name} {ms(figure(busy))}", f"idle {ms(figure(idle))}"
        yield Figure(work, measured, against, figure(busy) / figure(idle), most=3, sound=once == len(due) >= DUE)
