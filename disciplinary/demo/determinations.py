"""CBL's disciplinary path."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from disciplinary import staging


@story("cbl")
def determinations(exchange: Exchange) -> None:
    overdue = staging.determine(exchange.ago(80), "Acacia Example Carbon Ltd")
    exchange.ago(30).do("secretary", "record_payment", overdue, amount="4000")
    exchange.do("secretary", "publish_determination", overdue)
    words = "The offers were made on three days, and not on one."
    exchange.do("secretary", "correct_publication", overdue, words=words)
    cleared = staging.open_matter(exchange.ago(25), "Jarrah Example Registry LLC")
    exchange.do("officer", "refer_matter", cleared, choice="lesser", report="The credits were in a second account.")
    exchange.ago(22).do("executive", "determine", cleared, choice="none", reasons="It held the credits throughout.")
    exchange.do("secretary", "serve_paper", cleared, method="portal")
    staging.determine(exchange.ago(3), "Banksia Example Offsets LLC")
    matter = staging.open_matter(exchange.ago(20), "Cypress Example Credits Inc.")
    exchange.do(
        "officer",
        "draft_report",
        matter,
        report="Credits were offered that had been retired.",
        until=exchange.business_day(-8),
    )
    exchange.do("officer", "serve_paper", matter, method="portal")
    exchange.ago(10).do("cypress", "respond_to_draft", matter, response="The registry's records were a day behind.")
    exchange.ago(6).do(
        "officer", "refer_matter", matter, choice="significant", report="Retired credits were offered on four days."
    )
