import re
from datetime import date, timedelta

import pytest

from cases.access.readers import visible
from cases.matters.models import Matter, Seat
from cases.matters.reading import open_matter
from cases.notifications.models import Mail
from cases.people import invitations
from cases.people.actions import counsel_of
from cases.people.models import Account, Person
from cases.refusals import Forbidden, Refusal
from disciplinary import staging
from tests.cases.signin.steps import PASSWORD
from tests.disciplinary.test_investigations import investigate

LEE = {"name": "Lee Lawyerly", "email": "lee@law.example"}
PLEAS = {
    f"responses.{row}.{name}": value for row in (0, 1) for name, value in (("plea", "deny"), ("explanation", "No."))
}
KIM = {"name": "Kim Counsellor", "email": "kim@law.example"}


def joined(exchange, matter, who, details):
    exchange.do("alder", "add_counsel", matter, eligible=True, **details)
    person = exchange.people[who] = Person.objects.get(email=details["email"])
    invitations.accept(person.invitations.get(), person, Account.objects.create(**details), exchange.now)


def newest_invitation():
    mail = Mail.objects.filter(kind="invitation").latest("queued_at")
    return mail, re.search(r"/join/\S+", mail.body)[0]


def test_counsel_can_withdraw_but_cannot_add_invite_or_remove_anyone(exchange, matter):
    joined(exchange, matter, "lee", LEE)
    with pytest.raises(Forbidden):
        exchange.do("lee", "add_counsel", matter, eligible=True, **KIM)
    exchange.do("alder", "add_counsel", matter, eligible=True, **KIM)
    with pytest.raises(Forbidden):
        exchange.do("lee", "invite_counsel_again", matter, member=KIM["name"], email="lee2@law.example")
    with pytest.raises(Refusal, match="not a choice"):
        exchange.do("lee", "remove_counsel", matter, member=KIM["name"])
    exchange.do("lee", "remove_counsel", matter, member=LEE["name"])
    assert not visible(exchange.reader("lee"), Matter).exists()


def test_removed_counsel_does_not_come_back_with_a_linked_case_that_was_not_yet_served(exchange, visit):
    [inquiry] = investigate(exchange, "Alder Trading LLC")
    staging.notify_subject(exchange, inquiry)
    joined(exchange, inquiry, "lee", LEE)
    staging.report(exchange.on(date(2025, 6, 25)), inquiry)
    exchange.rule("rule_on_report", inquiry, choice="authorise")
    charges = exchange.linked(inquiry)
    assert Seat.objects.filter(case=charges.case_id, role="counsel", active=True).exists()
    alder, mailed = visit("alder"), Mail.objects.filter(to="alder@nfx.example", case_id=charges.case_id).count()
    check = alder.press(alder.form(inquiry, "remove_counsel"), "Continue", {"member": exchange.people["lee"].id})
    assert charges.case.reference not in check
    assert "tatement of charges" not in check
    assert charges.case.reference not in alder.press(check, "Confirm")
    assert Mail.objects.filter(to="alder@nfx.example", case_id=charges.case_id).count() == mailed

    exchange.do("officer", "serve_charges", charges, method="personal")
    assert not visible(exchange.reader("lee"), Matter).exists()


def test_removed_counsel_cannot_open_a_preview_a_draft_or_a_receipt(exchange, visit, matter):
    joined(exchange, matter, "lee", LEE)
    lee, upload = visit("lee"), exchange.upload("lee", "Letter")
    filed = exchange.do("lee", "file_document", matter, subject="Appearance", attachments=[upload])
    check = lee.press(lee.form(matter, "file_answer"), "Continue", PLEAS | {"choice": "hearing"})
    [preview] = [link for link in check.markup.links if "/previews/" in link]
    addresses = [preview, check.address, f"/receipts/{filed.main.row.hash}/", f"/api/receipts/{filed.main.row.hash}/"]
    assert {lee.get(address).status for address in addresses} == {200}
    exchange.do("alder", "remove_counsel", matter, member=LEE["name"])
    assert {lee.get(address).status for address in addresses} == {404}
    assert matter.case.reference not in lee.get("/")


def test_a_respondent_cannot_learn_who_else_is_charged_by_naming_them_as_counsel(exchange):
    alder, _ = staging.charge(exchange, "Alder Trading LLC", "Birch Advisors LLC")
    exchange.do("officer", "serve_charges", alder, method="personal")
    with pytest.raises(Refusal, match="cannot act as counsel"):
        exchange.do("officer", "add_counsel", alder, eligible=True, name="Birch Advisors, LLC", email="b@law.example")
    exchange.do("alder", "add_counsel", alder, eligible=True, name="Birch Advisors LLC", email="b@law.example")


def test_the_party_sees_where_the_invitation_went_and_can_send_it_to_the_right_address(exchange, visit, matter):
    exchange.do("alder", "add_counsel", matter, eligible=True, **LEE | {"email": "lee@lwa.example"})
    mail, mistaken = newest_invitation()
    assert "Robin Alder (alder@nfx.example) has invited you" in mail.body
    for who in ("alder", "officer"):
        assert "lee@lwa.example" in visit(who).get(f"/matters/{matter.id}/")
    assert "lee@lwa.example" not in visit("chair").get(f"/matters/{matter.id}/")

    exchange.do("alder", "invite_counsel_again", matter, member=LEE["name"], email=LEE["email"])
    (mail, link), lee = newest_invitation(), visit()
    assert (mail.to, lee.get(mistaken).status) == (LEE["email"], 410)
    assert matter.case.reference in lee.press(lee.get(link), "Join", {"password": PASSWORD})
    assert counsel_of(open_matter(exchange.reader("alder"), matter.id, exchange.now).root, exchange.now) == [
        "Lee Lawyerly (lee@law.example: joined)"
    ]
    with pytest.raises(Refusal, match="yet to join"):
        exchange.do("alder", "invite_counsel_again", matter, member=LEE["name"])


def test_counsels_link_lasts_as_long_as_the_time_to_answer_however_that_is_extended(exchange, visit, matter):
    exchange.do("alder", "add_counsel", matter, eligible=True, **LEE)
    _, link = newest_invitation()
    exchange.do(
        "secretary", "grant_extension", matter, subject="answer", until="2025-10-15", reasons="Counsel is away."
    )
    exchange.on(date(2025, 10, 15))
    assert visit().get(link).status == 200
    exchange.now += timedelta(days=1)
    assert "has expired" in visit().get(link)
