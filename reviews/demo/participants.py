"""Admission, access codes and rule amendments."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.people.models import Party


@story("cbl")
def participants(exchange: Exchange) -> None:
    newcomer, firm = exchange.firm("Nardoo Example Offsets Ltd"), exchange.firm("Wilga Example Carbon LLC")
    Party.objects.filter(id=newcomer.id).update(participant=False)
    statement = "We broker fictional offsets for three imaginary funds."
    exchange.ago(6).open("nardoo", "apply_for_admission", party=newcomer.name, choice="broker", statement=statement)
    exchange.ago(5).open(
        "secretary",
        "propose_amendment",
        name="Earlier close on Fridays",
        choice="rules",
        wording="On a Friday, trading closes at 15:00.",
        reasons="Almost nothing trades in the last two hours of the week.",
        attachments=[exchange.upload("secretary", "Redline of the trading hours")],
    )
    comment = "Our clients in the west would lose most of their Friday."
    exchange.ago(3).open(
        "wilga", "comment_on_amendment", party=firm.name, subject="Earlier close on Fridays", comment=comment
    )
    lost = {"subject": "Robin Wilga", "circumstances": "A laptop was left on a train."}
    [report] = exchange.ago(1).open("wilga", "report_compromised_codes", party=firm.name, **lost)
    exchange.do("officer", "deal_with_codes", report, choice="suspend")
