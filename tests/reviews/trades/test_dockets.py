import json
from io import StringIO

from django.core.management import call_command

DOCKET = """case,date,action,party,choice,amount,on,until,subject,people
L1,2025-06-10 10:02,request_trade_review,Alder,buy,1260.40,2025-06-10 10:00,,ZG,M-1
L1,2025-06-10 10:03,take_up_trade,,,1250,,,,
L1,2025-06-10 10:04,record_trade_parties,,,,,,Alder,Alder;Birch
L1,2025-06-10 10:05,decide_trade,,adjust,,,2025-06-11,,
L2,2025-06-11,request_trade_review,Alder,buy,1260.40,2025-06-11 14:00,,ZG,M-2
L2,2025-06-11,take_up_trade,,,1250,,,,
L2,2025-06-11,decide_trade,,bust,,,,Agreed,
"""


def test_a_docket_holds_parties_an_agreement_and_rows_with_no_time(db, tmp_path):
    path, out = tmp_path / "docket.csv", StringIO()
    path.write_text(DOCKET)
    call_command("import_docket", str(path), "--rulebook", "liffe", "--json", stdout=out)
    report = json.loads(out.getvalue())
    assert (report["refused"], report["late"]) == ([], [])
    assert {(matter["kind"], matter["party"], matter["state"]) for matter in report["matters"]} >= {
        ("trade_review", "Alder", "adjusted"),
        ("trade_review", "Alder", "busted"),
        ("trade_correction", "Birch", "due"),
        ("trade_fee", "Alder", "charged"),
    }
