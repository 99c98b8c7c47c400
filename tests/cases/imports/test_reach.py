"""What an import may do to a case that is stored already, and in whose name."""

from io import StringIO

import pytest
from django.core.management import call_command

from cases.imports.docket import import_docket
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from disciplinary import staging
from tests.cases.stories import state

HEADER = "case,date,action,party,method,choice,amount\n"
UNDECIDED = (
    "{0},2025-05-01,issue_charges,{0} LLC\n{0},2025-05-02,serve_charges,,mail\n{0},2025-05-06,file_answer,,,none\n"
)
DECISION = "{},2025-06-10,issue_decision,,,,500000\n"


@pytest.fixture
def bring(exchange, tmp_path):
    def bring(who, rows, **how):
        (path := tmp_path / "docket.csv").write_text(HEADER + rows)
        report = import_docket(path, "nfx", exchange.now, reader=who and exchange.reader(who), **how)
        return [refusal["message"] for refusal in report["refused"]]

    return bring


@pytest.fixture
def voted_down(exchange, bring):
    """Two like cases. In Alder's the committee has voted a proposal down, which no officer can see."""
    assert bring("officer", UNDECIDED.format("Alder") + UNDECIDED.format("Birch")) == []
    matter = Matter.objects.get(parent=None, case__reference="Alder")
    proposal = staging.six_parts()
    exchange.do(
        "chair", "propose_decision", matter, **proposal | {"findings": [proposal["findings"][0] | {"rule": "III §24"}]}
    )
    for member in ("committee2", "committee3"):
        exchange.do(member, "vote_on_decision", matter, choice="against", no_conflict=True)
    return matter


def test_an_officer_cannot_import_a_decision_and_is_told_the_same_with_or_without_a_secret_vote(bring, voted_down):
    [secret], [plain] = (bring("officer", DECISION.format(case)) for case in ("Alder", "Birch"))
    assert (secret.replace("Alder", "Birch"), "not yours to do" in plain, state(voted_down)) == (
        plain,
        True,
        "answered",
    )


@pytest.mark.parametrize("who", ["secretary", None])
def test_nor_can_the_secretary_or_the_operator_where_the_committee_has_begun(bring, voted_down, who):
    assert (len(bring(who, DECISION.format("Alder"))), state(voted_down)) == (1, "answered")
    assert bring(who, DECISION.format("Birch")) == []


def test_a_step_of_the_officers_own_is_taken_with_or_without_a_secret_vote(bring, voted_down):
    assert bring("officer", "Alder,2025-06-10,withdraw_charges\nBirch,2025-06-10,withdraw_charges\n") == []


def test_no_entry_of_a_stored_case_can_be_struck_by_a_row(bring, voted_down):
    assert "on its own page" in bring("officer", "Alder,2025-06-10,strike_entry\n")[0]


def test_each_imported_event_names_its_importer_and_the_clock_names_no_one(exchange, bring, tmp_path):
    def actors(case):
        rows = StoredEvent.objects.filter(case_id__in=Matter.objects.filter(case__reference=case).values("case"))
        return set(rows.exclude(source="clock").values_list("actor", "account"))

    bring("officer", UNDECIDED.format("Alder"))
    bring(None, UNDECIDED.format("Birch"))
    (path := tmp_path / "more.csv").write_text(HEADER + UNDECIDED.format("Cedar"))
    call_command("import_docket", path, "--rulebook", "nfx", "--by", "Olive Operator", stdout=StringIO())

    assert actors("Alder") == {("Erin Example (import)", exchange.account("officer").pk)}
    assert (actors("Birch"), actors("Cedar")) == (
        {("The operator (import)", None)},
        {("Olive Operator (import)", None)},
    )
    assert not StoredEvent.objects.filter(source="clock").exclude(actor="Duecourse", account=None).exists()
