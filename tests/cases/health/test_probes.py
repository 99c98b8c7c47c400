import socket
from datetime import date, timedelta

import pytest
import time_machine
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.test import Client
from django.test.utils import CaptureQueriesContext

from cases import jobs
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import sweep
from cases.health.schema import prepare_database
from cases.notifications.models import Mail
from cases.notifications.outbox import MOST_TRIES, deliver
from cases.refusals import Refusal
from tests.cases.health.readings import readings
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import served

TOKEN = "t" * 32


@pytest.fixture
def scrape(settings, db):
    settings.METRICS_TOKEN = TOKEN

    def scrape(now):
        with time_machine.travel(now.timestamp(), tick=False):
            return readings(Client().get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"}).text)

    return scrape


def test_a_monitor_is_answered_by_any_address_over_plain_http(db, settings):
    settings.SECURE_SSL_REDIRECT = True
    answers = [Client().get(path, headers={"Host": "web:8000"}) for path in ("/healthz", "/readyz")]
    assert [(answer.status_code, answer.text) for answer in answers] == [(200, "alive\n"), (200, "ready\n")]
    assert Client().post("/readyz").status_code == 405


def test_the_site_is_not_ready_on_an_earlier_or_later_releases_tables(db):
    record = MigrationRecorder(connection)
    record.record_applied("cases", "9999_future")
    assert Client().get("/readyz").status_code == 503
    with pytest.raises(Refusal, match=r"later release .* \(9999_future\)"):
        prepare_database()
    record.migration_qs.filter(app="cases").delete()
    assert "not migrated" in Client().get("/readyz").text


def test_metrics_open_to_their_token_and_to_no_account(exchange, settings):
    assert Client().get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404
    settings.METRICS_TOKEN = TOKEN
    administrator = Visitor(exchange, "administrator")
    for headers in ({}, administrator.token, {"Authorization": "Bearer é"}, {"Authorization": f"Basic {TOKEN}"}):
        assert administrator.client.get("/metrics", headers=headers).status_code == 401


def test_metrics_show_a_stopped_sweep_and_its_recovery(exchange, scrape):
    served(exchange)
    assert scrape(exchange.now)["sweep_age_seconds"] == float("inf")
    passes = Deadline.objects.get(name="answer").passes_at
    sweep(passes - timedelta(seconds=60))

    late = scrape(passes + timedelta(seconds=30))
    assert [late[name] for name in ("sweep_age_seconds", "deadlines_unswept", "deadlines_unswept_age_seconds")] == [
        90,
        1,
        30,
    ]
    sweep(passes + timedelta(seconds=30))
    assert scrape(passes + timedelta(seconds=30))["deadlines_unswept"] == 0


def test_metrics_follow_mail_from_waiting_to_failed(exchange, scrape, settings):
    served(exchange)
    queued = Mail.objects.count()
    first = Mail.objects.earliest("queued_at").queued_at
    waiting = scrape(first + timedelta(days=9))
    assert (waiting["outbox_waiting"], waiting["outbox_waiting_age_seconds"]) == (queued, 9 * 86400)

    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        settings.EMAIL_HOST, settings.EMAIL_PORT = closed.getsockname()
        for week in range(queued * MOST_TRIES):
            deliver(exchange.on(date(2025, 7, 1) + timedelta(weeks=week)).now)
    after = scrape(exchange.now)
    assert (after["outbox_waiting"], after["outbox_failed"]) == (0, queued)
    assert queued > 0


@pytest.mark.django_db(transaction=True)
def test_each_jobs_failures_and_last_success_are_kept(exchange, scrape, settings, tmp_path):
    settings.HOME = tmp_path
    (tmp_path / "search.lock").mkdir()
    with time_machine.travel(exchange.now.timestamp(), tick=False):
        for job in ("index", "index", "sweep"):
            jobs.run(job=job)
    found = scrape(exchange.now)
    assert [found[f"job_failures_total {job}"] for job in ("index", "sweep")] == [2, 0]
    succeeded = [found[f"job_last_success_timestamp_seconds {job}"] for job in ("index", "sweep")]
    assert succeeded == [0, exchange.now.timestamp()]


def test_no_metric_reads_the_whole_of_a_table_that_grows(exchange, scrape):
    with CaptureQueriesContext(connection) as queries:
        scrape(exchange.now)
    plans = []
    with connection.cursor() as cursor:
        explain = "EXPLAIN QUERY PLAN"
        if connection.vendor == "postgresql":
            explain = "SET LOCAL enable_seqscan = off; EXPLAIN"
        for query in [query["sql"] for query in queries if "COUNT" in query["sql"]]:
            for statement in f"{explain} {query}".split(";"):
                cursor.execute(statement)
            plans.append(str(cursor.fetchall()))
    indexes = ("deadlines_to_", "mail_to_deliver", "mail_in_trouble", "webhooks_to_deliver", "webhooks_given_up")
    assert [plan for index, plan in zip(indexes, plans, strict=True) if index not in plan] == []
