import re

import pytest
from django.db import transaction

from cases.actions.locking import commit, lock
from cases.actions.perform import Command, perform
from cases.log.events import Source
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.refusals import Unseen
from cases.requests.alerts import raise_alert
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import fresh, pdf_text, refused, state
from tests.exits import everything
from tests.who import APPLICANTS, CLERKS

# Checked by the access matrix.
WHO_MAY = {
    "add_to_complaint": APPLICANTS,
    "answer_complaint": CLERKS,
    "make_complaint": APPLICANTS,
    "withdraw_complaint": APPLICANTS,
}

ALDER = "Alder Trading LLC"


@pytest.fixture(autouse=True)
def alder(cbl):
    cbl.firm(ALDER)


def complain(cbl, *named, by="alder", statement="Rudeness"):
    people = [cbl.people[who].name for who in named]
    return cbl.open(by, "make_complaint", party=ALDER, subject="A call", statement=statement, people=people)[0]


def alert(cbl, complaint):
    with transaction.atomic():
        journal = lock(complaint.case_id, cbl.now)
        raise_alert(journal.begin("recount", Source.SYSTEM, cbl.now), journal.file.roots[0], "Rudeness again")
        commit(journal)


def reads(cbl, who, complaint):
    return Visitor(cbl, who).get(f"/matters/{complaint.id}/").status == 200


def told():
    return {to.partition("@")[0] for to in Mail.objects.values_list("to", flat=True)}


@pytest.mark.parametrize("who", ["officer2", "secretary"])
def test_a_complaint_changes_nothing_that_someone_it_names_can_see(cbl, who):
    before, start = everything(cbl, who), cbl.now
    assert {"/venues/cbl/mail/", f"/venues/cbl/parties/{cbl.firm(ALDER).id}/", "/venues/cbl/reports/overdue/"} <= {
        *before
    }
    complaint = complain(cbl, who)
    cbl.do("alder", "add_to_complaint", complaint, attachments=[cbl.upload("alder", "Rudeness")])
    cbl.do("officer", "add_note", complaint, note="Rudeness")
    alert(cbl, complaint)
    Mail.objects.update(error="The server refused it.")
    assert "Rudeness" in Visitor(cbl, "officer").get("/")
    cbl.now = start
    assert everything(cbl, who).changes_from(before) == []
    cbl.do("officer", "answer_complaint", complaint, choice="upheld", answer="We are sorry.")
    assert "We are sorry" in pdf_text(complaint, "Answer to your complaint")
    assert told() == {"alder", "officer", "officer2", "secretary"} - {who}


def test_a_case_officer_who_is_named_later_loses_all_sight_of_it_and_gets_no_unsent_mail(cbl):
    before, start = everything(cbl, "officer2"), cbl.now
    complaint = complain(cbl)
    cbl.do("secretary", "assign_officer", complaint, officer="Omar Sample")
    cbl.do("alder", "add_to_complaint", complaint, people=["Omar Sample"])
    with refused("cannot be its officer"):
        cbl.do("secretary", "assign_officer", complaint, officer="Omar Sample")
    with pytest.raises(Unseen):
        cbl.do("officer2", "answer_complaint", complaint, choice="not_upheld", answer="No.")
    cbl.do("alder", "withdraw_complaint", complaint)
    cbl.now = start
    assert everything(cbl, "officer2").changes_from(before) == []


def test_a_name_in_the_text_hides_it_too(cbl):
    complaint = complain(cbl, statement="It was OMAR\nsample's doing, not Erin Exampleton's.")
    assert [reads(cbl, who, complaint) for who in ("officer2", "officer", "alder")] == [False, True, True]


def test_it_leaves_no_gap_in_the_case_numbers(cbl):
    assert re.fullmatch(r"2025-\w{8}", complain(cbl, "officer").case.reference)
    assert cbl.do("alder", "apply_for_register", party=ALDER).case.reference == "2025-001"


def test_a_firm_is_offered_the_names_of_staff_and_no_roles_or_committee_members(cbl):
    form = Visitor(cbl, "alder").get("/venues/cbl/actions/make_complaint/")
    assert "Omar Sample" in form
    assert not any(word in form for word in ("Secretary", "Enforcement", "Carla Fictive", "Rhea Notional", "public)"))


def test_staff_enter_a_complaint_unless_it_names_them(cbl):
    with refused(r"names you.*P13\.2"):
        complain(cbl, "officer", by="officer")
    assert not reads(cbl, "officer", complain(cbl, "officer", by="secretary"))


def test_the_secretary_answers_when_all_of_market_compliance_is_named(cbl):
    complaint = complain(cbl, "officer", "officer2")
    assert told() == {"secretary"}
    cbl.do("secretary", "answer_complaint", complaint, choice="not_upheld", answer="The call was civil.")
    assert state(complaint) == "answered"
    assert "names everyone" in cbl.do("alder", "add_to_complaint", complaint, people=["Sam Specimen"]).warnings[0]


def test_a_docket_row_hides_it_from_its_people(cbl):
    row = {"party": ALDER, "subject": "A call", "people": "omar sample; Long Gone"}
    perform(Command(action="make_complaint", data=row, reader=None, venue="cbl", reference="C1"), cbl.now)
    complaint = Matter.objects.get()
    assert fresh(complaint).facts.hidden_from == ["Omar Sample", "Long Gone"]
    assert not reads(cbl, "officer2", complaint)
