"""Everyone in the cast, and someone signed out, against every route that is not an action's."""

import pytest
from django.core import signing
from django.db import transaction

from cases.deadlines.models import Deadline
from cases.documents.models import Document
from cases.imports.models import ImportJob
from cases.log.models import StoredEvent
from cases.people.models import Invitation, Person
from cases.people.secrets import digest_of
from cases.reports import definition
from tests.cases.access.matrix.cast import TOWARDS_OAK
from tests.cases.access.matrix.expected import REPORTS, ROUTES, roles
from tests.cases.access.matrix.writes import tables_written
from tests.cases.web.routes import routes
from tests.cases.web.visitor import Visitor
from tests.who import PUBLIC

pytestmark = pytest.mark.django_db
PAGES = [route for route in routes() if "/actions/" not in route.pattern]
# What a POST would change on any page that took it.
CHANGES = {
    "name": "Someone New",
    "since": "2025-09-16",
    "day": "2025-12-24",
    "closed": "yes",
    "reason": "Snow",
    "rulebook": "cbl-au",
    "participant_class": "Bank",
    "roles": "administrator",
    "form": "details",
    "details-name": "Oak Renamed LLC",
}
# So that it is known to be a post that works, for those who may send it.
CHANGED_BY = {
    "officer": {"parties", "party"},
    "officer2": {"parties", "party"},
    "secretary": {"parties", "party", "panelist", "closed_days"},
    "chair": {"panelist"},
    "administrator": {"people", "new_person", "person", "closed_days", "new_venue"},
    "foreign_administrator": {"new_venue"},
}
LOGGED = {"cases_read"}  # A download is noted, whatever its method.
# A sealed record keeps the page that answered a POST, for the browser that sent it.
ONES_OWN = {"django_session", "cases_knock", "cases_tally", "cases_sealedrecord"}


@pytest.fixture
def addresses(cast):
    """A real address for each route. Those within a case are of Oak's record."""
    exchange, own = cast.exchange, {"case_id": cast.oak.case_id, "party": cast.oak.party_id}
    statement = Document.objects.get(title="Statement of charges", **own)
    invited = Person.objects.create(venue=exchange.venue, name="Ivy Invited", email="ivy@nfx.example")
    invited.roles.create(role="operations")
    Invitation.objects.create(person=invited, digest=digest_of("ivy"), expires_at=exchange.now.replace(year=2026))
    with Visitor(exchange).clock():
        preview = signing.dumps([statement.digest, "a.pdf"], salt=f"preview:{exchange.account('oak').pk}")
    by_subject = {
        "matters": cast.oak.id,
        "documents": statement.id,
        "deadlines": Deadline.objects.get(name="answer", **own).id,
        "receipts": StoredEvent.objects.exclude(request_key="").get(action="file_answer", **own).hash,
        "previews": preview,
        "join": "ivy",
    }
    by_name = {
        "venue": exchange.venue.id,
        "party": cast.oak.party_id,
        "person": exchange.people["panelist5"].id,
        "account": exchange.account("officer").pk,
        "job": ImportJob.objects.create(
            venue=exchange.venue, account=exchange.account("officer"), kind="docket", uploaded_at=exchange.now
        ).id,
        "uidb64": "MQ",
        "token": "spent",
        "name": "minutes",
        "id": cast.oak.party_id,
    }
    special = {
        "public_form": "/public/nfx/accuse/",
        "no_such_route": "/api/nothing/",
        "api_due": "/api/venues/nfx/due/?period=answer&start=2025-06-13",
    }
    return lambda route: (
        special.get(route.name)
        or route.address(*(by_subject.get(route.subject) or by_name[name] for name in route.parameters))
    )


def is_theirs(cast, who, route, allowed):
    scope = ROUTES[route.name][0]
    if allowed == PUBLIC:
        return True
    if route.name == "preview":
        return who == "oak" and bool(allowed)
    if route.name == "import":
        return who == "officer"
    held = {"site": cast.roles(who), "venue": cast.roles(who, "nfx"), "case": cast.standing(who, cast.oak)}[scope]
    return bool(held & roles(allowed))


def test_every_route_has_an_expectation_and_none_is_left_over():
    assert sorted(route.name for route in PAGES) == sorted(ROUTES)


def refusal_of(route, who):
    if not ROUTES[route.name][1]:
        return {401, 404, 405} if route.is_api and who is None else {404, 405}
    if who is None:
        return {401} if route.is_api else {302}
    # That a list of parties exists is no secret.
    return {403} if route.name == "api_parties" else {404}


@pytest.mark.parametrize("who", [None, *TOWARDS_OAK])
def test_a_route_opens_for_those_it_is_meant_for_and_no_one_else(cast, addresses, who):
    visitor, wrong = Visitor(cast.exchange, who), {}
    for route in PAGES:
        # The schema is slow to make, and its view never learns who asks.
        if route.name == "api_schema" and who:
            continue
        page = visitor.send("get", addresses(route))
        expected = {200} if is_theirs(cast, who, route, ROUTES[route.name][1]) else refusal_of(route, who)
        if page.status not in expected or not page.response.get("Location", "/sign-in/").startswith("/sign-in/"):
            wrong[route.name] = page.status
    assert wrong == {}


@pytest.mark.parametrize("who", [None, *TOWARDS_OAK])
def test_a_post_changes_nothing_unless_the_route_is_theirs_to_change(cast, addresses, who):
    visitor, wrong, changed = Visitor(cast.exchange, who), {}, set()
    # A route that is no one's to change is tried by someone who reads everything, and by someone who reads nothing.
    tried = [route for route in PAGES if ROUTES[route.name][2] or who in ("auditor", None)]
    for route in sorted(tried, key=lambda route: route.name == "sign_out"):
        reads, writes = (is_theirs(cast, who, route, allowed) for allowed in ROUTES[route.name][1:])
        with transaction.atomic(), tables_written() as tables:
            page = visitor.send("post", addresses(route), CHANGES)
            transaction.set_rollback(True)
        wrote = tables - ONES_OWN - (LOGGED if reads else set())
        changed |= {route.name} if wrote else set()
        if writes:
            right = page.status in (200, 302, 415, 422)
        else:
            right = not wrote and page.status in ({200, 403, 405} if reads else {403, 405, *refusal_of(route, who)})
        if not right:
            wrong[route.name] = page.status, tables
    assert wrong == {}
    assert changed == CHANGED_BY.get(who, set())


def test_each_report_opens_for_the_expected_roles(cast):
    assert {name: report.by for name, report in definition.REPORTS.items()} == {n: roles(r) for n, r in REPORTS.items()}
    opened = set()
    for venue, exchange in cast.exchanges.items():
        visitor = Visitor(exchange, "auditor")
        for name in definition.reports_for(exchange.reader("auditor"), exchange.venue):
            assert [visitor.get(f"{api}/venues/{venue}/reports/{name}/").status for api in ("", "/api")] == [200, 200]
            opened.add(name)
    assert opened == set(REPORTS)
