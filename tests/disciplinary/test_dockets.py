"""Orders of rows that a real docket could hold."""

import csv
from datetime import UTC, datetime

import pytest

from cases.imports.docket import import_docket

COLUMNS = ("case", "date", "action", "party", "method", "choice", "amount", "on", "until", "subject", "people")


def row(day, action, **cells):
    return {"case": "A-1", "date": f"2025-{day}", "action": action, **cells}


SERVED = [row("06-10", "issue_charges", party="Alder Trading LLC"), row("06-10", "serve_charges", method="mail")]
PANEL = row("06-23", "name_panel", people="One (public); Two; Three")
SCHEDULED = [
    *SERVED,
    row("06-16", "file_answer", choice="hearing"),
    PANEL,
    row("06-24", "schedule_hearing", on="2025-07-22"),
]
DECISION = [row("08-13", "issue_decision", amount="20000"), row("08-15", "serve_decision", method="mail")]
DECIDED = [*SERVED, row("06-16", "file_answer", choice="none"), *DECISION]
APPEALED = [*DECIDED, row("08-20", "file_appeal", choice="respondent")]
STAFF_APPEALED = [*DECIDED, row("08-20", "file_appeal", choice="staff")]


@pytest.fixture
def bring_in(db, tmp_path):
    def bring_in(*rows):
        path = tmp_path / "docket.csv"
        with path.open("w", newline="") as out:
            writer = csv.DictWriter(out, COLUMNS)
            writer.writeheader()
            writer.writerows(rows)
        return import_docket(path, "nfx", datetime(2025, 10, 1, 16, tzinfo=UTC))

    return bring_in


DOCKETS = {
    "a decision on default": ([*SERVED, *DECISION], "final", "20000.00", ("payment", "2025-10-16", "open")),
    "a default set aside for a new date": (
        [*SERVED, row("07-07", "set_aside_default", until="2025-07-25"), row("07-25", "file_answer", choice="none")],
        "answered",
        None,
        ("answer", "2025-07-25", "met"),
    ),
    "written submissions, with a notice to the chair": (
        [*SERVED, row("06-16", "file_answer", choice="written"), row("06-18", "request_panel"), PANEL, *DECISION],
        "final",
        "20000.00",
        ("panel_naming", "2025-07-01", "met"),
    ),
    "a decision before the transcript": (
        [
            *SCHEDULED,
            row("07-22", "open_hearing"),
            row("07-22", "close_hearing"),
            *DECISION,
            row("08-18", "receive_transcript"),
            row("08-19", "serve_transcript"),
        ],
        "final",
        "20000.00",
        ("transcript", "2025-08-25", "met"),
    ),
    "more time to open the hearing": (
        [*SCHEDULED, row("07-01", "grant_extension", subject="hearing_start", until="2025-10-31")],
        "answered",
        None,
        ("hearing_start", "2025-10-31", "open"),
    ),
    "a second offer accepted in the hearing": (
        [
            *SCHEDULED,
            row("07-01", "offer_settlement", amount="1000"),
            row("07-02", "reject_offer"),
            row("07-22", "open_hearing"),
            row("07-23", "offer_settlement", amount="9000"),
            row("07-23", "accept_offer"),
            row("08-01", "record_payment", amount="9000"),
        ],
        "settled",
        "9000.00",
        ("payment", "2025-08-22", "met"),
    ),
    "an appeal decided with no reply": (
        [*APPEALED, row("08-25", "file_response"), row("09-10", "decide_appeal", choice="affirm")],
        "final",
        "20000.00",
        ("appeal_reply", "2025-09-16", "cancelled"),
    ),
    "a reversal after no response": (
        [*APPEALED, row("09-22", "decide_appeal", choice="reverse")],
        "final",
        None,
        ("appeal_response", "2025-09-11", "lapsed"),
    ),
    "staff's appeal raises the fine": (
        [
            *STAFF_APPEALED,
            row("08-22", "permit_appeal"),
            row("08-26", "serve_petition"),
            row("09-17", "file_response"),
            row("09-19", "file_reply"),
            row("09-22", "decide_appeal", choice="modify", amount="30000"),
        ],
        "final",
        "30000.00",
        ("payment", "2025-10-22", "open"),
    ),
    "proposals, which a docket may also hold": (
        [
            *SERVED,
            row("06-16", "file_answer", choice="none"),
            row("08-12", "propose_decision", amount="20000"),
            *DECISION,
            row("08-20", "file_appeal", choice="respondent"),
            row("09-19", "propose_revision", choice="modify", amount="100"),
            row("09-22", "decide_appeal", choice="modify", amount="100"),
        ],
        "final",
        "100.00",
        ("payment", "2025-10-22", "open"),
    ),
    "the Board's own review": (
        [*DECIDED, row("08-18", "order_board_review"), row("09-22", "decide_appeal", choice="affirm")],
        "final",
        "20000.00",
        ("board_review", "2025-09-15", "met"),
    ),
}


@pytest.mark.parametrize(("rows", "state", "amount", "deadline"), DOCKETS.values(), ids=DOCKETS)
def test_a_docket_comes_out_as_the_rules_say(bring_in, rows, state, amount, deadline):
    report = bring_in(*rows)
    assert report["refused"] == []
    [matter] = report["matters"]
    assert (matter["state"], matter["amount"]) == (state, amount)
    assert deadline in [(found["name"], found["due"], found["status"]) for found in matter["deadlines"]]


REFUSALS = {
    "awaits permission": [*STAFF_APPEALED, row("09-22", "decide_appeal", choice="affirm")],
    "use modify": [*APPEALED, row("09-22", "decide_appeal", choice="affirm", amount="1")],
    "in the amount column": [*APPEALED, row("09-22", "decide_appeal", choice="modify")],
    "only by a new offer": [
        *SERVED,
        row("06-11", "offer_settlement", amount="5"),
        row("06-12", "accept_offer", amount="6"),
    ],
    "nothing is due yet": [*DECIDED, row("08-20", "record_payment", amount="20000")],
}


@pytest.mark.parametrize(("why", "rows"), REFUSALS.items(), ids=REFUSALS)
def test_the_last_row_is_refused(bring_in, why, rows):
    [refusal] = bring_in(*rows)["refused"]
    assert refusal["row"] == len(rows) + 1
    assert why in refusal["message"]
