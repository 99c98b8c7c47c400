"""Summary suspension, outside discipline, and an order against a non-participant."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.people.models import Party
from disciplinary import staging


@story("nfx")
def suspensions(exchange: Exchange) -> None:
    matter = staging.consent_to_suspension(exchange.ago(70), "Tamarack Example Capital LLC")
    staging.give_federal_notice(exchange, matter)
    exchange.ago(66).do("tamarack", "file_creditors", matter, creditors="Example Clearing House: $410,000.")
    exchange.ago(14).do(
        "tamarack", "apply_for_reinstatement", matter, settlements="Example Clearing House: $410,000, paid in full."
    )
    exchange.ago(13).do("secretary", "post_reinstatement", matter)
    firm = exchange.firm("Willow Example Markets LLC")
    [pending] = exchange.ago(2).open(
        "officer",
        "open_summary_action",
        party=firm.name,
        choice="financial",
        situation="Its capital has been below the requirement for three days.",
    )
    exchange.do(
        "officer",
        "schedule_hearing",
        pending,
        on=exchange.business_day(2),
        time="14:00",
        place="Hearing Room 1",
        method="email",
    )
    action = {
        "regulator": "Example Options Exchange",
        "on": exchange.business_day(-32),
        "action": "A fine of $7,500 for late reports.",
    }
    exchange.ago(30).open("willow", "report_outside_discipline", party=firm.name, choice="discipline", **action)


@story("nfx")
def outsider(exchange: Exchange) -> None:
    fund = exchange.firm("Yew Example Fund Ltd")
    Party.objects.filter(id=fund.id).update(participant=False)
    conduct = "It holds most of the open interest in an expiring fictional contract."
    exchange.ago(1).open(
        "officer", "open_outsider_action", party=fund.name, conduct=conduct, clearing="Redwood Example Clearing LLC"
    )
