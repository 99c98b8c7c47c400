"""Logs as JSON lines. Any text that a person could have typed is left out, whichever library logs it."""

import errno
import json
import logging
import logging.config
import re
import sys
import threading
import traceback
import warnings
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

REQUEST: ContextVar[str] = ContextVar("request", default="")
OURS = ("cases", "config", "disciplinary", "reviews")
WITHHELD = "[withheld]"


class Known(str):
    """Text that is the program's own, and so may be logged."""


def _harmless(value: object) -> object:
    return value if value is None or isinstance(value, int | float | UUID | Known) else WITHHELD


def _message(record: logging.LogRecord) -> str:
    """The programmer's wording, with only numbers and ids filled in."""
    # A library's message with no arguments may have been put together already.
    if not isinstance(record.msg, str) or not (record.args or record.name.partition(".")[0] in OURS):
        return WITHHELD
    try:
        if isinstance(record.args, Mapping):
            return record.msg % {name: _harmless(value) for name, value in record.args.items()}
        return record.msg % tuple(map(_harmless, record.args)) if record.args else record.msg
    except (TypeError, ValueError, KeyError):
        return record.msg


def _causes(error: BaseException | None) -> Iterator[dict[str, object]]:
    """Never an error's text: a database quotes the row that it refused, and a parser its input."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        described: dict[str, object] = {"type": f"{type(error).__module__}.{type(error).__qualname__}"}
        if isinstance(error, OSError) and error.errno and error.errno in errno.errorcode:
            described["code"] = errno.errorcode[error.errno]
        elif code := getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None):
            described["code"] = code
        described["stack"] = [
            f"{frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}"
            for frame, line in traceback.walk_tb(error.__traceback__)
        ]
        yield described
        error = error.__cause__ or error.__context__


class JsonLines(logging.Formatter):
    """`extra={"facts": {…}}` adds fields as they are, so it is only for values that no user chose."""

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": re.sub(r"\s+", " ", _message(record)).strip(),
            "source": f"{record.module}:{record.lineno}",
            "process": record.process,
            **getattr(record, "facts", {}),
        }
        if request := REQUEST.get():
            line["request"] = request
        if record.exc_info and record.exc_info[1]:
            line["errors"] = list(_causes(record.exc_info[1]))
        return json.dumps(line, default=str)


def _uncaught(error: BaseException | None) -> None:
    logging.getLogger(__name__).critical("An error was not caught.", exc_info=error)


def _warned(message: object, category: type[Warning], filename: str, lineno: int, *_: object, **__: object) -> None:
    logging.getLogger(__name__).warning("%s at %s:%s", Known(category.__name__), Known(filename), lineno)


def configure(config: dict[str, Any]) -> None:
    """Python would print warnings and uncaught errors, text and all, past the formatter."""
    logging.config.dictConfig(config)
    warnings.showwarning = _warned
    sys.excepthook = lambda kind, error, trace: _uncaught(error)
    threading.excepthook = lambda failure: _uncaught(failure.exc_value)
