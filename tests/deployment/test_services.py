"""The commands of compose.yaml and the systemd units, as plain processes in production mode."""

import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import time
from contextlib import suppress
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit

import psycopg
import pytest
import yaml
from django.conf import settings

from tests import servers
from tests.cases.health.readings import readings
from tests.cases.signin.steps import PASSWORD, SETUP, code_at, key_in
from tests.faults.installation import group_has_ended

ROOT, ROLES = settings.ROOT, ("web", "worker", "beat")
UNITS = [ROOT / "deploy" / f"duecourse-{role}.service" for role in ROLES]
SERVICES = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]
EXAMPLE = dict(re.findall(r"^(\w+)=(.*)", (ROOT / "deploy" / "duecourse.env.example").read_text(), re.M))
COMMANDS = {
    "compose": [SERVICES[role]["command"] for role in ROLES],
    "systemd": [shlex.split(re.search("^ExecStart=(.*)", unit.read_text(), re.M)[1]) for unit in UNITS],
}
PROXIED = {"Host": "cases.example.org", "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}
TOKEN, MARKER = "t" * 32, "Zebramarker"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def ask(port, path, headers=PROXIED, form=None):
    connection = HTTPConnection("127.0.0.1", port, timeout=servers.PATIENCE)
    try:
        if form:
            headers = headers | {"Content-Type": "application/x-www-form-urlencoded"}
        connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
        response = connection.getresponse()
        response.text = response.read().decode()
        return response
    finally:
        connection.close()


def is_ready(port):
    with suppress(ConnectionError):
        return ask(port, "/readyz", {}).status == 200


def accuse(port):
    page = ask(port, "/public/nfx/accuse/")
    cookie = page.headers["Set-Cookie"]
    assert "Secure" in cookie
    form = {"accused": "Alder Trading LLC", "account": f"They spoof {MARKER} futures."}
    form["csrfmiddlewaretoken"] = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
    headers = PROXIED | {"Cookie": cookie.partition(";")[0], "Origin": EXAMPLE["DUECOURSE_URL"]}
    return ask(port, "/public/nfx/accuse/", headers, form)


class Browser:
    """Behind the proxy. It keeps cookies, and follows redirects."""

    def __init__(self, port):
        self.port, self.cookies = port, SimpleCookie()

    def go(self, path, **form):
        if form and "csrfmiddlewaretoken" not in form:
            form["csrfmiddlewaretoken"] = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.go(path).text)[1]
        cookies = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in self.cookies.items())
        page = ask(self.port, path, PROXIED | {"Cookie": cookies, "Origin": EXAMPLE["DUECOURSE_URL"]}, form or None)
        for cookie in page.headers.get_all("Set-Cookie", ()):
            self.cookies.load(cookie)
        page.path = path
        return self.go(page.headers["Location"]) if page.status == 302 else page


def become_administrator(port, invitation):
    """They are held at the page of second factors until they have one, and need it at the next sign-in."""
    first, later, people = Browser(port), Browser(port), "/venues/nfx/people/"
    joined = first.go(invitation, rulebook="nfx", name="Alex Dummy", email="alex@example.org", password=PASSWORD)
    assert (joined.path, first.go(people).path) == (SETUP, SETUP)
    form = first.go(f"{SETUP}app/")
    key = key_in(re.sub("<[^>]+>", " ", form.text))
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', form.text)[1]
    first.go(form.path, code=code_at(key, time.time()), csrfmiddlewaretoken=token)
    assert (first.go(people).path, first.go(people).status) == (people, 200)
    asked = later.go("/sign-in/", username="alex@example.org", password=PASSWORD)
    assert later.go(asked.path, code=code_at(key, time.time() + 30)).path == "/"
    return key


def logged(installation):
    return [json.loads(line) for line in installation.output.split("\n")[:-1]]


@pytest.fixture
def site(postgres_url, redis_queue, inbox, installation):
    installation.environment |= EXAMPLE | {
        "DUECOURSE_HOME": str(installation.home),
        "DATABASE_URL": postgres_url,
        "REDIS_URL": servers.REDIS_URL,
        "DUECOURSE_QUEUE": redis_queue,
        "EMAIL_URL": inbox.url,
        "DUECOURSE_METRICS_TOKEN": TOKEN,
        "DUECOURSE_JOB_SECONDS": "1",
    }
    return installation


def start(site, command, port):
    assert os.path.basename(command[0]) == "duecourse"
    here = ["--host", "127.0.0.1", "--port", str(port)] if command[1] == "web" else []
    return site.start("manage.py", *command[1:], *here)


def execute(site, sql):
    with psycopg.connect(site.environment["DATABASE_URL"]) as database:
        database.execute(sql)


def command(site, *arguments):
    call = [sys.executable, ROOT / "manage.py", *arguments]
    return subprocess.run(call, env=site.environment, capture_output=True, text=True, timeout=servers.PATIENCE)


