from datetime import UTC, datetime

import pytest

from cases.demo.exchange import Exchange
from cases.log.verification import verify
from tests.disciplinary.stories import ALDER, august, july, june


@pytest.fixture
def exchange(transactional_db):
    cbl = Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC), "cbl").on(june(10))
    cbl.add_party(ALDER)
    return cbl


def test_from_an_application_to_an_expired_waiver(visitor):
    asked = {"Rules to": "3.1", "Why you": "Leave.", "Basis": "No harm.", "First day": june(16), "Last day": july(31)}
    visitor.be("alder").start("Apply for a waiver").fill(asked).send()
    visitor.be("officer").open_case().act("Grant the waiver", {"First day": july(1), "Terms": "Countersign orders."})
    visitor.be("alder").follow("Case 2025-001").sees("Where it stands: granted", "Countersign orders.")
    visitor.on(july(1)).be("alder").follow("Case 2025-001").sees("Where it stands: in force")
    visitor.on(august(1)).be("alder").follow("Case 2025-001").sees("Where it stands: expired")
    visitor.follow("Registers").follow("Register of waivers").fill({"Rule": "3.1", "Waived on": july(15)})
    visitor.press("Show").sees(f"Yes. 3.1 was waived for {ALDER} on 15 July 2025")
    assert verify().problems == []


def test_a_firm_keeps_its_representatives_and_complains(visitor):
    page = visitor.be("alder").follow("Representatives").page
    page.get_by_text("Add a representative").click()
    for label, typed in (("Their name", "Rae Alder"), ("Their e-mail", "rae.alder@compliance.alder.example")):
        page.get_by_label(label).last.fill(typed)
    visitor.press("Add and invite").sees("Invited")
    page.get_by_text("Remove from the register").first.click()
    page.get_by_text("Amend this entry").first.click()
    visitor.audit().press("Remove Robin Alder").sees("no one who can sign in")
    complaint = {"Subject": "Calls", "What happened": "No one rang back.", "Omar Sample": True}
    visitor.start("Complain about").fill(complaint).send()
    visitor.be("officer").open_case().sees("Hidden from", "Omar Sample")
    visitor.be("officer2").misses("Complaint made", ALDER)
