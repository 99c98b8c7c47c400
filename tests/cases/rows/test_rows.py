"""The short cuts past the ORM give what the ORM gives."""

import hashlib
from uuid import uuid4

import pytest
import rfc8785
from hypothesis import given, settings
from hypothesis import strategies as st

from cases.deadlines.models import Deadline
from cases.log import scanning
from cases.log.chain import canonical
from cases.log.hashing import hash_of_values
from cases.log.models import StoredEvent
from cases.matters.file import DERIVED, columns
from cases.matters.models import Case, Matter
from cases.rows.plain import made
from cases.rows.reading import MOST_SLOTS, fetch, prepared, scan
from cases.rows.writing import Changes
from disciplinary import staging

SCALARS = st.none() | st.booleans() | st.integers(-(2**53) + 1, 2**53 - 1) | st.text()
KEYS = st.text('a\ue000\uffff😀é"\n', max_size=3)
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner), max_leaves=8)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.dictionaries(KEYS, VALUES, max_size=5), st.lists(SCALARS))
def test_what_is_hashed_is_canonical_json(data, covered):
    assert canonical(data) == rfc8785.dumps(data).decode()
    assert hash_of_values(covered) == hashlib.sha256(rfc8785.dumps(covered)).hexdigest()


def test_rows_read_past_the_orm_have_its_values(exchange):
    staging.offer(exchange, staging.serve(exchange, "Alder Ål 100% O'Brien"))

    for model in (*DERIVED, StoredEvent):
        rows = model.objects.order_by("pk")
        expected = [columns(row) for row in rows]
        assert expected
        assert [columns(row) for row in fetch(rows)] == [columns(row) for row in scan(rows)] == expected


def test_a_prepared_query_takes_new_values_and_lists_of_any_length(exchange):
    first, second = (staging.serve(exchange, name) for name in ("Alder LLC", "Birch LLC"))
    find = prepared(
        lambda ids, since: (
            Matter.objects.filter(id__in=ids, opened_at__gte=since).exclude(kind__contains="%s'").values_list("id")
        )
    )
    many = [uuid4() for _ in range(MOST_SLOTS)]

    for ids, since, expected in (
        ([first.id], first.opened_at, [first.id]),
        ([second.id], first.opened_at, [second.id]),
        ([first.id, second.id], second.opened_at, [second.id]),
        ([], first.opened_at, []),
        ([*many, first.id], first.opened_at, [first.id]),
    ):
        assert [key for (key,) in find(ids, since)] == expected


def test_changes_to_many_rows_each_reach_their_own(exchange):
    staging.serve(exchange, "Alder LLC")
    changes, deadlines = Changes(), list(Deadline.objects.order_by("id"))
    for deadline in deadlines:
        before = tuple(columns(deadline).values())
        deadline.title = f"'\\ {deadline.id}"
        changes.alter(deadline, before, tuple(columns(deadline).values()))
    changes.store()

    assert len(deadlines) > 1
    assert list(map(columns, Deadline.objects.order_by("id"))) == list(map(columns, deadlines))
    with pytest.raises(TypeError, match="no column"):
        made(Case, venue="nfx")


@pytest.mark.parametrize("at_a_time", [1, 7, 8, 9, 1000])
def test_a_scan_gives_every_chain_whole_wherever_its_pages_end(exchange, monkeypatch, at_a_time):
    staging.charge(exchange, "Alder LLC")
    staging.serve(exchange, "Birch LLC")
    staging.serve(exchange, "Cedar LLC")
    monkeypatch.setattr(scanning, "AT_A_TIME", at_a_time)
    monkeypatch.setattr(scanning._between, "compiled", {})

    found = [[row.id for row in chain] for some in scanning.chains() for chain in some]

    rows = StoredEvent.objects.order_by("sequence").values_list("id", flat=True)
    assert found == [list(rows.filter(case_id=case.id)) for case in Case.objects.order_by("id")]
