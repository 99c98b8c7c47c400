from cases.people import invitations
from cases.people.models import Account, Person
from tests.disciplinary.stories import ALDER, readable_by, refused, served, states

LEE = {"name": "Lee Lawyerly", "email": "lee@law.example"}


def test_counsel_acts_for_the_party_until_removed(exchange):
    matter = served(exchange)
    exchange.do("alder", "add_counsel", matter, eligible=True, **LEE)
    with refused("counsel in this case already"):
        exchange.do("alder", "add_counsel", matter, eligible=True, **LEE)
    lee = exchange.people["lee"] = Person.objects.get(email=LEE["email"])
    invitations.accept(lee.invitations.get(), lee, Account.objects.create(**LEE), exchange.now)
    exchange.do("lee", "file_document", matter, subject="Appearance", attachments=[exchange.upload("lee", "Letter")])
    assert "Letter.pdf" in readable_by(exchange, "chair")
    exchange.do("alder", "remove_counsel", matter, member=LEE["name"])
    assert readable_by(exchange, "lee") == set()


def test_no_one_at_the_exchange_and_no_respondent_may_be_counsel(exchange):
    matter = served(exchange)
    with refused("Confirm that this person"):
        exchange.do("alder", "add_counsel", matter, **LEE)
    for who in ({"name": "Boris Mockup"}, {"email": "officer@nfx.example"}, {"name": ALDER}):
        with refused("cannot act as counsel"):
            exchange.do("alder", "add_counsel", matter, eligible=True, **LEE | who)


def test_the_respondent_examines_the_file_less_what_is_withheld(exchange):
    matter = served(exchange)
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Orders")])
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Tip")], choice="source")
    exchange.do("alder", "request_file", matter)
    with refused("entitled to examine"):
        exchange.do("officer", "refuse_request", matter, reasons="We would rather not.")
    exchange.do("officer", "disclose_file", matter)
    assert readable_by(exchange, "alder") == {"Statement of charges", "Orders.pdf"}
    assert readable_by(exchange, "chair") == {"Statement of charges"}
    assert states(matter, "file_request") == ["granted"]
    with refused("nothing new"):
        exchange.do("officer", "disclose_file", matter)


def test_withholding_a_disclosed_document_withdraws_every_copy(exchange):
    matter = served(exchange)
    memo = [exchange.upload("officer", "Memo")]
    for _ in range(2):
        exchange.do("officer", "add_to_file", matter, attachments=memo)
    exchange.do("officer", "disclose_file", matter)
    outcome = exchange.do("officer", "classify_document", matter, subject="Memo.pdf", choice="privileged")
    assert "has been able to read" in outcome.warnings[0]
    assert readable_by(exchange, "alder") == {"Statement of charges"}
