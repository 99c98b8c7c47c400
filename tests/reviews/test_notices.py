"""Circulars, and changes to ranges and contracts, as participants get them."""

import re

import pytest

from cases.documents.models import Document
from cases.imports.kinds import Order
from cases.notifications.models import Mail
from reviews.contracts.importing import import_contracts
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, fresh, july, june, refused, state
from tests.reviews.test_participants import NOTICES, circulars, comment, outsider, proposal
from tests.reviews.test_ranges import amend


def test_the_notice_of_a_backdated_proposal_runs_from_the_day_its_circular_went(cbl):
    cbl.firm(ALDER)
    amendment = proposal(cbl, occurred_at="2025-05-01")
    with refused("earliest date is 25 June 2025"):
        cbl.do("secretary", "make_amendment", amendment, on=june(10))
    page = Visitor(cbl, "alder").get(NOTICES)
    assert "25 June 2025" in page and "May" not in page


def test_a_minor_change_of_the_rules_needs_no_circular_or_notice(cbl):
    cbl.firm(ALDER)
    amendment = proposal(cbl, exception="minor")
    assert circulars() == [] and "needs no consultation" in amendment.meaning
    cbl.do("secretary", "make_amendment", amendment, on=june(10))
    assert state(amendment) == "in_force"
    assert "The change is minor" in Visitor(cbl, "alder").get(NOTICES)


def test_consulting_on_the_procedures_never_binds_and_why_it_ended_is_recorded(cbl):
    amendment = proposal(cbl, choice="procedures")
    said = comment(cbl, ALDER)
    made = cbl.do("secretary", "make_amendment", amendment, on=june(10))
    assert state(amendment) == "in_force"
    assert str(said.case) in made.warnings[0] and "before 25 June 2025" in made.warnings[1]
    assert fresh(amendment).facts.exception == "Consulting on the Procedures is optional"


def test_a_redline_goes_with_the_circular_to_participants_alone(cbl):
    cbl.firm(ALDER)
    outsider(cbl, BIRCH)
    amendment = proposal(cbl, attachments=[cbl.upload("secretary", "Redline")])
    cbl.do("secretary", "add_note", amendment, note="Advice.", attachments=[cbl.upload("secretary", "Advice")])
    firm = Visitor(cbl, "alder")

    [link] = re.findall(r'href="([^"]*\?document=[^"]*)"', firm.get(NOTICES).response.content.decode())

    with firm.clock():
        assert b"".join(firm.client.get(link).streaming_content).startswith(b"%PDF")
    assert "Redline.pdf" in Mail.objects.get(kind="announcement").body
    assert Visitor(cbl, "birch").get(link).status == 403
    private = Document.objects.get(title="Advice.pdf").id
    assert [firm.get(NOTICES, document=str(other)).status for other in (private, "x")] == [404, 404]


def test_an_applicant_is_offered_neither_notices_nor_a_comment(cbl):
    proposal(cbl)
    outsider(cbl)
    cbl.firm(BIRCH)
    offers = {who: Visitor(cbl, who).get("/new/") for who in ("alder", "birch")}
    for offer in ("Notices", "Comment on a proposed amendment", "Apply for a waiver"):
        assert offer in offers["birch"] and offer not in offers["alder"]


def test_an_amended_range_is_in_the_notices_and_the_mail_without_its_reason(exchange):
    exchange.firm(BIRCH)
    exchange.open("executive", "restrict_trading", subject="Crude", choice="suspend", reasons="No index.")
    amend(exchange.on(june(11)), "101", above="1.50")

    page, mail = Visitor(exchange, "birch").get("/venues/nfx/notices/"), Mail.objects.get(subject__contains="Range")
    for told in (page, mail.body):
        assert "1.50 for trades from 11 June 2025, 10:00:00 EDT. It was 1.00." in told and "Alder" not in told
    html = page.response.content.decode()
    assert html.index("Range amended") < html.index("Trading is suspended")
    assert b"Range amended" in Visitor(exchange, "birch").get("/venues/nfx/notices/?as=csv").response.content


def test_an_amendment_dated_before_another_says_which_applies_when(exchange):
    assert "holds only until" not in amend(exchange, "101", above="2.00", since=june(5))

    page = amend(exchange, "101", above="1.50", since=june(2))

    assert "1.50 for trades from 2 June 2025, 00:00:00 EDT, then 2.00 for trades from 5 June 2025" in page
    earlier = {"row": "101", "above": "1.25", "since": "2025-06-01", "reason": "Review"}
    [warning] = (
        Visitor(exchange, "operations").post("/api/venues/nfx/ranges/amendments/", earlier).response.json()["warnings"]
    )
    assert "1.25 for trades from 1 June 2025" in warning
    assert "holds only until" not in amend(exchange, "101", above="3.00", since=july(1))


@pytest.mark.parametrize(("typed", "told"), [({"spot_month_limit": "1000"}, 1), ({"note": "Checked."}, 0)])
def test_a_change_to_a_contracts_limits_is_announced_and_one_to_its_notes_is_not(exchange, typed, told):
    exchange.firm(BIRCH)
    staff = Visitor(exchange, "operations")
    assert "was amended" in staff.press(staff.get("/venues/nfx/contracts/change/?key=203"), "Save", typed)
    assert Mail.objects.filter(kind="announcement", body__contains="1,000 lots (was not stated)").count() == told
    assert Mail.objects.filter(kind="announcement").count() == told


@pytest.mark.parametrize(("dry_run", "notices"), [(False, 1), (True, 0)])
def test_a_file_of_limits_gives_one_notice(exchange, tmp_path, dry_run, notices):
    exchange.firm(BIRCH)
    path = tmp_path / "limits.csv"
    path.write_text("code,spot_month_limit\nHHQ,1000\nBFQ,2000\n")
    import_contracts(Order(path=path, rulebook="nfx", now=exchange.now, dry_run=dry_run))
    assert ["HHQ" in mail.body and "BFQ" in mail.body for mail in Mail.objects.filter(kind="announcement")] == [
        True
    ] * notices
