"""Admission, access codes, amendments and notices. Ten business days from 10 June 2025 end on the 25th."""

from datetime import time

from cases.access.roles import Role
from cases.actions.perform import Command, perform
from cases.deadlines.closures import change_day
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.people.models import Account, Party
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, june, pdf_text, refused, state, wait_until
from tests.who import APPLICANTS, CLERKS

# Checked by the access matrix.
WHO_MAY = {
    "apply_for_admission": APPLICANTS,
    "comment_on_amendment": APPLICANTS,
    "consider_comment": CLERKS,
    "deal_with_codes": CLERKS,
    "make_amendment": CLERKS,
    "propose_amendment": CLERKS,
    "report_compromised_codes": APPLICANTS,
    "rule_on_admission": CLERKS,
    "withdraw_admission": f"{APPLICANTS} counsel",
    "withdraw_amendment": CLERKS,
}

NOTICES = "/venues/cbl/notices/"


def outsider(cbl, name=ALDER):
    Party.objects.filter(id=cbl.firm(name).id).update(participant=False)


def application(cbl):
    return cbl.open("alder", "apply_for_admission", party=ALDER, choice="auction", statement="We buy offsets.")[0]


def proposal(cbl, **more):
    told = {"name": "Early close", "choice": "rules", "wording": "Close at three.", "reasons": "Quiet.", **more}
    return cbl.open("secretary", "propose_amendment", **told)[0]


def comment(cbl, firm, words="No."):
    cbl.firm(firm)
    return cbl.open(firm.split()[0].lower(), "comment_on_amendment", party=firm, subject="Early close", comment=words)[
        0
    ]


def circulars():
    return sorted(Mail.objects.filter(kind="announcement").values_list("to", flat=True))


def test_an_admitted_firm_goes_on_the_books(cbl):
    outsider(cbl)
    matter = application(cbl)
    with refused("same application"):
        application(cbl)
    cbl.do("officer", "rule_on_admission", matter, choice="grant", reasons="It qualifies.")
    cbl.do("officer", "serve_paper", matter, method="portal")
    assert state(matter) == "granted"
    assert Party.objects.get(name=ALDER).participant


def test_a_refusal_of_admission_gives_its_reasons_and_the_firm_can_apply_again(cbl):
    outsider(cbl)
    matter = application(cbl)
    with refused("Reasons"):
        cbl.do("officer", "rule_on_admission", matter, choice="refuse")
    cbl.do("officer", "rule_on_admission", matter, choice="refuse", reasons="No registry account.")
    assert "No registry account." in pdf_text(matter, "Ruling on admission")
    assert not Party.objects.get(name=ALDER).participant
    again = application(cbl)
    cbl.do("alder", "withdraw_admission", again)
    assert state(again) == "withdrawn"


def test_cancelled_codes_can_only_be_reissued(cbl):
    cbl.firm(ALDER)
    [report] = cbl.open("alder", "report_compromised_codes", party=ALDER, subject="Robin", circumstances="Stolen.")
    for step in ("suspend", "cancel"):
        cbl.do("officer", "deal_with_codes", report, choice=step)
    with refused(r"P3\.4"):
        cbl.do("officer", "deal_with_codes", report, choice="clear")
    cbl.do("officer", "deal_with_codes", report, choice="reissue")
    assert state(report) == "reissued"


def test_a_circular_is_mailed_to_each_participants_people_and_no_one_else(cbl, exchange):
    exchange.firm("Elsewhere LLC")
    cbl.add_person("colleague", "Casey Alder", Role.RESPONDENT, cbl.firm(ALDER))
    cbl.add_person("former", "Frankie Alder", Role.RESPONDENT, cbl.firm(ALDER))
    Account.objects.filter(email="former@cbl.example").update(is_active=False)
    cbl.add_person("lawyer", "Lee Lawyer", Role.COUNSEL)
    outsider(cbl, BIRCH)
    Party.objects.filter(id=cbl.firm("Cedar LLC").id).update(left_on=june(2))
    proposal(cbl)
    assert circulars() == ["alder@cbl.example", "colleague@cbl.example"]
    assert all(
        "Close at three." in mail.body and NOTICES in mail.body for mail in Mail.objects.filter(kind="announcement")
    )
    page = Visitor(cbl, "alder").get(NOTICES)
    assert all(words in page for words in ("Proposed amendment: Early close", "Close at three.", "25 June 2025"))
    assert Visitor(exchange, "elsewhere").get(NOTICES).status == 404
    assert "Early close" not in Visitor(cbl).get("/public/cbl/")


