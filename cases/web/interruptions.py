"""Tells a database that is down, or a disk that is full, from a fault in the code, and says what to do about it."""

import errno
import logging
import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import psycopg
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

logger = logging.getLogger(__name__)
RETRY_SECONDS = 10
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
SQLITE_OUT = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY)
# SQLSTATE classes: connection, rollback, resources, shutdown and system error.
POSTGRES_OUT = ("08", "40", "53", "57", "58")
AGAIN_BY_PAGE = "reload this page, and let your browser send the form again. It will not be entered twice."
AGAIN_BY_API = "send the request again with the same Idempotency-Key. It will not be entered twice."


class Interruption(NamedTuple):
    title: str
    advice: str


DOWN = Interruption(
    "The database is not answering",
    "All that has a receipt is safe. Until you have one, treat your filing as not made. In a minute, {again} "
    "If a deadline is near, tell the exchange now.",
)
FULL = Interruption(
    "The server's disk is full",
    "Until you have a receipt, treat your filing as not made. Tell the exchange now. Once it has made room, {again}",
)


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """Libraries wrap the driver's error, and a rollback on a dead connection raises another."""
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _meaning(error: BaseException) -> Interruption | None:
    match error:
        case OSError(errno=number) if number in NO_ROOM:
            return FULL
        case psycopg.errors.DiskFull():
            return FULL
        case psycopg.OperationalError(sqlstate=state) if state is None or state.startswith(POSTGRES_OUT):
            return DOWN
        case sqlite3.OperationalError(sqlite_errorcode=code):
            # Its shared memory is a file too, and fails to grow under a code of its own.
            if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE):
                return FULL
            return DOWN if code & 0xFF in SQLITE_OUT else None
    return None


def explained(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    """A 503 that needs neither database nor disk, or None if `error` has another cause."""
    found = next(filter(None, map(_meaning, _causes(error))), None)
    if found is None:
        return None
    logger.error("%s.", found.title)
    _abandon_upload(request)
    if request.path.startswith("/api/"):
        message = f"{found.title}. {found.advice.format(again=AGAIN_BY_API)}"
        response: HttpResponse = JsonResponse({"message": message, "fields": {}}, status=503)
    else:
        words = {"title": found.title, "text": found.advice.format(again=AGAIN_BY_PAGE)}
        response = HttpResponse(render_to_string("error.html", words), status=503)
    response["Retry-After"] = RETRY_SECONDS
    return response


def _abandon_upload(request: HttpRequest) -> None:
    # Django leaves a half-written file to the garbage collector, and until then it would keep the disk full.
    for handler in request.upload_handlers:
        with suppress(OSError):
            handler.upload_interrupted()
    # A browser that is cut off in the middle of an upload shows a broken connection, and not the answer.
    with suppress(OSError):
        while request.read(2**16):
            pass
