import json
from datetime import date
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from cases.documents.models import Document
from cases.log.models import StoredEvent
from disciplinary import staging


def everything(caller, matter):
    return json.dumps(
        [caller.read(path) for path in ("matters/", f"matters/{matter.id}/", f"matters/{matter.id}/docket/")]
    )


def test_a_matter_shows_its_deadlines_summary_and_the_actions_open_to_me(api, matter):
    shown = api("alder").read(f"matters/{matter.id}/")

    assert (shown["case"], shown["party"]["name"], shown["state"]) == ("2025-001", "Alder Trading LLC", "served")
    [answer] = [deadline for deadline in shown["deadlines"] if deadline["name"] == "answer"]
    assert (answer["due"], answer["status"]) == ("2025-07-08", "open")
    assert "Juneteenth" in answer["explanation"]
    assert "Allegations" in [line["label"] for line in shown["summary"]]
    actions = {action["name"]: action for action in shown["actions"]}
    assert actions["file_answer"]["obstacle"] is None
    assert actions["file_answer"]["url"] == f"/api/matters/{matter.id}/actions/file_answer/"
    assert "withdraw_charges" not in actions


@pytest.mark.parametrize("path", ["matters/", "matters/{}/", "matters/{}/docket/"])
def test_a_read_never_waits_for_the_sweep(api, exchange, matter, path):
    exchange.on(date(2025, 7, 9))

    assert "default" in json.dumps(api("alder").read(path.format(matter.id))).lower()
    assert StoredEvent.objects.filter(type="DefaultEntered").exists()


def test_the_list_is_filtered_and_paged(api, exchange, matter):
    staging.charge(exchange, "Birch Futures LLC", "Cedar Clearing LLC")
    officer = api("officer")

    def parties(**query):
        return [row["party"]["name"].split()[0] for row in officer.read("matters/", **query)["results"]]

    assert parties() == ["Birch", "Cedar", "Alder"]
    assert parties(page_size=2, page=2) == parties(state="served") == parties(party=matter.party_id) == ["Alder"]
    assert parties(case="2025-002", closed="false", kind="charges", venue="nfx") == ["Birch", "Cedar"]
    assert parties(due_by="2025-07-07") == []
    assert "Alder" in parties(due_by="2025-07-08")
    assert officer.get("matters/", party="Alder").json()["fields"].keys() == {"party"}


def test_what_is_not_mine_looks_like_what_does_not_exist(api, exchange):
    matters = staging.charge(exchange, "Alder Trading LLC", "Birch Futures LLC")
    for matter in matters:
        exchange.do("officer", "serve_charges", matter, method="mail", tracking="EXAMPLE 1")
    staging.answer(exchange, matters[0])
    filing = StoredEvent.objects.get(type="AnswerFiled")
    document = Document.objects.get(party=filing.party_id, sequence=filing.sequence)
    birch = api("birch")

    assert birch.read("matters/")["count"] == 1
    assert api("administrator").read("matters/")["count"] == 0
    for path, theirs, absent in [
        ("matters/{}/", matters[0].id, uuid4()),
        ("matters/{}/docket/", matters[0].id, uuid4()),
        ("documents/{}/", document.id, uuid4()),
        ("receipts/{}/", filing.hash, "0" * 64),
    ]:
        hidden, missing = birch.get(path.format(theirs)), birch.get(path.format(absent))
        assert (hidden.status_code, hidden.content) == (404, missing.content)
    assert "second system" not in everything(birch, matters[1])


def test_a_party_is_not_shown_a_fine_until_it_is_served(api, exchange, matter):
    staging.answer(exchange, matter, "none")
    staging.decide(exchange, matter, amount="731.19")

    assert "731.19" not in everything(api("alder"), matter)
    assert api("secretary").read("matters/")["results"][0]["amount"] == "731.19"
    exchange.do("secretary", "serve_decision", matter, method="mail", tracking="EXAMPLE 2")
    assert api("alder").read(f"matters/{matter.id}/")["amount"] == "731.19"


def test_a_hidden_entry_leaves_no_trace_for_the_party(api, exchange, matter):
    alder = api("alder")
    before = everything(alder, matter), alder.get(f"matters/{matter.id}/")["ETag"]

    exchange.do("officer", "add_note", matter, note="For staff alone.")

    assert (everything(alder, matter), alder.get(f"matters/{matter.id}/")["ETag"]) == before
    assert not any(f'"{key}"' in before[0] for key in ("sequence", "entry", "payload", "facts", "action"))


def test_reads_make_as_many_queries_whatever_the_data(api, exchange, matter):
    secretary = api("secretary")

    def queries():
        counts = []
        for path in ("matters/", f"matters/{matter.id}/", f"matters/{matter.id}/docket/", "parties/"):
            with CaptureQueriesContext(connection) as made:
                secretary.read(path)
            counts.append(len(made))
        return counts

    few = queries()
    staging.charge(exchange, "Birch Futures LLC", "Cedar Clearing LLC")
    staging.answer(exchange, matter)
    staging.offer(exchange, matter)

    assert queries() == few


def test_parties_are_for_clerks_and_auditors(api, matter):
    [party] = api("auditor").read("parties/", name="ALDER trading")["results"]

    assert party["addresses"][0]["lines"].startswith("1 Imaginary Street")
    assert [api(who).get("parties/").status_code for who in ("alder", "chair", "administrator")] == [403] * 3


def test_the_calculator_explains_its_count(api):
    officer = api("officer")

    counted = officer.read("venues/nfx/due/", period="answer", start="2025-06-13")

    assert counted["due"] == "2025-07-08"
    assert "Juneteenth" in counted["explanation"]
    assert officer.get("venues/nfx/due/", period="lunch", start="2025-06-13").status_code == 422
    assert officer.get("venues/nfx/due/", period="answer", start="2025-02-30").json()["fields"].keys() == {"start"}
