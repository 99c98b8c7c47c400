"""Every server is killed while clients file and deadlines fall due. docs/faults.md says how to run it at full size."""

import json
import mailbox
import os
import re
import time
from collections import Counter, defaultdict

import psycopg
import pytest
import redis

from tests.faults.days import FIRST, REMINDED_BEFORE, TO_ANSWER, morning, number_of
from tests.faults.services import Postgres, Service, free_port, program
from tests.faults.traffic import Traffic
from tests.servers import eventually

ACTIONS = int(os.environ.get("FAULT_RUN_ACTIONS", "100"))
ROUNDS = min(1 + ACTIONS // 2500, 5)
FIRMS = ("Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Ginkgo", "Hazel")
SWEPT = (
    "SELECT max(recorded_at) AS at FROM cases_event WHERE source = 'clock' "
    "UNION SELECT at FROM cases_heartbeat WHERE job = 'sweep'"
)


@pytest.fixture
def cluster(site, open_folder):
    database = site.add("postgres", Postgres(open_folder / "data", site.log("postgres")))
    broker, smtp = free_port(), free_port()
    command = [program("redis-server"), "--bind", "127.0.0.1", "--port", broker, "--save", "", "--dir", site.home]
    site.add("redis", Service(command, site.log("redis"), broker))
    maildir = ("-c", "tests.faults.mail_server.Forgetful", site.home / "inbox")
    site.python("smtp", "aiosmtpd", "--nosetuid", "--listen", f"127.0.0.1:{smtp}", *maildir, port=smtp)
    site.environment.update(
        DATABASE_URL=database.url,
        REDIS_URL=f"redis://127.0.0.1:{broker}/0",
        EMAIL_URL=f"smtp://127.0.0.1:{smtp}",
        DUECOURSE_JOB_SECONDS="1",
    )
    for service in site.services.values():
        service.wait()
    site.open(*FIRMS)
    for number in (0, 1):
        site.web(f"web{number}")
        site.command(f"worker{number}", "worker", "--processes", 1)
    site.command("beat", "beat")
    for service in site.services.values():
        service.wait()
    return site


class Faults:
    """Each strikes just as a new day's reminders and defaults fall due, and returns once it is mended."""

    def __init__(self, site, traffic):
        self.site, self.traffic, self.done = site, traffic, Counter()

    def round(self, number):
        return [
            lambda: self.web(f"web{number % 2}"),
            lambda: self.worker(f"worker{number % 2}"),
            self.beat,
            self.redis,
            self.empty_redis,
            self.smtp,
            self.postgres,
        ]

    def kill(self, name):
        service = self.site.services[name]
        service.kill()
        self.done[f"{name.rstrip('01')} killed"] += 1
        return service

    def broker(self):
        return redis.Redis.from_url(self.site.environment["REDIS_URL"])

    def felt(self, mishap):
        before = self.traffic.mishaps.count(mishap)
        eventually(lambda: self.traffic.check() or self.traffic.mishaps.count(mishap) > before, mishap)

    def filing_goes_on(self, subject):
        """By the portal and by the API."""
        hazel = self.site.caller("Hazel")
        assert hazel.press(hazel.checked(subject=subject), "Confirm").address.startswith("/receipts/")
        filing = hazel.filing(subject=subject)
        assert hazel.act(f"matters/{hazel.matter}/actions/file_document", filing, subject).status == 200
        assert len(self.site.query(f"SELECT 1 FROM cases_event WHERE payload LIKE '%\"{subject}\"%'")) == 2

    def web(self, name):
        dead = self.kill(name)
        self.felt("no connection")
        dead.start().wait()

    def worker(self, name):
        """Once the day's sweep has begun, so that it or the mail that it queues is likely to be cut short."""
        eventually(lambda: max(self.site.query(SWEPT))[0] >= morning(self.site.day), "a sweep")
        self.kill(name).start()

    def beat(self):
        self.kill("beat").start()

    def redis(self):
        """While the workers are held up, with ticks that they have taken and not begun."""
        with self.broker() as broker, psycopg.connect(self.site.environment["DATABASE_URL"]) as database:
            database.execute("LOCK cases_heartbeat IN EXCLUSIVE MODE")
            blocked = "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'cases_heartbeat'::regclass"
            patiently(lambda: self.site.query(blocked), "a worker to be held up")
            patiently(lambda: any(broker.hlen(key) > 2 for key in broker.keys("*unacked")), "ticks to pile up")
            dead = self.kill("redis")
        self.filing_goes_on(f"With no Redis on day {self.site.day}")
        dead.start().wait()

    def empty_redis(self):
        with self.broker() as broker:
            assert broker.info()["process_id"] == self.site.services["redis"].process.pid
            eventually(broker.dbsize, "Redis to hold something")
            broker.flushall()
        self.done["redis emptied"] += 1

    def smtp(self):
        """Between taking a message and saying so, which leaves the product no choice but to send it again."""
        (stall := self.site.home / "inbox" / "stall").touch()
        eventually(lambda: self.traffic.check() or not stall.exists(), "a message to be taken")
        dead = self.kill("smtp")
        self.filing_goes_on(f"With no mail on day {self.site.day}")
        eventually(lambda: self.site.query("SELECT 1 FROM cases_mail WHERE error LIKE '%refused%'"), "mail to fail")
        dead.start().wait()

    def postgres(self):
        hazel = self.site.caller("Hazel")
        checked = hazel.checked(subject=f"Day {self.site.day}")
        dead = self.kill("postgres")
        self.felt("503")
        for page in (hazel.send("GET", "/"), hazel.press(checked, "Confirm")):
            assert page.status == 503 and "The database is not answering" in page and "reload this page" in page
        dead.start().wait()
        assert hazel.press(checked, "Confirm").address.startswith("/receipts/")
        assert dead.log.read_text().count("automatic recovery in progress") == self.done["postgres killed"]


def wait_for_the_sweep(site):
    """The product sends one reminder for all that it has missed, so no day is left until a worker has seen to it."""
    swept = f"SELECT 1 FROM cases_heartbeat WHERE job = 'sweep' AND at >= '{morning(site.day)}'"
    due = f"SELECT 1 FROM cases_deadline WHERE status = 'open' AND least(remind_at, passes_at) <= '{morning(site.day)}'"
    patiently(lambda: site.check() or (site.query(swept) and not site.query(due)), f"the sweep of day {site.day}")


def patiently(found, what):
    eventually(lambda: found() or time.sleep(0.2), what)


def wait_for_the_mail(site):
    """The clock is put on by hours, past any lease or retry, and stays within the day."""
    for hours in range(1, 12):
        site.set_day(site.day, hours)
        waiting = "SELECT count(*) FROM cases_mail WHERE status = 'waiting'"
        while (left := site.query(due := f"{waiting} AND next_try <= '{morning(site.day, hours)}'")) != [(0,)]:
            patiently(lambda due=due, left=left: site.query(due) != left, "mail to go")
        time.sleep(0.3)
        if site.query(waiting) == [(0,)]:
            return


def check_actions(site, acknowledged):
    rows = site.query("SELECT hash, action, payload, document_digests FROM cases_event WHERE payload LIKE '%marker%'")
    entered = defaultdict(list)
    for receipt, action, payload, documents in rows:
        entered[json.loads(payload)["note"]].append((receipt, action, documents))
    assert entered.keys() == {one.marker for one in acknowledged}
    for one in acknowledged:
        [(receipt, action, documents)] = entered[one.marker]
        assert (receipt, action) == (one.receipt, one.action) and one.document in documents


def check_mail(site):
    """Returns one copy of each message, and how many came again."""
    copies = defaultdict(list)
    for message in mailbox.Maildir(site.home / "inbox"):
        copies[message["Message-ID"]].append((message["To"], message["Subject"], message.get_payload()))
    assert site.query("SELECT status, error FROM cases_mail WHERE status <> 'sent'") == []
    assert copies.keys() == {f"<{id}@duecourse>" for [id] in site.query("SELECT id FROM cases_mail")}
    assert all(len(set(same)) == 1 for same in copies.values())
    return [same[0] for same in copies.values()], sum(len(same) - 1 for same in copies.values())


def check_deadlines(site, unanswered, mail):
    """Returns how many reminders to answer, and how many defaults, the calendar called for."""
    events = defaultdict(list)
    for matter, kind, at, payload in site.query(
        "SELECT m.id, e.type, e.occurred_at, e.payload FROM cases_event e JOIN cases_matter m USING (case_id) "
        "WHERE m.parent_id IS NULL AND (e.source = 'clock' OR e.action = 'serve_charges') ORDER BY e.sequence"
    ):
        events[str(matter), kind, json.loads(payload).get("deadline")].append(at)
    answers = site.query("SELECT matter_id, id, started_at FROM cases_deadline WHERE name = 'answer'")
    reminded = Counter(
        (to, re.search(r"/matters/(.{36})/", body)[1]) for to, subject, body in mail if subject.startswith("Reminder")
    )
    reminders = defaults = 0
    assert unanswered.keys() <= {str(matter) for matter, _, _ in answers}
    for matter, deadline, served in ((str(matter), str(deadline), at) for matter, deadline, at in answers):
        due, silent = number_of(served) + TO_ANSWER, matter in unanswered
        days = sorted({max(due - days, FIRST) for days in REMINDED_BEFORE if silent and due - days <= site.day})
        assert [*map(number_of, events[matter, "ReminderSent", deadline])] == days
        defaulted = silent and due < site.day
        assert len(events[matter, "DefaultEntered", None]) == defaulted
        if silent:
            assert reminded[f"{unanswered[matter].lower()}@nfx.example", matter] == len(days)
        reminders, defaults = reminders + len(days), defaults + defaulted
    assert all(len(times) == 1 for (_, kind, _), times in events.items() if kind == "DeadlinePassed")
    return reminders, defaults


def test_nothing_is_lost_or_done_twice_while_every_server_is_killed(cluster, capsys):
    site, began = cluster, time.monotonic()
    with Traffic(site, FIRMS, ACTIONS) as traffic:
        faults = Faults(site, traffic)
        plan = [fault for number in range(ROUNDS) for fault in faults.round(number)]
        for number, fault in enumerate(plan, 1):
            traffic.reach(ACTIONS * number // (len(plan) + 1))
            wait_for_the_sweep(site)
            site.set_day(FIRST + number)
            fault()
        traffic.reach(max(ACTIONS, len(traffic.acknowledged) + len(FIRMS)))
    wait_for_the_sweep(site)
    wait_for_the_mail(site)

    site.check()
    assert list(faults.done.values()) == [ROUNDS] * 7
    check_actions(site, traffic.acknowledged)
    mail, repeats = check_mail(site)
    reminders, defaults = check_deadlines(site, traffic.unanswered, mail)
    assert reminders > defaults >= 7
    assert repeats >= ROUNDS
    counts = {
        "actions acknowledged": len(traffic.acknowledged),
        **Counter(one.action for one in traffic.acknowledged),
        **faults.done,
        **Counter(traffic.mishaps),
        "business days": len(plan) + 1,
        "reminders to answer": reminders,
        "defaults": defaults,
        "messages": len(mail),
        "messages repeated": repeats,
        "events verified": site.verify_log(),
        "seconds": round(time.monotonic() - began),
    }
    with capsys.disabled():
        print("", *(f"{count:>8,} {name}" for name, count in counts.items()), sep="\n")
