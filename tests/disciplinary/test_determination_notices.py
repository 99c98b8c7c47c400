"""What a firm and the public are told of a determination. CBL is closed on 19 June and 4 July 2025."""

import pytest

from cases.notifications.models import Mail
from cases.publications.publishing import published
from cases.publications.register import entries
from cases.sanctions.standing import in_force
from disciplinary import staging
from reviews import staging as reviews
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import (
    ALDER,
    clocks,
    fresh,
    july,
    june,
    parts,
    pdf_text,
    readable_by,
    refused,
    state,
    wait_until,
)
from tests.disciplinary.test_determinations import BREACH, DATES, drafted, referred
from tests.disciplinary.test_determinations import cbl as cbl
from tests.exits import everything

NOTE = "Offers of credits that the firm did not hold"
NOTICE = "Notice of determination"


def determined(cbl, **more):
    matter = referred(cbl)
    cbl.do("executive", "determine", matter, **BREACH | DATES | more)
    return matter


@pytest.mark.parametrize("own", [{}, {"rule": "6.9", "facts": "Zebulon credits were offered twice."}])
def test_the_opening_note_is_never_served_or_published(cbl, own):
    matter = determined(cbl, **own)
    cbl.do("secretary", "serve_paper", matter, method="portal")
    cbl.on(june(25)).do("secretary", "publish_determination", matter)
    assert everything(cbl, "alder").showing(NOTE) == []
    for text in (pdf_text(matter, NOTICE), Visitor(cbl).get("/public/cbl/")):
        assert NOTE not in text
        assert all(part in text for part in own.values() or ["6.4"])


def test_a_referral_to_review_does_not_carry_the_note(cbl):
    matter = referred(cbl, "significant")
    cbl.rule("recommend", matter, **BREACH)
    cbl.do("executive", "refer_to_review", matter, reasons="Too much.")
    assert NOTE not in Visitor(cbl, "alder").get(f"/matters/{cbl.linked(matter).id}/")


def test_staff_edit_what_is_published(cbl):
    matter = determined(cbl, facts="Birch bought them.")
    cbl.do("secretary", "serve_paper", matter, method="portal")
    assert (
        "Birch bought them."
        in Visitor(cbl.on(june(25)), "secretary").form(matter, "publish_determination").response.text
    )
    cbl.do("secretary", "publish_determination", matter, facts="Another firm bought them.")
    page = Visitor(cbl).get("/public/cbl/")
    assert "Another firm bought them." in page
    assert "Birch" not in page


def test_a_cleared_firm_gets_a_letter_and_mail_and_owes_no_more_information(cbl):
    matter = staging.open_matter(cbl, ALDER)
    cbl.do("officer", "require_information", matter, choice="information", what="Its books.", until=july(1))
    request, proof = cbl.linked(matter), cbl.upload("officer", "Staff analysis")
    cbl.do("officer", "refer_matter", matter, choice="lesser", report="A report.", attachments=[proof])
    Mail.objects.all().delete()
    cbl.do("executive", "determine", matter, choice="none", reasons="Zebulon vouched for it.")
    assert Mail.objects.filter(to="alder@cbl.example", case_id=matter.case_id).exists()
    assert "There is no sanction" in pdf_text(matter, "Notice that no breach was found")
    cbl.do("secretary", "serve_paper", matter, method="mail")
    assert fresh(request).closed
    assert "Notice that no breach was found" in readable_by(cbl, "alder")
    haul = everything(cbl, "alder")
    assert haul.showing("Zebulon") == haul.showing("Staff analysis") == haul.showing(NOTE) == []


@pytest.mark.parametrize("knew", [True, False])
def test_closing_a_matter_is_told_only_to_a_firm_that_knew_of_it(cbl, knew):
    matter = drafted(cbl, "portal") if knew else staging.open_matter(cbl, ALDER)
    cbl.do("officer", "close_disciplinary_matter", matter, reasons="Nothing in it.")
    assert ("Notice that no breach was found" in readable_by(cbl, "alder")) is knew


def test_the_dates_must_fit_the_finding(cbl):
    matter = referred(cbl)
    with refused("nothing to object to"):
        cbl.do("executive", "determine", matter, choice="none", reasons="None.", until=june(24))
    with refused("Nothing is to be paid"):
        cbl.do("executive", "determine", matter, choice="breach", reasons="Slight.", **DATES)


