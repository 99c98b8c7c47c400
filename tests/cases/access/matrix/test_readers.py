"""The filter on queries, its twin for a case in memory, and the register all agree on who sees what."""

import pytest
from django.apps import apps

from cases.access.readers import Reader, visible
from cases.access.roles import Audience, Role
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.people.models import Account, HeldRole
from cases.webhooks.models import Delivery, Endpoint
from tests.cases.access.matrix.cast import TOWARDS_OAK
from tests.cases.access.matrix.expected import roles

pytestmark = pytest.mark.django_db
GUARDED = [
    model
    for model in apps.get_models()
    if not model._meta.proxy and {"audience", "party_id", "case_id"} <= {field.attname for field in model._meta.fields}
]


def test_the_cast_holds_every_role_and_stands_as_it_is_said_to(cast):
    assert {role for who in TOWARDS_OAK for role in cast.roles(who)} == set(Role.values)
    assert {who: cast.standing(who, cast.oak) for who in TOWARDS_OAK} == {w: roles(r) for w, r in TOWARDS_OAK.items()}


def queue_deliveries(cast):
    """The demo's webhook is disabled, and has heard of no case."""
    exchange = cast.exchange
    endpoint = Endpoint.objects.create(venue=exchange.venue, owner=exchange.account("auditor"), created_at=exchange.now)
    HeldRole.objects.create(person=exchange.people["auditor"], role=Role.ADMINISTRATOR)
    exchange.do("officer", "add_note", cast.oak, note="A note.")
    assert endpoint.deliveries.exists()


@pytest.mark.parametrize("model", GUARDED, ids=lambda model: model.__name__)
def test_a_case_in_memory_shows_each_reader_the_same_rows_as_a_query(cast, model):
    if model is Delivery:
        queue_deliveries(cast)
    files = {case.id: CaseFile(case, stored=True) for case in Case.objects.all()}
    rows = list(model.objects.filter(case_id__in=files).values_list("pk", "case_id", "party", "audience"))
    assert rows
    for reader in Reader.each(Account.objects.all()):
        in_memory = {pk for pk, case, party, audience in rows if reader.sees(files[case], party, audience)}
        queried = set(visible(reader, model).filter(case_id__in=files).values_list("pk", flat=True))
        assert queried == in_memory, reader.account.email


# Only the venue's own log, and no case, is for administration.
@pytest.mark.parametrize("audience", [audience for audience in Audience if audience != Audience.ADMINISTRATION])
def test_they_agree_on_audiences_that_the_demo_has_not_used(cast, audience):
    file = CaseFile(Case.objects.get(id=cast.oak.case_id), stored=True)
    Matter.objects.filter(id=cast.oak.id).update(audience=audience)
    for reader in Reader.each(Account.objects.all()):
        queried = visible(reader, Matter).filter(id=cast.oak.id).exists()
        assert queried == reader.sees(file, cast.oak.party_id, audience), reader.account.email


def test_no_one_sees_a_matter_in_which_they_have_no_standing(cast):
    for who in cast.exchange.people:
        seen = set(visible(cast.exchange.reader(who), Matter).filter(parent=None))
        theirs = {root for root in cast.roots if cast.standing(who, root)}
        assert seen <= theirs, who
        # A party is not shown its matter until it has been served.
        assert {root for root in theirs if root.audience == "record"} <= seen, who
