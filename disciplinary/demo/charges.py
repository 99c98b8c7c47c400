"""Charges, one case at each stage."""

from typing import Any

from cases.access.roles import Role
from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.matters.models import Matter
from cases.people import invitations
from cases.people.models import Account, Affiliation, Person
from disciplinary import staging


def before_a_panel(exchange: Exchange, firm: str, began: int, hearing: int) -> Matter:
    matter = staging.serve(exchange.ago(began), firm)
    staging.answer(exchange.ago(began - 8), matter)
    exchange.ago(began - 10).do("officer", "request_panel", matter)
    staging.name_panel(exchange.ago(began - 14), matter)
    staging.schedule(exchange.ago(began - 16), matter, exchange.business_day(hearing))
    return matter


def heard(exchange: Exchange, firm: str, began: int) -> Matter:
    day = began - 36
    matter = before_a_panel(exchange, firm, began, -day)
    exchange.ago(day + 9).do("officer", "exchange_evidence", matter, choice="both", witnesses="Wendy Witness, 555-0100")
    exchange.ago(day).do("attorney", "open_hearing", matter)
    exchange.do("attorney", "close_hearing", matter)
    exchange.do("attorney", "record_sitting", matter, choice="hearing", on=exchange.now.date(), hours="6", rate="400")
    transcript = [exchange.upload("officer", "Transcript")]
    exchange.ago(day - 4).do("officer", "receive_transcript", matter, attachments=transcript, amount="1850")
    exchange.do("officer", "serve_transcript", matter)
    return matter


def decided(exchange: Exchange, firm: str, served: int, **terms: Any) -> Matter:
    matter = staging.serve(exchange.ago(served + 25), firm)
    staging.answer(exchange.ago(served + 15), matter, "none")
    staging.decide(exchange.ago(served + 1), matter, **terms)
    exchange.ago(served).do("secretary", "serve_decision", matter, method="mail")
    return matter


@story("nfx")
def ended(exchange: Exchange) -> None:
    paid = decided(exchange, "Katsura Example Trading LLC", 90)
    staging.give_federal_notice(exchange.ago(66), paid)
    exchange.ago(60).do("secretary", "record_payment", paid, amount="20000")
    settled = staging.serve(exchange.ago(70), "Larch Example Capital LP")
    staging.offer(exchange.ago(65), settled)
    staging.rule_on_offer(exchange.ago(60), settled, "accept")
    exchange.do("secretary", "serve_decision", settled, method="mail")
    staging.give_federal_notice(exchange.ago(58), settled)
    exchange.ago(45).do("secretary", "record_payment", settled, amount="5000")
    exchange.ago(12).do("secretary", "give_arrears_notice", settled, until=exchange.business_day(-2))
    exchange.do("secretary", "serve_paper", settled, method="mail")
    withdrawn = staging.serve(exchange.ago(68), "Maple Example Brokers Inc.")
    # Its answer came on the last day and was entered two days later, which vacates the default.
    paper = {"responses": [{"allegation": n, "plea": "deny"} for n in (1, 2)], "choice": "none"}
    exchange.ago(51).do("secretary", "file_answer", withdrawn, occurred_at=str(exchange.business_day(-53)), **paper)
    exchange.ago(48).do("officer", "withdraw_charges", withdrawn, reasons="The orders were another firm's.")
    exchange.do("officer", "serve_paper", withdrawn, method="mail")


@story("nfx")
def at_the_board(exchange: Exchange) -> None:
    matter = decided(exchange, "Juniper Example Futures LLC", 30)
    staging.appeal(exchange.ago(24), matter)
    exchange.ago(14).do("officer", "file_response", matter, text="The fine matches the gain.", method="mail")
    exchange.ago(3).do("juniper", "file_reply", matter, text="The gain was half of what staff say.")
    decided(exchange, "Ironwood Example Energy Ltd", 3)


@story("nfx")
def at_a_hearing(exchange: Exchange) -> None:
    heard(exchange, "Hazel Example Commodities LLC", 48)
    matter = before_a_panel(exchange, "Ginkgo Example Markets LLC", 24, 12)
    staging.offer(exchange.ago(6), matter, "3000")
    staging.rule_on_offer(exchange.ago(4), matter, "reject")
    exchange.do("secretary", "serve_rejection", matter, method="mail")
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Order records")])
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Tip-off")], choice="source")
    exchange.do("officer", "disclose_file", matter)
    exchange.do("ginkgo", "add_counsel", matter, name="Lee Lawyerly", email="counsel@law.example", eligible=True)
    counsel = Person.objects.get(roles__role=Role.COUNSEL)
    account = Account.objects.create(email=counsel.email, name=counsel.name, password="!")
    invitations.accept(counsel.invitations.get(), counsel, account, exchange.now)


@story("nfx")
def before_a_hearing(exchange: Exchange) -> None:
    staging.serve(exchange.ago(19), "Dogwood Example Partners LP")
    slow = staging.serve(exchange.ago(18), "Fir Example Clearing LLC")
    staging.answer(exchange.ago(7), slow)
    Affiliation.objects.create(person=exchange.people["panelist4"], party=slow.party, tie=Affiliation.Tie.BUSINESS)
    alder, birch = staging.charge(exchange.ago(13), "Alder Example Trading LLC", "Birch Example Advisors LLC")
    exchange.ago(12).do("officer", "serve_charges", alder, method="mail", tracking="EXAMPLE 0000 0002")
    exchange.ago(9).do("officer", "serve_charges", birch, method="personal")
    until = exchange.business_day(16)
    exchange.ago(1).do(
        "birch", "request_extension", birch, subject="answer", until=until, reasons="Our records are with a vendor."
    )
    elm = staging.serve(exchange.ago(8), "Elm Example Securities LLC")
    staging.offer(exchange.ago(2), elm, "7500")
    [unserved] = staging.charge(exchange.ago(4), "Cedar Example Holdings Inc.")
    exchange.do("officer", "serve_charges", unserved, method="courier", tracking="EXAMPLE 0000 0003")
    exchange.ago(2).do("officer", "record_failed_service", unserved, reason="The courier found the office closed.")


@story("nfx")
def suspended_by_decision(exchange: Exchange) -> None:
    suspension = [{"kind": "suspension", "terms": "All access to the market.", "length": "30 business days"}]
    matter = decided(
        exchange, "Nutmeg Example Trading LLC", 42, sanctions=suspension, customer_harm=True, restitution="3200"
    )
    staging.give_federal_notice(exchange.ago(18), matter)
    accounts = [exchange.ago(4).upload("nutmeg", "Customer accounts")]
    [filed] = exchange.do("nutmeg", "record_commission_appeal", matter, attachments=accounts).main.event.documents
    copy = [exchange.upload("secretary", "Accounts")]
    exchange.do(
        "secretary", "redact_document", matter, subject=str(filed.id), reason="It names customers.", attachments=copy
    )
