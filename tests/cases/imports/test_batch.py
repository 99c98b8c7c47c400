"""An import holds its cases in memory. It must judge and store each row as if it had been committed alone."""

from datetime import UTC, datetime

import pytest

from cases.actions import batch
from cases.imports.docket import import_docket
from cases.log.verification import verify
from cases.matters.models import Matter
from cases.people.models import Party

NOW = datetime(2025, 7, 1, tzinfo=UTC)
HEADER = "case,date,action,party,method,on,subject,amount\n"


@pytest.fixture(params=[0, 3000], autouse=True)
def stored_after(request, monkeypatch, db):
    monkeypatch.setattr(batch, "MOST_WAITING", request.param)


def bring_in(tmp_path, *rows, **how):
    (path := tmp_path / "docket.csv").write_text(HEADER + "\n".join(rows))
    return import_docket(path, "nfx", NOW, **how)


def test_a_rule_that_looks_across_cases_sees_the_rows_before(tmp_path):
    rows = [f"f{day},2025-06-{day},issue_fine,Alder,,2025-06-{day - 1},large_trader," for day in (11, 12)]

    report = bring_in(tmp_path, *rows)

    assert report["refused"] == []
    assert [matter.facts.occurrence for matter in Matter.objects.filter(parent=None).order_by("opened_at")] == [1, 2]
    assert (report["stored"], verify().problems) == (True, [])


def test_a_refused_row_leaves_nothing_behind_and_loses_no_earlier_one(tmp_path):
    report = bring_in(
        tmp_path,
        "a,2025-06-10,issue_charges,Alder,,,,",
        # It adds a party, then reads other cases, which stores the first row, and is then refused.
        "b,2025-06-11,issue_fine,Birch,,2025-06-10,large_trader,99999999",
        "b,2025-06-12,serve_fine,Birch,mail,,,",
        "a,2025-06-13,serve_charges,Alder,pigeon,,,",
        "a,2025-06-16,serve_charges,Alder,mail,,,",
        dry_run=True,
    )

    assert [refusal["row"] for refusal in report["refused"]] == [3, 4, 5]
    assert "has not been opened" in report["refused"][1]["message"]
    assert [(matter["case"], matter["state"]) for matter in report["matters"]] == [("a", "served")]
    assert not Party.objects.exists()


def test_a_party_that_someone_adds_during_the_import_stops_it_in_words(tmp_path, monkeypatch):
    monkeypatch.setattr("cases.actions.fields._party_named.first", lambda *_: None)  # As if it were not committed yet.

    report = bring_in(tmp_path, "a,2025-06-10,issue_charges,Alder,,,,", "b,2025-06-11,issue_charges,Alder,,,,")

    assert ("Run it again" in report["refused"][0]["message"], Party.objects.count()) == (True, 0)
