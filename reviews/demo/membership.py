"""Membership denials, arbitrability, an unpaid award and a position order."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.matters.models import Matter
from cases.people.models import Party


def apply(exchange: Exchange, name: str) -> Matter:
    firm = exchange.firm(name)
    Party.objects.filter(id=firm.id).update(participant=False)
    about = {"capacity": "Introducing broker", "statement": "It introduces fictional energy hedgers."}
    return exchange.open(name.split()[0].lower(), "apply_for_membership", party=firm.name, **about)[0]


def deny(exchange: Exchange, application: Matter, method: str = "personal") -> None:
    exchange.do("officer", "record_membership_fees", application, fees="500")
    exchange.do("officer", "deny_membership", application, grounds="It has no clearing guarantee.")
    exchange.do("officer", "serve_paper", application, method=method)


@story("nfx")
def membership(exchange: Exchange) -> None:
    waiting = apply(exchange.ago(6), "Medlar Example Futures LLC")
    exchange.ago(4).do("officer", "request_membership_documents", waiting, outstanding="Its audited accounts.")
    denied = apply(exchange.ago(25), "Sassafras Example Brokers LLC")
    deny(exchange.ago(15), denied)
    exchange.ago(12).do("sassafras", "take_denial_to_committee", denied, statement="A guarantee is being signed.")
    exchange.ago(5).rule("rule_on_membership", denied, choice="deny", reasons="The guarantee is still unsigned.")
    exchange.do("secretary", "serve_paper", denied, method="mail")
    exchange.ago(2).do("sassafras", "request_membership_hearing", denied, statement="It was signed last week.")


@story("nfx")
def arbitration(exchange: Exchange) -> None:
    firm, other = exchange.firm("Tupelo Example Clearing LLC"), exchange.firm("Wingnut Example Trading LLC")
    about = {"dispute": "Commissions on fictional give-up trades.", "challenge": "The trades were made elsewhere."}
    exchange.ago(2).open("secretary", "challenge_arbitrability", party=firm.name, others=[other.name], **about)
    owed = {"choice": "award", "amount": "48000", "creditor": "A fictional customer", "on": exchange.business_day(-30)}
    exchange.ago(3).open("officer", "record_unpaid_award", party=other.name, **owed)
    exchange.ago(1).open(
        "officer",
        "open_position_order",
        party=other.name,
        contract="Fictional gas futures",
        choice="reduce",
        level=4000,
        until=exchange.business_day(3),
        ground="orderly",
        clearing=firm.name,
        reasons="It holds half the open interest a week before expiry.",
    )
