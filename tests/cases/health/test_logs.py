import json
import logging

import pytest
from django.db import IntegrityError, transaction

from cases.health.logs import JsonLines
from cases.people.models import Account
from tests.cases.records.stories import file
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import served

MARKER = "Zebramarker"


@pytest.fixture
def lines(caplog):
    caplog.set_level(logging.INFO, "cases")
    caplog.handler.setFormatter(JsonLines())

    def lines():
        assert MARKER not in caplog.text
        return [json.loads(line) for line in caplog.text.splitlines()]

    return lines


def test_a_request_is_logged_by_its_route_and_account_without_what_was_typed(exchange, lines):
    document = file(exchange, served(exchange), f"{MARKER}.txt", MARKER.encode())
    officer, account = Visitor(exchange, "officer"), exchange.account("officer").pk
    assert officer.get(f"/documents/{document.id}/").content == MARKER.encode()
    for address in (f"/api/search/?q={MARKER}", f"/feeds/{MARKER}.ics", f"/{MARKER}/"):
        officer.get(address)

    found = [(line["route"], line["status"], line["account"]) for line in lines() if line["message"] == "Request"]
    assert found[:2] == [("/documents/<uuid:document>/", 200, account), ("/api/search/", 200, account)]
    assert [line[:2] for line in found[2:]] == [("/feeds/<slug:token>.ics", 404), (None, 404)]


def test_an_error_is_logged_by_its_kinds_and_places_without_its_text(db, lines):
    try:
        try:
            with transaction.atomic():
                Account.objects.bulk_create([Account(email=f"{MARKER}@example.org") for _ in range(2)])
        except IntegrityError as error:
            raise ValueError(MARKER) from error
    except ValueError:
        logging.getLogger("cases.imports").exception("Row %s of %s failed.", 7, MARKER)

    [line] = lines()
    assert line["message"] == "Row 7 of [withheld] failed."
    ours, djangos, engines = line["errors"]
    assert (ours["type"], djangos["type"]) == ("builtins.ValueError", "django.db.utils.IntegrityError")
    assert engines["code"] in ("23505", "SQLITE_CONSTRAINT_UNIQUE")
    assert ours["stack"][0].startswith("tests.cases.health.test_logs:")


def test_a_librarys_message_is_kept_only_as_far_as_it_is_its_own_wording(lines):
    library = logging.getLogger("library")
    library.warning(f"Cannot parse {MARKER}")
    library.warning(ValueError(MARKER))
    library.warning("Task %(name)s took %(seconds)d", {"name": MARKER, "seconds": 3})
    library.warning("%d bytes", len(MARKER))
    library.warning("%d of %s", 1, MARKER)
    assert [line["message"] for line in lines()] == [
        "[withheld]",
        "[withheld]",
        "Task [withheld] took 3",
        "11 bytes",
        "1 of [withheld]",
    ]
