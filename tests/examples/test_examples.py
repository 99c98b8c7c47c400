"""Worked examples, run through the commands. Each JSON file lists calls and what they must give."""

import json
from datetime import datetime
from pathlib import Path

import pytest

from tests.cases.management.calling import call_json

HERE = Path(__file__).parent
pytestmark = pytest.mark.django_db


def calls(*groups):
    found = [call for group in groups for call in json.loads((HERE / f"{group}.json").read_text())]
    named_by = ("rulebook", "period", "method", "file", "as_of")
    return [pytest.param(call, id="-".join(call[key] for key in named_by if key in call)) for call in found]


@pytest.mark.parametrize("call", calls("due", "federal"))
def test_a_period_ends_when_the_example_says(call):
    method = ["--method", call["method"]] if "method" in call else []
    _, found = call_json("due", call["rulebook"], call["period"], *call["dates"], *method)
    assert [datetime.fromisoformat(row["due"]) for row in found] == [
        *map(datetime.fromisoformat, call["dates"].values())
    ]
    assert all(row["explanation"] for row in found)


@pytest.mark.parametrize("call", calls("charges", "hearings", "appeals", "fines", "reviews"))
def test_a_docket_stands_as_the_example_says(call):
    status, report = call_json(
        "import_docket", HERE / call["file"], "--rulebook", call["rulebook"], "--dry-run", "--as-of", call["as_of"]
    )
    assert [entry["row"] for entry in report["refused"]] == call["refused"]
    assert (report["late"], status) == (call["late"], int(bool(call["refused"])))
    matters = {(matter["case"], matter["party"]): matter for matter in report["matters"]}
    for expected in call["matters"]:
        matter = matters[expected["case"], expected["party"]]
        latest = {deadline["name"]: [deadline["due"], deadline["status"]] for deadline in matter["deadlines"]}
        matter["deadlines"] = {name: latest.get(name, "absent") for name in expected["deadlines"]}
        assert {key: matter[key] for key in expected} == expected
