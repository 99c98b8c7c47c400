import json
import os
import subprocess
import sys
from io import StringIO
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from cases.demo.exchange import Exchange
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from tests.cases.web.visitor import Visitor
from tests.reviews.test_ranges import amend

HEADER = "trade,contract,price,reference,executed,requested,party\n"
TIMES = "2025-06-10 09:00:00,2025-06-10 09:05:00"
GOLD = f"{HEADER}1001,ZG,1260.40,1250.00,{TIMES},\n=2,ZI,17.200,17.215,{TIMES}.5,Alder Trading LLC\n3,GC,1,1,{TIMES},\n"
PAGE = "/venues/liffe/test-trades/"


@pytest.fixture
def liffe(exchange):
    liffe = Exchange(exchange.now, "liffe")
    liffe.firm("Alder Trading LLC")
    return liffe


@pytest.fixture
def run(db, tmp_path):
    def run(text, *options, rulebook="liffe"):
        (tmp_path / "trades.csv").write_text(text)
        out, status = StringIO(), 0
        try:
            call_command("review_trades", str(tmp_path / "trades.csv"), "--rulebook", rulebook, *options, stdout=out)
        except CommandError as error:
            status = error.returncode
        return status, json.loads(out.getvalue()) if "--json" in options else out.getvalue()

    return run


def upload(visitor, text):
    return visitor.post(PAGE, {"file": SimpleUploadedFile("gold.csv", text.encode())})


def test_it_runs_with_no_installation_and_makes_no_database(tmp_path):
    (tmp_path / "gold.csv").write_text(GOLD)
    command = [Path(__file__).parents[2] / "manage.py", "review_trades", tmp_path / "gold.csv", "--rulebook", "liffe"]
    environment = {"PATH": os.environ["PATH"], "DUECOURSE_HOME": str(tmp_path / "home")}

    done = subprocess.run([sys.executable, *command, "--json"], env=environment, capture_output=True)

    report = json.loads(done.stdout)
    assert (done.returncode, [entry["row"] for entry in report["refused"]]) == (1, [4])
    assert [
        [t[key] for key in ("trade", "timely", "finding", "range", "adjusted_price")] for t in report["trades"]
    ] == [
        ["1001", True, "adjust", "4.00", "1254.00"],
        ["=2", False, "stand", "0.08", None],
    ]
    assert list(tmp_path.rglob("*.sqlite3")) == []


def test_it_uses_the_venues_amendments_and_stores_nothing(liffe, run):
    amend(liffe, "ZG", above="10.40", since="2025-06-10")
    events = StoredEvent.objects.count()

    _, table = run(GOLD, "--explain")

    assert table.splitlines()[2].split() == ["1001", "ZG", "1260.40", "Yes", "stand", "10.40"]
    assert "as amended from 10 June 2025" in table
    assert StoredEvent.objects.count() == events


def test_each_bad_row_is_told_what_to_supply_and_the_rest_are_tested(run):
    rows = {
        "1,ZG,NaN,1": "not a plain number",
        "1,ZG,1e999,1": "at most 14 digits",
        "1,ZG,1e-99999999999999999999,1": "not a plain number",
        '1,ZG,"1,254",1.5': "could be 1254 or 1.254",
        "1,ZG,1_0,1": "not a plain number",
        ",ZG,,1": "Give its trade and price",
        "1,ZG,1": "Give that as the reference",
        "1,ZG,1,1,2025-06-10": "no time of day",
        "1,ZG,1,1,6/31/2025 09:00": "In the executed column",
        "1,ZG,1,1,0001-01-01 00:00+14:00": "typing error",
        "1,ZG,1,1,2025-06-10 09:00,2025-06-10 08:59": "before the trade",
        "1,ZG,1,1,,,,more": "more cells than the header",
    }

    status, report = run(HEADER + "\n".join([*rows, "good,zg,1.2E+3,1200"]), "--json")

    assert (status, [trade["finding"] for trade in report["trades"]]) == (1, ["stand"])
    for number, (entry, advice) in enumerate(zip(report["refused"], rows.values(), strict=True), 2):
        assert (entry["row"], advice in entry["message"]) == (number, True), entry
    assert run("a,b\n", "--json")[1]["refused"][0]["row"] is None


