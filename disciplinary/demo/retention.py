"""Old warnings: one under a legal hold, and one whose destruction awaits a second person."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story


@story("nfx")
def retention(exchange: Exchange) -> None:
    party, old = exchange.firm("Hazel Example Options LLC").name, []
    for days in (1900, 1500):
        warning = {"subject": "large_trader", "on": exchange.business_day(-days - 5), "acts": "A report was not sent."}
        [warned] = exchange.ago(days).open("officer", "issue_warning", party=party, **warning)
        exchange.do("officer", "serve_paper", warned, method="email")
        old.append(warned)
    exchange.ago(2).do("secretary", "propose_destruction", old[0], reason="Its five years are over.")
    exchange.do("officer", "place_hold", old[1], subject="Example v. Hazel", reason="A subpoena asks for this file.")
