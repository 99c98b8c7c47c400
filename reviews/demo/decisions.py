"""Orders on access, and their review."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from reviews import staging


@story("cbl")
def reviews(exchange: Exchange) -> None:
    decided = staging.object_to(exchange.ago(40), staging.order(exchange.ago(40), "Dahlia Example Trading Ltd"))
    staging.convene(exchange.ago(38), decided)
    staging.hear(exchange.ago(30), decided)
    summary = "A suspension for unpaid settlements was vacated, as the firm's bank had failed to send them."
    staging.decide(exchange.ago(28), decided, "vacate", replacement="No order.", direction="anonymous", summary=summary)
    exchange.do("secretary", "serve_paper", decided, method="portal")
    long = staging.order(exchange.ago(16), "Grevillea Example Carbon LLC", length="90 days")
    shortened = staging.object_to(exchange.ago(15), long)
    staging.convene(exchange.ago(14), shortened)
    staging.hear(exchange.ago(9), shortened)
    staging.decide(exchange.ago(8), shortened, "modify", sanctions=[{"kind": "suspension", "length": "6 weeks"}])
    exchange.do("secretary", "serve_paper", shortened, method="portal")
    terms = {
        "subject": "7.2",
        "choice": "restrict",
        "terms": "No orders in the last hour of trading.",
        "reasons": "Its orders moved three closing prices.",
    }
    order = staging.order(exchange.ago(7), "Eucalypt Example Brokers LLC", **terms)
    pending = staging.object_to(exchange.ago(5), order)
    exchange.ago(4).do("officer", "respond_to_review", pending, statement="The order is no wider than the conduct.")
    exchange.do("officer", "serve_paper", pending, method="portal")
    staging.convene(exchange, pending)
    exchange.do(
        "review_chair",
        "schedule_hearing",
        pending,
        on=exchange.business_day(4),
        time="10:00",
        place="Room 1",
        method="portal",
    )
    [access] = exchange.ago(10).open("eucalypt", "apply_for_register", party="Eucalypt Example Brokers LLC")
    exchange.do("secretary", "rule_on_register_access", access, choice="grant")