def test_the_order_of_dates_is_asked_for_by_command_and_page_and_never_guessed(liffe, run):
    german = "Trade;Contract;Price;Reference;Executed\n1;ZG;1.260,40;1250,00;10.06.2025 09:00\n"
    visitor = Visitor(liffe, "operations")
    page = visitor.post(PAGE, {"file": SimpleUploadedFile("gold.csv", german.encode()), "dates": "dmy"})

    assert "--dates dmy" in run(german, "--json")[1]["refused"][0]["message"]
    assert "order of dates" in upload(visitor, german)
    assert run(german, "--json", "--dates", "dmy")[1]["trades"][0]["adjusted_price"] == "1254.00"
    assert "1254.00" in page


def test_opening_twice_or_from_the_page_makes_one_review_for_each_trade(liffe, run):
    first, second = (run(GOLD, "--json", "--open")[1]["trades"] for _ in range(2))
    visitor = Visitor(liffe, "operations")
    page = visitor.press(upload(visitor, GOLD), "Open a review")

    assert [(t["case"], t["opened"]) for t in first + second] == [
        (case, opened) for opened in (True, False) for case in ("2025-001", "2025-002")
    ]
    assert "Reviews opened: 0. Trades that had one already: 2." in page
    reviews = Matter.objects.filter(kind="trade_review").order_by("case__reference")
    assert [(r.party.name, r.state, r.facts.timely, r.facts.judgement.finding) for r in reviews] == [
        ("The exchange", "requested", True, "adjust"),
        ("Alder Trading LLC", "requested", False, "stand"),
    ]


@pytest.mark.parametrize(
    ("rulebook", "columns", "cells", "finding"),
    [
        ("nodal", "contract,kind,delta,reference", "WSA,option,0.5,6", "bust"),
        ("liffe", "contract,kind,side,quantity,book,tick", "ZG,Option,Buy,5,12@5,0.1", "adjust"),
        ("nfx", "contract,reference,delta", "338A,14,1", "stand"),
        ("cbl", "contract,party,account,remedy,fairness", "GEO,Alder,A slip,Cancel it,It misleads", None),
    ],
)
def test_a_review_opens_at_each_venue_with_the_files_finding(run, rulebook, columns, cells, finding):
    text = f"trade,price,executed,requested,{columns}\nT1,13,{TIMES},{cells}\nT2,13,,,{cells}\n"

    _, report = run(text, "--json", "--open", rulebook=rulebook)

    judgement = Matter.objects.get(kind="trade_review").facts.judgement
    assert (judgement and judgement.finding) == finding
    assert report["refused"] == [{"row": 3, "message": "No review was opened. Give the time at which it was executed."}]


def test_the_page_shows_findings_downloads_them_and_opens_reviews_when_asked(liffe):
    visitor = Visitor(liffe, "operations")

    page = upload(visitor, GOLD)

    assert "Adjust to 1254.00" in page
    assert "Row 4. No contract is called “GC”" in page
    assert not Matter.objects.exists()
    lines = visitor.get(f"{page.address}&as=csv").content.decode().splitlines()
    assert [line.split(",")[:6] for line in lines[2:]] == [
        ["3", "'=2", "ZI", "17.200", "No", "stand"],
        ["4", "", "", "", "", "refused"],
    ]
    assert "Reviews opened: 2." in visitor.press(page, "Open a review")
    assert [review.facts.timely for review in Matter.objects.order_by("case__reference")] == [True, False]


def test_an_upload_is_its_senders_alone_and_a_wrong_file_is_named(liffe):
    liffe.add_person("colleague", "Max Mock", "operations")

    page = upload(Visitor(liffe, "operations"), "a,b\n")

    assert "gold.csv has no header row" in page
    colleague = Visitor(liffe, "colleague")
    assert [colleague.get(page.address).status, colleague.get(PAGE, file="x").status] == [404, 404]
