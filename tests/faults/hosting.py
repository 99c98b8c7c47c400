"""An installation that runs by the commands that an operator uses, and whose clock the test sets."""

import json
import subprocess
import sys
import time

from django.conf import settings

from tests.faults.callers import Caller
from tests.faults.days import FIRST, morning
from tests.faults.installation import Installation
from tests.faults.services import Service, free_port


class Site(Installation):
    def __init__(self, home):
        super().__init__(home)
        self.services, self.ports = {}, []

    def add(self, name, service):
        self.services[name] = service.start()
        return service

    def log(self, name):
        return self.home / f"{name}.log"

    def python(self, name, *arguments, port=None):
        environment = self.environment | {"DJANGO_SETTINGS_MODULE": "tests.faults.clock"}
        command = [sys.executable, "-m", *arguments]
        return self.add(name, Service(command, self.log(name), port, cwd=settings.ROOT, env=environment))

    def command(self, name, *arguments, port=None):
        return self.python(name, "manage", *arguments, port=port)

    def web(self, name):
        self.ports.append(port := free_port())
        return self.command(name, "web", "--host", "127.0.0.1", "--port", port, "--processes", 1, port=port)

    def run(self, *arguments):
        done = subprocess.run(
            [sys.executable, *arguments], cwd=settings.ROOT, env=self.environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def open(self, *firms):
        self.run("-m", "tests.faults.opening", *firms)
        self.set_day(FIRST)

    def set_day(self, number, later=0):
        self.day, draft = number, self.home / "clock.draft"
        draft.write_text(str(morning(number, later).timestamp() - time.time()))
        draft.replace(self.home / "clock")

    def check(self):
        assert [name for name, service in self.services.items() if not service.running] == []

    def caller(self, who):
        return Caller(self.ports, **json.loads((self.home / "callers.json").read_text())[who])

    def verify_log(self):
        verdict = json.loads(self.run("manage.py", "verify_log", "--json"))
        assert verdict["problems"] == []
        return verdict["events"]

    def close(self):
        for service in reversed(self.services.values()):
            service.close()
