"""Reads the operator's settings. Every fault is collected, so that one refusal lists them all."""

import math
import re
from collections.abc import Mapping, Sequence
from email.utils import parseaddr
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from cases.home import kept_secret

SHORTEST_TOKEN = 32


class Misconfigured(ImproperlyConfigured):
    def __init__(self, faults: Sequence[str]) -> None:
        super().__init__("\n- ".join(["Duecourse will not start until these settings are put right:", *faults]))


class Environment:
    """An empty variable counts as unset. No fault repeats an address or a token, as either may hold a secret."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        self.variables = variables
        self.faults: dict[str, str] = {}

    def fault(self, name: str, problem: str) -> None:
        self.faults.setdefault(name, f"{name} {problem}")

    def refuse_if_faulty(self) -> None:
        if self.faults:
            raise Misconfigured(list(self.faults.values()))

    def text(self, name: str, default: str = "") -> str:
        return self.variables.get(name, "").strip() or default

    def choice(self, name: str, choices: Sequence[str], default: str) -> str:
        if (value := self.text(name, default)) in choices:
            return value
        self.fault(name, f"is {value!r}. Set it to {' or '.join(choices)}.")
        return default

    def flag(self, name: str) -> bool:
        return self.choice(name, ("1", "0"), "0") == "1"

    def whole(self, name: str, default: int, *, least: int = 0, most: int) -> int:
        value = self.text(name, str(default))
        if re.fullmatch("[0-9]{1,9}", value) and least <= int(value) <= most:
            return int(value)
        self.fault(name, f"is {value!r}. Set it to a whole number from {least} to {most}.")
        return default

    def seconds(self, name: str, default: float) -> float:
        try:
            value = float(self.text(name, str(default)))
        except ValueError:
            value = math.nan
        if 0 < value <= 24 * 60 * 60:
            return value
        self.fault(name, f"is {self.text(name)!r}. Set it to a number of seconds, above 0 and at most a day.")
        return default

    def address(self, name: str, schemes: Sequence[str], example: str, *, host: bool = True) -> SplitResult:
        """Its parts, which are all empty if it is unset or faulty."""
        if value := self.text(name):
            try:
                parts = urlsplit(value)
                if parts.scheme in schemes and parts.port != 0 and (parts.hostname or not host):
                    return parts
            except ValueError:
                pass
            starts = " or ".join(f"{scheme}://" for scheme in schemes)
            self.fault(name, f"cannot be read. It starts with {starts}, like {example}. Percent-encode any password.")
        return urlsplit("")

    def site(self, name: str, default: str) -> str:
        parts = self.address(name, ("https", "http"), "https://cases.example.org")
        if parts.netloc and not re.fullmatch(r"[\w.:\[\]-]+/*", self.text(name).partition("://")[2], re.ASCII):
            self.fault(name, "must be a host alone, with no path or user, like https://cases.example.org.")
        # Browsers leave the usual port out of the origin that they send.
        usual = ":443" if parts.scheme == "https" else ":80"
        return f"{parts.scheme}://{parts.netloc.lower().removesuffix(usual)}" if parts.netloc else default

    def database(self, name: str, default: Path) -> dict[str, Any]:
        example = "postgres://user:password@host/duecourse"
        if self.address(name, ("postgres", "postgresql", "sqlite"), example, host=False).scheme:
            try:
                found = dict(dj_database_url.parse(self.text(name), conn_max_age=60, conn_health_checks=True))
            except ValueError:
                found = {}
            if found.get("NAME") not in (None, "", ":memory:"):
                return found
            self.fault(name, f"names no database. Write it like {example}.")
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": default}

    def redis(self, name: str) -> str:
        parts = self.address(name, ("redis", "rediss"), "redis://127.0.0.1:6379/0")
        if not re.fullmatch("/?[0-9]*", parts.path):
            self.fault(name, "must end with a database's number, like redis://127.0.0.1:6379/0.")
        return self.text(name)

    def word(self, name: str, default: str) -> str:
        if not re.fullmatch(r"[\w.:-]+", value := self.text(name, default), re.ASCII):
            self.fault(name, f"is {value!r}. Use letters, digits, dots and dashes.")
        return value

    def sender(self, name: str, default: str) -> str:
        value = self.text(name, default)
        if not (value.isprintable() and re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(value)[1])):
            self.fault(name, f"is {value!r}. Set it to one e-mail address, like cases@example.org.")
        return value

    def token(self, name: str) -> str:
        if 0 < len(value := self.text(name)) < SHORTEST_TOKEN:
            self.fault(name, f"is too short. Use {SHORTEST_TOKEN} characters or more, as from “openssl rand -hex 32”.")
        return value

    def bucket(self, name: str) -> str:
        parts = self.address(name, ("s3",), "s3://bucket/prefix")
        if parts.scheme and (parts.query or not re.fullmatch("[a-z0-9][a-z0-9.-]{2,62}", parts.netloc)):
            self.fault(name, "must name a bucket, like s3://bucket/prefix. Its keys go in the AWS_ variables.")
        if parts.scheme and not find_spec("boto3"):
            self.fault(name, "needs the package boto3. Install Duecourse with its extra, as “.[s3]”.")
        return parts.geturl()

    def secret_in(self, name: str, home: Path) -> str:
        """Makes the data folder and its first key, if they are not there."""
        try:
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
            secret = kept_secret(home, "django")
        except OSError as error:
            self.fault(name, f"cannot be used ({error.strerror}: {error.filename}). This user must own that folder.")
            return ""
        except UnicodeError:
            secret = ""
        if len(secret) < SHORTEST_TOKEN:
            self.fault(name, "holds a damaged keys/django.key. Restore that file from a backup.")
        return secret
