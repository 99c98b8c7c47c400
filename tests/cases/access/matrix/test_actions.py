"""Everyone against every action on every matter, at the gate that page and API share; then through each of those."""

from collections import defaultdict
from functools import cache
from uuid import uuid4

import pytest
from django.db import transaction
from django.urls import reverse

from cases.actions.act import Journal
from cases.actions.definition import ACTIONS
from cases.actions.locking import new_case
from cases.actions.perform import begin, resolve
from cases.matters.file import CaseFile
from cases.matters.models import Case
from cases.refusals import Forbidden, Refusal, Unseen
from tests.cases.access.matrix import expected
from tests.cases.access.matrix.cast import TOWARDS_OAK
from tests.cases.access.matrix.writes import tables_written
from tests.cases.web.routes import routes
from tests.cases.web.visitor import Visitor

pytestmark = pytest.mark.django_db
MAY = {name: expected.roles(names) for name, names in expected.ACTIONS.items()}
OPENERS = [action for action in ACTIONS if action.opens]
STEPS = [action for action in ACTIONS if not action.opens]
TAKEN, HIDDEN, FORBIDDEN, NO_TARGET = "taken", Unseen, Forbidden, Refusal
BY_PAGE = {TAKEN: 200, HIDDEN: 404, FORBIDDEN: 403, NO_TARGET: 409}
# An empty input is carried out, found incomplete, or refused by a rule.
BY_API = {TAKEN: {200, 400, 422}, HIDDEN: {404}, FORBIDDEN: {403}, NO_TARGET: {422}}


@pytest.fixture(scope="module")
def loaded(cast):
    @cache
    def journal(case_id):
        case = Case.objects.get(id=case_id)
        return Journal(CaseFile(case, stored=True), case.venue, cast.exchange.now)

    return lambda root: journal(root.case_id)


def verdict(journal, reader, action, root):
    try:
        resolve(begin(journal, action.name, reader, journal.now), root.id)
    except Refusal as refusal:
        return type(refusal)
    return TAKEN


def test_every_action_has_an_expectation_and_its_routes():
    assert {action.name for action in ACTIONS} == set(MAY), "List each action in WHO_MAY, in its procedure's test."
    assert {route.name for route in routes() if "/actions/" in route.pattern} == {
        "action",
        "open_case",
        *(f"api_open_{action.name}" for action in OPENERS),
        *(f"api_act_{action.name}" for action in STEPS),
    }


def test_an_auditor_or_administrator_has_no_action():
    assert [name for name, roles in MAY.items() if roles & {"auditor", "administrator"}] == []


def test_an_action_is_declared_for_the_expected_roles():
    fixed = defaultdict(set)
    for action in ACTIONS:
        fixed[action.name] |= action.by if isinstance(action.by, frozenset) else MAY[action.name]
    assert dict(fixed) == MAY


def test_no_one_can_take_an_action_without_an_expected_role_in_that_matter(cast, loaded):
    wrong, taken = [], set()
    for who in cast.exchange.people:
        reader = cast.exchange.reader(who)
        for root in cast.roots:
            standing = cast.standing(who, root)
            for action in (action for action in STEPS if action.fits(root)):
                found = verdict(loaded(root), reader, action, root)
                may = bool(standing & MAY[action.name])
                if (
                    (not standing and found is not HIDDEN)
                    or (found is TAKEN and not may)
                    or (found is FORBIDDEN and may and action.by == MAY[action.name])
                ):
                    wrong.append((who, action.name, root.party.name, found))
                if found is TAKEN:
                    taken.add(action.name)
    assert wrong == []
    # Roles that turn on the case are checked only here, so the demo must hold something for such an action to act on.
    assert {action.name for action in STEPS if callable(action.by)} <= taken


def stage_for(cast, loaded, action):
    """Oak's matter, towards which the cast stands in every way, unless only another has something to act on."""
    roots = [loaded(root).file.find(root.id) for root in (cast.oak, *cast.roots) if action.fits(root)]
    assert roots, f"The demo has no case of the kind that {action.name} belongs to."
    return next((root for root in roots if action.targets(root)), roots[0])


def attempt(visitor, method, address):
    with transaction.atomic(), tables_written() as tables:
        page = visitor.send(method, address, {"step": "confirm"} if method == "post" and "/api/" not in address else {})
        transaction.set_rollback(True)
    return page.status, tables


def wrong_answers(visitor, action, root, found):
    """A form that is theirs is opened. One that is not is posted all the same, and must leave not even a draft."""
    page = attempt(visitor, "get" if found is TAKEN else "post", reverse("action", args=[root.id, action.name]))
    status, tables = api = attempt(visitor, "post", reverse(f"api_act_{action.name}", args=[root.id]))
    right = page == (BY_PAGE[found], set()) and status in BY_API[found] and (status == 200 or not tables)
    return [] if right else [(action.name, found, page, api)]


@pytest.mark.parametrize("who", TOWARDS_OAK)
def test_the_page_and_the_api_give_the_same_verdict(cast, loaded, who):
    """The auditor sends every action. Everyone else sends their share of them, and one with each verdict."""
    visitor, reader, wrong, met = Visitor(cast.exchange, who), cast.exchange.reader(who), [], set()
    share = STEPS if who == "auditor" else STEPS[list(TOWARDS_OAK).index(who) :: len(TOWARDS_OAK)]
    for action in (*share, *(action for action in STEPS if action not in share)):
        root = stage_for(cast, loaded, action)
        found = verdict(loaded(root), reader, action, root)
        if action in share or found not in met:
            met.add(found)
            wrong += wrong_answers(visitor, action, root, found)
    assert wrong == []


@pytest.mark.parametrize("who", TOWARDS_OAK)
def test_a_case_is_opened_only_by_an_expected_role_at_that_venue(cast, who):
    """Everyone is put to the gate for every action. Page and API are tried for their share of them."""
    visitor, reader = Visitor(cast.exchange, who), cast.exchange.reader(who)
    for number, action in enumerate(OPENERS, list(TOWARDS_OAK).index(who)):
        venue = next(e.venue for e in cast.exchanges.values() if action.on.KIND in e.venue.rulebook.procedures)
        held, now = cast.roles(who, venue.id), cast.exchange.now
        try:
            found = resolve(begin(new_case(venue, uuid4(), now), action.name, reader, now), None) and TAKEN
        except Refusal as refusal:
            found = type(refusal)
        assert found == (TAKEN if held & MAY[action.name] else FORBIDDEN if held else HIDDEN), action.name
        if number % 8:
            continue
        page, api = (
            reverse("open_case", args=[venue.id, action.name]),
            reverse(f"api_open_{action.name}", args=[venue.id]),
        )
        tried = [attempt(visitor, *request) for request in (("get", page), ("post", page), ("post", api))]
        if held & MAY[action.name]:
            assert [status for status, _ in tried] == [200, 422, 400], action.name
        else:
            assert tried == [(403 if held else 404, set())] * 3, action.name


def test_someone_signed_out_is_asked_to_sign_in_for_every_action(cast):
    visitor = Visitor(cast.exchange)
    for action in ACTIONS:
        page, api, at = ("open_case", "api_open", "nfx") if action.opens else ("action", "api_act", cast.oak.id)
        assert attempt(visitor, "post", reverse(page, args=[at, action.name])) == (302, set())
        assert attempt(visitor, "post", reverse(f"{api}_{action.name}", args=[at])) == (401, set())
