"""Servers that belong to one test, on ports of their own, so that it may kill them."""

import os
import pwd
import random
import shutil
import signal
import socket
import subprocess
from contextlib import suppress
from glob import glob

import psycopg
import pytest

from tests.servers import PATIENCE, eventually


def free_port():
    """Below the range that the system hands out, so that no connection takes it while its server is dead."""
    while True:
        port = random.SystemRandom().randrange(15000, 30000)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


def program(name):
    """Debian keeps PostgreSQL's programs off the PATH."""
    found = shutil.which(name) or max(glob(f"/usr/lib/postgresql/*/bin/{name}"), default=None)
    return found or pytest.skip(f"{name} is not installed.")


class Service:
    def __init__(self, command, log, port=None, **options):
        self.command, self.log, self.port, self.options = [*map(str, command)], log, port, options
        self.process = None

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                self.command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True, **self.options
            )
        return self

    @property
    def running(self):
        return self.process is not None and self.process.poll() is None

    def answers(self):
        with socket.socket() as probe:
            return self.port is None or probe.connect_ex(("127.0.0.1", self.port)) == 0

    def wait(self):
        eventually(lambda: not self.running or self.answers(), f"{self.log.stem} to answer")
        assert self.running, self.log.read_text()[-3000:]

    def kill(self):
        """With its children, as a power cut would."""
        assert self.running, f"{self.log.stem} had ended by itself.\n{self.log.read_text()[-3000:]}"
        os.killpg(self.process.pid, signal.SIGKILL)
        assert self.process.wait(PATIENCE) == -signal.SIGKILL

    def close(self):
        if self.running:
            self.kill()


class Postgres(Service):
    def __init__(self, folder, log):
        """`folder` is made for the cluster, and its parents must let any user pass."""
        options = {"cwd": "/"}
        folder.mkdir(mode=0o700, exist_ok=True)
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            user = pwd.getpwnam("nobody")
            os.chown(folder, user.pw_uid, user.pw_gid)
            options |= {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}
        make = [program("initdb"), "--no-sync", "--auth=trust", "--username=duecourse", "-E", "UTF8", "--no-locale"]
        subprocess.run([*make, folder], check=True, stdout=subprocess.DEVNULL, **options)
        port = free_port()
        super().__init__([program("postgres"), "-D", folder, "-p", port, "-h", "127.0.0.1", "-k", ""], log, port)
        self.options, self.url = options, f"postgres://duecourse@127.0.0.1:{port}/postgres"

    def answers(self):
        try:
            psycopg.connect(self.url).close()
        except psycopg.OperationalError:
            return False
        return True

    def kill(self):
        """Each of its children leads a process group of its own. It is stopped first, so that it forks no more."""
        assert self.running, self.log.read_text()[-3000:]
        self.process.send_signal(signal.SIGSTOP)
        listed = subprocess.run(["pgrep", "-P", str(self.process.pid)], capture_output=True, text=True)
        for child in listed.stdout.split():
            os.kill(int(child), signal.SIGKILL)
        super().kill()

    def close(self):
        """Its quickest clean stop, which frees its shared memory."""
        if self.running:
            self.process.send_signal(signal.SIGQUIT)
            self.process.wait(PATIENCE)
