"""The product as an operator runs it: its own processes, data folder and database, on the real clock."""

import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress

import psycopg
from django.conf import settings

from tests.servers import PATIENCE, eventually


class Installation:
    def __init__(self, home):
        self.home = home
        self.processes = []
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "DUECOURSE_HOME": str(home),
            "DUECOURSE_JOB_SECONDS": "0.3",
            "DATABASE_URL": "",
        }

    def start(self, *arguments):
        """Runs Python in a process group of its own, so that its children can be told from anyone else's."""
        with (self.home / "output").open("a") as output:
            process = subprocess.Popen(
                [sys.executable, *arguments],
                cwd=settings.ROOT,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def stage(self, *arguments):
        assert self.start("-m", "tests.faults.downtime", *arguments).wait(PATIENCE) == 0
        self.processes.pop()
        assert self.states() == {"Alder Trading LLC": "served", "Birch Futures LLC": "served"}

    @property
    def output(self):
        return (self.home / "output").read_text()

    def query(self, sql):
        """Reads behind the product's back: any of its own pages would bring the case up to date."""
        url = self.environment["DATABASE_URL"]
        with closing(psycopg.connect(url) if url else sqlite3.connect(self.home / "duecourse.sqlite3")) as database:
            return database.execute(sql).fetchall()

    def states(self):
        joined = "cases_matter m JOIN cases_party p ON p.id = m.party_id"
        return dict(self.query(f"SELECT p.name, m.state FROM {joined} WHERE m.parent_id IS NULL"))

    def wait_for(self, found, what):
        def while_running():
            assert all(process.poll() is None for process in self.processes), f"A process ended before {what}."
            return found()

        return eventually(while_running, what)

    def close(self):
        for process in self.processes:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def group_has_ended(process):
    try:
        os.killpg(process.pid, 0)
    except ProcessLookupError:
        return True
    return False
