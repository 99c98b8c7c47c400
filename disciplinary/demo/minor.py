"""Accusations, investigations, information requests, warnings and summary fines."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.matters.models import Matter
from disciplinary import staging


@story("nfx")
def investigations(exchange: Exchange) -> None:
    exchange.firm("Olive Example Brokers LLC")
    account = "Their orders in the fictional gas contract keep vanishing just before they would trade."
    accusation = {
        "accused": "Olive Example Brokers LLC",
        "account": account,
        "accuser": "Wanda Whistle",
        "confidential": True,
    }
    [first] = exchange.ago(60).open("officer", "accuse", **accusation)
    exchange.do(
        "officer",
        "investigate_accusation",
        first,
        subjects=[accusation["accused"]],
        why="Orders that were cancelled before they could trade.",
    )
    inquiry = exchange.linked(first)
    exchange.ago(50).do(
        "officer", "ask_for_information", inquiry, party=accusation["accused"], choice="inquiry", what="The order logs."
    )
    exchange.ago(44).do(
        "olive",
        "receive_information",
        exchange.linked(inquiry),
        response="They are kept with our vendor, who has sent them.",
    )
    manager = exchange.firm("Viburnum Example Advisors LLC").name
    exchange.ago(40).do("officer", "add_subject", inquiry, subject=manager, choice="supervisor")
    cleared = Matter.objects.get(case=inquiry.case_id, party__name=manager, parent=None)
    exchange.do("officer", "give_inquiry_notice", cleared, matters="Its supervision of the broker's orders.")
    exchange.do("officer", "serve_paper", cleared, method="mail")
    findings = {"found": "It had no say over the orders.", "analysis": "There is no basis for charges."}
    exchange.ago(30).do("officer", "close_investigation", cleared, why="It advises the broker.", **findings)
    exchange.do("officer", "serve_paper", cleared, method="mail")
    staging.notify_subject(exchange.ago(25), inquiry)
    exchange.ago(20).do(
        "olive", "file_statement", inquiry, statement="Each order was withdrawn because the price moved."
    )
    staging.report(exchange.ago(3), inquiry)
    exchange.ago(1).open(
        "officer",
        "accuse",
        accused="Poplar Example Partners LP",
        account="They traded ahead of a customer's order last Tuesday.",
    )


@story("nfx")
def fines(exchange: Exchange) -> None:
    firm = "Redwood Example Clearing LLC"
    warning = {"subject": "large_trader", "on": exchange.business_day(-205), "acts": "One day's report was not sent."}
    [warned] = exchange.ago(200).open("officer", "issue_warning", party=exchange.firm(firm).name, **warning)
    exchange.do("officer", "serve_paper", warned, method="email")
    paid = staging.fine(exchange.ago(120), firm)
    exchange.ago(117).do("secretary", "record_payment", paid, amount="1000")
    staging.give_federal_notice(exchange.ago(115), paid)
    contested = staging.fine(exchange.ago(9), firm)
    exchange.ago(5).do(
        "redwood", "contest_fine", contested, response="The report was sent, and the exchange's server refused it."
    )
    rows = [
        {
            "party": exchange.firm(name).name,
            "subject": "order_data",
            "on": exchange.business_day(-12),
            "acts": "Orders were marked with the wrong capacity.",
        }
        for name in ("Spruce Example Futures LLC", "Alder Example Trading LLC")
    ]
    exchange.ago(2).open("officer", "issue_fines", fines=rows, method="mail")
    exchange.ago(14).open(
        "officer",
        "request_information",
        party="Spruce Example Futures LLC",
        choice="inquiry",
        what="Who entered last month's block trades.",
    )
    exchange.ago(1).open(
        "officer", "request_information", party=firm, choice="inquiry", what="Your written supervisory procedures."
    )