def test_nothing_is_published_while_a_late_objection_awaits_a_ruling(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(june(25)).do("alder", "object_to_decision", matter, grounds="We held them.")
    with refused("late objection"):
        cbl.do("secretary", "publish_determination", matter)
    cbl.do("executive", "refuse_request", matter, reasons="No cause.")
    cbl.do("secretary", "publish_determination", matter)
    assert published(cbl.venue, cbl.now).count() == 1


def test_more_time_to_object_puts_off_publication_and_the_day_to_pay(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(june(23)).do("secretary", "grant_extension", matter, subject="review_request", until=july(1))
    with refused("Nothing is published"):
        cbl.on(july(1)).do("secretary", "publish_determination", matter)
    wait_until(cbl, matter, july(2))
    assert clocks(matter, "payment") == [(july(17), "open")]


def test_more_time_to_object_that_is_entered_after_finality_undoes_it(cbl):
    matter = staging.determine(cbl, ALDER)
    wait_until(cbl, matter, june(26))
    more = {"subject": "review_request", "until": july(1)}
    with refused("must be obtained in time"):
        cbl.do("secretary", "grant_extension", matter, **more)
    assert state(matter) == "final"
    cbl.do("secretary", "publish_determination", matter)
    granted = cbl.do("secretary", "grant_extension", matter, occurred_at="2025-06-23", **more)
    assert any("no longer be final" in warning for warning in granted.warnings)
    assert state(matter) == "determination"
    assert "the register now says that it is not in effect" in fresh(matter).meaning
    assert clocks(matter, "review_request") == [(july(1), "open")]
    wait_until(cbl, matter, july(2))
    assert [due for due, status in clocks(matter, "payment") if status == "open"] == [july(17)]


def test_nothing_is_published_while_a_request_for_time_to_object_awaits_a_ruling(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(june(23)).do("alder", "request_extension", matter, subject="review_request", until=july(1), reasons="Ill.")
    with refused("awaits a ruling"):
        cbl.on(june(25)).do("secretary", "publish_determination", matter)


def test_a_payment_does_not_bar_a_late_objection(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(june(25)).do("secretary", "record_payment", matter, amount="100")
    cbl.do("alder", "object_to_decision", matter, grounds="We held them.")
    cbl.do("executive", "allow_late_filing", matter, reasons="One day.")
    assert state(matter) == "review"


@pytest.mark.parametrize("method", ["portal", "courier"])
def test_a_determination_that_is_served_late_is_sent_again_with_its_true_dates(cbl, method):
    """It gave 14 days to object, and 16 more to pay."""
    matter = determined(cbl)
    cbl.on(july(1)).do("secretary", "serve_paper", matter, method=method, delivered=True)
    assert "10 July 2025" in pdf_text(matter, NOTICE)
    notice = pdf_text(matter, "Corrected notice of determination")
    assert all(part in notice for part in ("15 July 2025", "31 July 2025", "First Fictional Bank", "$10,000.00"))
    assert "10 July" not in notice
    assert bool(fresh(matter).facts.to_serve) is (method == "courier")
    wait_until(cbl, matter, july(16))
    assert clocks(matter, "review_request") + clocks(matter, "payment") == [(july(15), "lapsed"), (july(31), "open")]


def test_any_paper_that_arrives_after_its_last_day_is_followed_by_the_new_one(cbl):
    matter = drafted(cbl, "email")
    assert [wait.role for wait in parts(matter, "service")[0].waiting] == ["enforcement"]
    cbl.on(june(20)).do("officer", "confirm_delivery", matter)
    assert clocks(matter, "draft_response") == [(june(27), "open")]
    assert "27 June 2025" in pdf_text(matter, "Notice of corrected dates")
    assert "Notice of corrected dates" in readable_by(cbl, "alder")


def test_a_suspension_that_is_imposed_again_after_a_late_objection_counts_the_days_served(cbl):
    """Five of its ten business days were served, from 25 June to 1 July."""
    matter = staging.determine(cbl, ALDER, sanctions=[{"kind": "suspension", "length": "10 business days"}])
    cbl.on(june(25)).do("secretary", "publish_determination", matter)
    cbl.on(july(1)).do("alder", "object_to_decision", matter, grounds="We held them.")
    cbl.do("executive", "allow_late_filing", matter, reasons="Good cause.")
    assert in_force(cbl.venue, cbl.now) == []
    cbl.on(july(14)).do("alder", "withdraw_review", cbl.linked(matter))
    assert [(found.facts.first, found.last_day) for found in in_force(cbl.venue, cbl.now)] == [(july(14), july(18))]
    [entry] = entries(published(cbl.venue, cbl.now))
    assert entry.facts.later[-1][1] == "This is in effect again."
    assert entry.now[0].startswith("In force since 14 July 2025 through 18 July 2025")


def test_a_published_determination_that_a_committee_replaces_says_so_and_no_more(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(june(25)).do("secretary", "publish_determination", matter)
    cbl.do("alder", "object_to_decision", matter, grounds="We held them.")
    cbl.do("executive", "allow_late_filing", matter, reasons="Good cause.")
    review = cbl.linked(matter)
    reviews.convene(cbl, review)
    reviews.hear(cbl, review)
    reviews.decide(cbl, review, "breach", sanctions=[{"kind": "limitation", "terms": "Zebulon only."}])
    cbl.do("secretary", "lift_restraint", matter, reasons="It complied.")
    page = Visitor(cbl).get("/public/cbl/")
    assert "this determination no longer stands" in page
    assert "Zebulon" not in page
