"""Requests that Schemathesis makes from the served OpenAPI document, both fitting it and breaking it.

Made-up ids would stop every request at a 404, so each goes to a real matter, from someone who may take that action now.
"""

import os
from collections import Counter, defaultdict
from datetime import UTC, datetime
from functools import cache
from typing import NamedTuple

import hypothesis
import pytest
import schemathesis
from django.core import signals
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import strategies
from schemathesis import GenerationMode

from cases.access.readers import visible
from cases.access.roles import OUTSIDERS
from cases.actions.definition import openers
from cases.actions.guards import check_allowed
from cases.actions.locking import new_case
from cases.actions.perform import begin
from cases.demo.stories import tell_all
from cases.documents.models import Document
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.refusals import Refusal
from cases.reports.definition import REPORTS
from disciplinary import staging
from tests.cases.records.stories import upload
from tests.cases.web.visitor import Visitor

SEED = int(os.environ.get("SCHEMATHESIS_SEED", "1"))
EXAMPLES = int(os.environ.get("SCHEMATHESIS_EXAMPLES", "5"))
SMALL = ("/uploads/", "/search/", "/api/matters/", "/due/", "/reports/{name}/", "/issue_charges/", "/file_answer/")


class Aim(NamedTuple):
    exchange: object
    who: str
    matter: Matter


@pytest.fixture
def application(db):
    """As with Django's test client, a request must not close the connection that holds the test's transaction."""
    edges = (signals.request_started, signals.request_finished)
    for signal in edges:
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in edges:
        signal.connect(close_old_connections)


def aims_in(exchanges):
    """By whether they are staff and the last part of a path. The key "" has someone for any other path."""
    aims = defaultdict(list)
    for exchange in exchanges:
        for who in sorted(exchange.people, key=lambda who: who != "secretary"):
            if not exchange.people[who].account_id:
                continue
            reader = exchange.reader(who)
            staff = not reader.all_roles <= OUTSIDERS
            roots = list(visible(reader, Matter).filter(parent=None).order_by("opened_at", "sequence"))
            for root in roots:
                aims[staff, ""].append(Aim(exchange, who, root))
                for choice in open_matter(reader, root.id, exchange.now).menu:
                    if not choice.obstacle:
                        aims[staff, choice.action.name].append(Aim(exchange, who, choice.target))
            for opener in openers(exchange.venue.rulebook) if roots else ():
                act = begin(new_case(exchange.venue, roots[0].id, exchange.now), opener.name, reader, exchange.now)
                try:
                    check_allowed(opener, act, None)
                except Refusal:
                    continue
                aims[staff, f"open_by_{opener.name}"].append(Aim(exchange, who, roots[0]))
    return aims


def real_path(path, aim, report):
    matter = aim.matter
    values = {"id": matter.id, "venue": matter.venue_id, "name": report}
    if path.startswith("/api/parties/"):
        values["id"] = matter.party_id
    elif path.startswith("/api/documents/"):
        values["id"] = Document.objects.filter(case=matter.case_id).values_list("id", flat=True).first() or matter.id
    elif path.startswith("/api/receipts/"):
        events = StoredEvent.objects.filter(case_id=matter.case_id)
        values["digest"] = (events.exclude(request_key="").last() or events.last()).hash
    return {name: str(value) for name, value in values.items() if f"{{{name}}}" in path}


def make_plausible(case, aim):
    """The document cannot say which names, files and tags exist, and without them few requests would reach a rule."""
    case.headers.pop("If-Match", None)
    if isinstance(case.body, dict):
        name = aim.matter.party.name
        real = {"party": name, "respondents": [name]}
        if case.body.get("attachments"):
            real["attachments"] = upload(aim.exchange, aim.who, "ledger.txt", b"A ledger")
        case.body = {key: real.get(key, value) for key, value in case.body.items() if key != "occurred_at"}


def explore(application, exchanges, examples, only=("",)):
    """Returns the count of answers by status, and of operations."""
    schema = schemathesis.openapi.from_wsgi("/api/schema/?format=json", application)
    document, aims, statuses = schema.raw_schema, aims_in(exchanges), Counter()
    operations = [found.ok() for found in schema.get_all_operations() if found.ok().path.endswith(only)]
    visitor_of = cache(Visitor)

    def attempt(operation, mode, staff):
        described = document["paths"][operation.path][operation.method.lower()]

        @hypothesis.seed(SEED)
        @hypothesis.settings(
            max_examples=examples,
            database=None,
            deadline=None,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(
            operation.as_strategy(generation_mode=mode),
            strategies.sampled_from(aims[staff, described["operationId"]] or aims[staff, ""]),
            strategies.sampled_from(sorted(REPORTS)),
            strategies.integers(0, 3),
        )
        def send(case, aim, report, luck):
            visitor = visitor_of(aim.exchange, aim.who)
            with transaction.atomic():
                if mode is GenerationMode.POSITIVE or luck < 3:
                    case.path_parameters = real_path(operation.path, aim, report)
                if luck < 3:
                    make_plausible(case, aim)
                with visitor.clock():
                    response = case.call(headers=visitor.token)
                transaction.set_rollback(True)
            statuses[response.status_code] += 1
            assert response.status_code < 500, f"{aim.who}: {case.as_curl_command()}"

        send()

    for operation in operations:
        for mode in GenerationMode:
            for staff in (True, False):
                attempt(operation, mode, staff)
    return statuses, len(operations)


def tell(capsys, statuses, operations):
    with capsys.disabled():
        print(f"\n{statuses.total():,} requests to {operations} operations: {dict(sorted(statuses.items()))}")


def test_generated_requests_to_the_commonest_operations_meet_no_server_error(application, exchange, capsys):
    staging.serve(exchange, "Alder Trading LLC")

    statuses, operations = explore(application, [exchange], 8, SMALL)

    tell(capsys, statuses, operations)
    assert operations == len(SMALL)
    assert statuses[200] > 20 and statuses[400] > 20


def test_generated_requests_to_every_operation_meet_no_server_error(application, capsys):
    exchanges = list(tell_all(datetime(2025, 6, 10, 14, tzinfo=UTC)).values())

    statuses, operations = explore(application, exchanges, EXAMPLES)

    tell(capsys, statuses, operations)
    assert statuses[200] > operations * EXAMPLES / 5