def test_neither_a_preview_nor_an_import_mails_a_circular(cbl):
    cbl.firm(ALDER)
    typed = {"name": "Early close", "choice": "rules", "wording": "Three.", "reasons": "Quiet."}
    perform(
        Command(action="propose_amendment", data=typed, reader=cbl.reader("secretary"), venue="cbl"),
        cbl.now,
        preview=True,
    )
    row = {"subject": "Early close", "choice": "rules"}
    perform(Command(action="propose_amendment", data=row, reader=None, venue="cbl", reference="A-1"), cbl.now)
    assert circulars() == []


def test_a_firm_comments_in_the_portal_and_sees_no_other_comment(cbl):
    amendment, other = proposal(cbl), comment(cbl, BIRCH, "Birch objects.")
    alder = cbl.firm(ALDER)
    firm = Visitor(cbl, "alder")
    form = firm.get("/venues/cbl/actions/comment_on_amendment/")
    typed = {"party": str(alder.id), "subject": amendment.case.reference, "comment": "Good idea.", "step": "send"}
    firm.press(form, "Save draft", typed)
    own = Matter.objects.get(party=alder)
    assert "Good idea." in firm.get(f"/matters/{own.id}/")
    assert [firm.get(f"/matters/{matter.id}/").status for matter in (amendment, other)] == [404, 404]
    assert "Birch" not in firm.get(NOTICES)


def test_an_amendment_waits_for_its_comments_and_its_notice_and_then_takes_effect_by_itself(cbl):
    amendment, said = proposal(cbl), comment(cbl, ALDER)
    with refused(f"Still to consider: {said.case}"):
        cbl.on(june(20)).do("secretary", "make_amendment", amendment, on=june(25))
    cbl.do("officer", "consider_comment", said, response="We disagree.")
    with refused("earliest date is 25 June 2025"):
        cbl.do("secretary", "make_amendment", amendment, on=june(24))
    cbl.do("secretary", "make_amendment", amendment, on=june(25))
    with refused("None is open"):
        comment(cbl, BIRCH)
    firm = Visitor(cbl.on(june(24), time(23, 59)), "alder")
    assert "Amendment made: Early close" in firm.get(NOTICES)
    assert state(amendment) == "made"
    wait_until(cbl, amendment, june(25))
    assert state(amendment) == "in_force"


def test_a_day_closed_since_the_circular_lengthens_the_notice(cbl):
    amendment = proposal(cbl)
    change_day(cbl.venue, june(12), closed=True, reason="Storm", by=None, now=cbl.now)
    with refused("26 June 2025"):
        cbl.do("secretary", "make_amendment", amendment, on=june(25))


def test_only_a_change_of_the_procedures_can_skip_the_circular(cbl):
    cbl.firm(ALDER)
    with refused("Only a change of the Procedures"):
        proposal(cbl, exception="urgent")
    amendment = proposal(cbl, choice="procedures", exception="urgent")
    assert circulars() == []
    with refused("None is open"):
        comment(cbl, ALDER)
    with refused("before it is made"):
        cbl.do("secretary", "make_amendment", amendment, on=june(9))
    cbl.do("secretary", "make_amendment", amendment, on=june(10))
    assert state(amendment) == "in_force"
    assert "The change is urgent" in Visitor(cbl, "alder").get(NOTICES)


def test_a_withdrawn_amendment_never_takes_effect(cbl):
    amendment = proposal(cbl)
    outsider(cbl)
    with refused("None is open"):
        comment(cbl, ALDER)
    with refused("Only a participant"):
        cbl.open("secretary", "comment_on_amendment", party=ALDER, subject="Early close", comment="No.")
    cbl.do("secretary", "make_amendment", amendment, on=june(30))
    cbl.do("secretary", "withdraw_amendment", amendment, reasons="Second thoughts.")
    wait_until(cbl, amendment, june(30))
    assert state(amendment) == "withdrawn"
    assert "Second thoughts." in Visitor(cbl, "officer").get(NOTICES)


def test_an_exception_from_the_circular_can_be_unchosen(cbl):
    page = Visitor(cbl, "secretary").client.get("/venues/cbl/actions/propose_amendment/").content.decode()
    assert 'value=""' in page.partition('name="exception"')[2].split("The change is minor")[0]
