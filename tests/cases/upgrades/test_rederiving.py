import pytest

from cases.health.schema import prepare_database
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.matters.models import Case, Matter
from cases.search.models import Passage
from cases.upgrades.models import Derivation
from tests.cases.stories import served
from tests.tampering import triggers_off


@pytest.fixture
def matter(exchange):
    """Its stored row is as some other release might have derived it."""
    prepare_database()
    matter = served(exchange)
    Matter.objects.filter(id=matter.id).update(before="board", stored_facts={"long_gone": 1})
    return matter


def upgrade():
    Derivation.objects.update(code_digest="of an earlier release")
    prepare_database()


def problems():
    return [problem.message for problem in verify().problems]


def test_an_upgrade_derives_the_tables_and_the_search_index_again(matter):
    events = StoredEvent.objects.count()
    upgrade()
    assert problems() == []
    assert StoredEvent.objects.count() == events
    assert Passage.objects.filter(matter=matter.id).exists()


def test_without_an_upgrade_a_changed_row_is_reported_and_not_mended(matter):
    upgrade()
    Matter.objects.filter(id=matter.id).update(before="board")
    prepare_database()
    assert problems() == ["A row of cases_matter differs from its replay (before). Run rebuild."]


@pytest.mark.parametrize(
    ("tamper", "reported"),
    [
        (lambda events: events.filter(entry=events.latest("id").entry).delete(), "ahead of its log"),
        (lambda events: events.filter(sequence=1).update(actor="Another"), "hash does not match"),
        (lambda events: events.delete(), "it has no events"),
    ],
)
def test_an_upgrade_never_hides_tampering_with_the_log(matter, tamper, reported):
    with triggers_off():
        tamper(StoredEvent.objects.filter(case_id=matter.case_id))
    head = Case.objects.get(id=matter.case_id).head
    upgrade()
    assert reported in problems()[0]
    assert (Case.objects.get(id=matter.case_id).head, Matter.objects.get(id=matter.id).before) == (head, "board")
