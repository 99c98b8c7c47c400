"""The cases that are copied: every procedure of the demo, more that have ended, and one that is very long."""

from datetime import datetime, timedelta

from cases.deadlines.sweep import sweep
from cases.demo.exchange import Exchange
from cases.demo.stories import tell_all
from cases.matters.models import Case
from disciplinary import staging
from disciplinary.demo.charges import heard

LONG = 2000  # Events.


def stage(now: datetime) -> None:
    exchange = tell_all(now)["nfx"]
    _heard_and_paid(exchange)
    _long_case(exchange)
    sweep(now)


def _heard_and_paid(exchange: Exchange) -> None:
    matter = heard(exchange, "Quince Example Trading LLC", 130)
    staging.decide(exchange.ago(80), matter, staging.PANEL)
    exchange.ago(79).do("secretary", "serve_decision", matter, method="mail")
    staging.give_federal_notice(exchange.ago(55), matter)
    exchange.ago(50).do("secretary", "record_payment", matter, amount="20000")


def _long_case(exchange: Exchange) -> None:
    """Four respondents, with filings, exhibits and notes, and now and then more time asked for and granted."""
    firms = [f"{name} Example Futures LP" for name in ("Rowan", "Sumac", "Teak", "Upas")]
    matters = staging.charge(exchange.ago(3), *firms)
    for matter in matters:
        exchange.do("officer", "serve_charges", matter, method="personal")
    exhibit, turn = [exchange.upload("officer", "Exhibit")], 0
    until = exchange.business_day(30)
    while Case.objects.get(id=matters[0].case_id).length < LONG:
        matter, turn = matters[turn % 4], turn + 1
        for number in range(8):
            exchange.do("officer", "file_document", matter, subject=f"Brief {turn}.{number}", attachments=exhibit)
            exchange.do("officer", "add_to_file", matter, attachments=exhibit)
            exchange.do("officer", "add_note", matter, note="The firm's counsel telephoned about the order records.")
        asked = {"subject": "answer", "until": until + timedelta(days=7 * turn), "reasons": "There are many records."}
        exchange.do(staging.respondent(matter), "request_extension", matter, **asked)
        exchange.do("chair", "grant_extension", matter, **asked)
