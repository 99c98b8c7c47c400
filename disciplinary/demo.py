"""The demo's disciplinary cases, one at each stage. Dates are counted back from today, so they are always live."""

from cases.access.roles import Role
from cases.demo.exchange import Exchange, story
from cases.matters.models import Matter
from cases.people import invitations
from cases.people.models import Account, Affiliation, Person
from disciplinary import staging


def ago(exchange: Exchange, days: int) -> Exchange:
    return exchange.on(exchange.business_day(-days))


def before_a_panel(exchange: Exchange, firm: str, began: int, hearing: int) -> Matter:
    matter = staging.serve(ago(exchange, began), firm)
    staging.answer(ago(exchange, began - 8), matter)
    ago(exchange, began - 10).do("officer", "request_panel", matter)
    staging.name_panel(ago(exchange, began - 14), matter)
    staging.schedule(ago(exchange, began - 16), matter, exchange.business_day(hearing))
    return matter


def heard(exchange: Exchange, firm: str, began: int) -> Matter:
    day = began - 36
    matter = before_a_panel(exchange, firm, began, -day)
    ago(exchange, day + 9).do(
        "officer", "exchange_evidence", matter, choice="both", witnesses="Wendy Witness, 555-0100"
    )
    ago(exchange, day).do("attorney", "open_hearing", matter)
    exchange.do("attorney", "close_hearing", matter)
    transcript = [exchange.upload("officer", "Transcript")]
    ago(exchange, day - 4).do("officer", "receive_transcript", matter, attachments=transcript, amount="1850")
    exchange.do("officer", "serve_transcript", matter)
    return matter


def decided(exchange: Exchange, firm: str, served: int) -> Matter:
    matter = staging.serve(ago(exchange, served + 25), firm)
    staging.answer(ago(exchange, served + 15), matter, "none")
    staging.decide(ago(exchange, served + 1), matter)
    ago(exchange, served).do("secretary", "serve_decision", matter, method="mail")
    return matter


@story
def ended(exchange: Exchange) -> None:
    paid = decided(exchange, "Katsura Example Trading LLC", 90)
    ago(exchange, 60).do("secretary", "record_payment", paid, amount="20000")
    settled = staging.serve(ago(exchange, 70), "Larch Example Capital LP")
    staging.offer(ago(exchange, 65), settled)
    staging.rule_on_offer(ago(exchange, 60), settled, "accept")
    exchange.do("secretary", "serve_decision", settled, method="mail")
    ago(exchange, 45).do("secretary", "record_payment", settled, amount="5000")
    withdrawn = staging.serve(ago(exchange, 68), "Maple Example Brokers Inc.")
    ago(exchange, 62).do("officer", "withdraw_charges", withdrawn, reasons="The orders were another firm's.")


@story
def at_the_board(exchange: Exchange) -> None:
    matter = decided(exchange, "Juniper Example Futures LLC", 30)
    staging.appeal(ago(exchange, 24), matter)
    ago(exchange, 14).do("officer", "file_response", matter, text="The fine matches the gain.", method="mail")
    ago(exchange, 3).do("juniper", "file_reply", matter, text="The gain was half of what staff say.")
    decided(exchange, "Ironwood Example Energy Ltd", 3)


@story
def at_a_hearing(exchange: Exchange) -> None:
    heard(exchange, "Hazel Example Commodities LLC", 48)
    matter = before_a_panel(exchange, "Ginkgo Example Markets LLC", 24, 12)
    staging.offer(ago(exchange, 6), matter, "3000")
    staging.rule_on_offer(ago(exchange, 4), matter, "reject")
    exchange.do("secretary", "serve_rejection", matter, method="mail")
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Order records")])
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Tip-off")], choice="source")
    exchange.do("officer", "disclose_file", matter)
    exchange.do("ginkgo", "add_counsel", matter, name="Lee Lawyerly", email="counsel@law.example", eligible=True)
    counsel = Person.objects.get(roles__role=Role.COUNSEL)
    account = Account.objects.create(email=counsel.email, name=counsel.name, password="!")
    invitations.accept(counsel.invitations.get(), counsel, account, exchange.now)


@story
def before_a_hearing(exchange: Exchange) -> None:
    staging.serve(ago(exchange, 19), "Dogwood Example Partners LP")
    slow = staging.serve(ago(exchange, 18), "Fir Example Clearing LLC")
    staging.answer(ago(exchange, 7), slow)
    Affiliation.objects.create(person=exchange.people["panelist4"], party=slow.party, tie=Affiliation.Tie.BUSINESS)
    alder, birch = staging.charge(ago(exchange, 13), "Alder Example Trading LLC", "Birch Example Advisors LLC")
    ago(exchange, 12).do("officer", "serve_charges", alder, method="mail", tracking="EXAMPLE 0000 0002")
    ago(exchange, 9).do("officer", "serve_charges", birch, method="personal")
    until = exchange.business_day(16)
    ago(exchange, 1).do(
        "birch", "request_extension", birch, subject="answer", until=until, reasons="Our records are with a vendor."
    )
    elm = staging.serve(ago(exchange, 8), "Elm Example Securities LLC")
    staging.offer(ago(exchange, 2), elm, "7500")
    [unserved] = staging.charge(ago(exchange, 4), "Cedar Example Holdings Inc.")
    exchange.do("officer", "serve_charges", unserved, method="courier", tracking="EXAMPLE 0000 0003")
    ago(exchange, 2).do("officer", "record_failed_service", unserved, reason="The courier found the office closed.")