def let_in(site, allowed):
    name = urlsplit(site.environment["DATABASE_URL"]).path[1:]
    with servers.connect_to_postgres() as server:
        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS {allowed}")
        if not allowed:
            server.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name])


def add_venue(site):
    adding = "from cases.people.venues import Venue; Venue.objects.create(id='nfx', name='Example')"
    assert command(site, "shell", "--no-imports", "-c", adding).returncode == 0


@pytest.mark.parametrize("way", ["compose", "systemd"])
def test_the_services_start_before_their_database_work_and_log_no_case(site, way):
    port, monitor = free_port(), {"Authorization": f"Bearer {TOKEN}"}
    let_in(site, False)
    processes = [start(site, each, port) for each in COMMANDS[way]]
    site.wait_for(lambda: len({line["process"] for line in logged(site)}) == 3, "all three to wait")
    let_in(site, True)
    site.wait_for(lambda: is_ready(port), "the site")
    check = [part.replace(":8000", f":{port}") for part in SERVICES["web"]["healthcheck"]["test"]]
    assert subprocess.run([sys.executable, *check[2:]]).returncode == 0
    assert site.query("SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1") == []

    def every_job_has_run():
        found = readings(ask(port, "/metrics", monitor).text)
        return all(value for name, value in found.items() if name.startswith("job_last_success"))

    site.wait_for(every_job_has_run, "every job")
    link = urlsplit(json.loads(command(site, "first_administrator", "--json").stdout)["link"])
    joining = ask(port, link.path)
    assert (link.netloc, joining.status) == ("cases.example.org", 200)
    assert "max-age=31536000" in joining.headers["Strict-Transport-Security"]
    assert ask(port, "/public/nfx/", {"Host": "cases.example.org"}).headers["Location"] == (
        "https://cases.example.org/public/nfx/"
    )

    key = become_administrator(port, link.path)
    assert accuse(port).status == 200
    assert site.query(f"SELECT 1 FROM cases_event WHERE payload LIKE '%{MARKER}%'")
    # PostgreSQL quotes this statement's value in its error.
    execute(site, "ALTER TABLE cases_event ADD CHECK (substring(payload from 'Zebra\\w+')::int > 0) NOT VALID")
    failed = accuse(port)
    assert failed.status >= 500
    assert ask(port, f"/public/nfx/?q={MARKER}").status == 200
    assert ask(port, f"/{MARKER}/").status == 404
    assert ask(port, "/public/nfx/", PROXIED | {"Host": f"{MARKER}.example"}).status == 400
    assert ask(port, "/", PROXIED | {f"{MARKER} name": "x"}).status == 400

    let_in(site, False)
    assert [ask(port, path, {}).status for path in ("/healthz", "/readyz")] == [200, 503]
    assert readings(ask(port, "/metrics", monitor).text)["database_up"] == 0
    let_in(site, True)
    site.wait_for(lambda: is_ready(port), "the site to recover")

    for process in processes:
        process.terminate()
    assert [process.wait(servers.PATIENCE) for process in processes] == [0, 0, 0]
    servers.eventually(lambda: all(map(group_has_ended, processes)), "their children to end")
    assert MARKER.lower() not in site.output.lower()
    assert [secret for secret in (link.path.split("/")[2], key, PASSWORD) if secret in site.output] == []
    error, request = [line for line in logged(site) if line.get("request") == failed.headers["X-Request-ID"]][-2:]
    assert "22P02" in [cause.get("code") for cause in error["errors"]]
    assert (request["method"], request["route"]) == ("POST", "/public/<slug:venue>/<slug:name>/")


def test_with_redis_and_mail_down_the_site_is_ready_and_takes_a_filing(site):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        nowhere, port = f"127.0.0.1:{closed.getsockname()[1]}", free_port()
        site.environment |= {"REDIS_URL": f"redis://{nowhere}/0", "EMAIL_URL": f"smtp://{nowhere}"}
        start(site, COMMANDS["compose"][0], port)
        site.wait_for(lambda: is_ready(port), "the site")
        add_venue(site)
        assert accuse(port).status == 200
        assert is_ready(port)


def test_a_service_gives_up_on_a_database_that_never_comes_and_needs_redis(site):
    let_in(site, False)
    done = command(site, "worker", "--wait", "0")
    assert (done.returncode, "The database cannot be used" in done.stderr) == (1, True)
    site.environment["REDIS_URL"] = ""
    assert "need REDIS_URL" in command(site, "web").stderr


def test_systemd_accepts_the_units(tmp_path):
    if not shutil.which("systemd-analyze"):
        pytest.skip("systemd-analyze is not installed.")
    for unit in UNITS:
        # It looks for the program, which is not installed here.
        (tmp_path / unit.name).write_text(unit.read_text().replace("/opt/duecourse/bin/duecourse", "/bin/true"))
    done = subprocess.run(["systemd-analyze", "verify", *tmp_path.iterdir()], capture_output=True, text=True)
    assert (done.returncode, [line for line in done.stderr.splitlines() if "duecourse" in line]) == (0, [])
