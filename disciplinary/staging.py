"""Carries a fictional case through its usual steps, for the demo and the tests."""

from datetime import date, timedelta
from typing import Any

from cases.demo.exchange import Exchange
from cases.federal.models import FederalNotice
from cases.matters.models import Matter
from cases.matters.reading import open_matter as reading_of

PANEL = ("panelist1", "panelist2", "panelist3")
COMMITTEE = ("chair", "committee2", "committee3")
DIRECTORS = ("board_chair", "director2", "director3")
ALLEGATIONS = [
    {
        "rule": "III §24",
        "acts": "On eleven trading days the firm entered large orders in a fictional crude contract, and cancelled "
        "them within a second of smaller orders filling on the other side.",
    },
    {"rule": "III §1", "acts": "The firm did not keep the order records for four of those days."},
]


def charge(exchange: Exchange, *firms: str) -> list[Matter]:
    parties = [exchange.firm(firm) for firm in firms]
    return exchange.open("officer", "issue_charges", respondents=[p.name for p in parties], allegations=ALLEGATIONS)


def serve(exchange: Exchange, firm: str) -> Matter:
    [matter] = charge(exchange, firm)
    exchange.do("officer", "serve_charges", matter, method="mail", tracking="EXAMPLE 0000 0001")
    return matter


def respondent(matter: Matter) -> str:
    return matter.party.name.split()[0].lower()


def answer(exchange: Exchange, matter: Matter, choice: str = "hearing") -> None:
    responses = [
        {"allegation": 1, "plea": "deny", "explanation": "Each order was meant to trade when it was entered."},
        {"allegation": 2, "plea": "deny", "explanation": "The records were kept, in a second system."},
    ]
    exchange.do(respondent(matter), "file_answer", matter, responses=responses, choice=choice)


def name_panel(exchange: Exchange, matter: Matter) -> None:
    people = [exchange.people[who].name for who in PANEL]
    exchange.do("chair", "name_panel", matter, people=people, attorney=exchange.people["attorney"].name)
    for who in PANEL:
        exchange.do(who, "declare_no_conflict", matter, no_conflict=True)


def schedule(exchange: Exchange, matter: Matter, day: date) -> None:
    exchange.do("attorney", "schedule_hearing", matter, on=day, time="10:00", place="Hearing Room 2", method="mail")


def six_parts(amount: str = "20000", **more: Any) -> dict[str, Any]:
    return {
        "charges": "Entering orders that were not meant to trade, and failing to keep order records.",
        "answer": "The firm's position is as its papers on file state it.",
        "evidence": "The order and trade records for the eleven days, and the firm's own logs.",
        "findings": [
            {
                "allegation": 1,
                "finding": "violation",
                "reasons": "The pattern recurred 214 times, and was not explained.",
            },
            {"allegation": 2, "finding": "none", "reasons": "The records were produced from a second system."},
        ],
        "amount": amount,
        "sanctions": [{"kind": "censure"}],
        "basis": "The conduct was repeated, but the firm has no disciplinary history.",
        **more,
    }


def decide(exchange: Exchange, matter: Matter, members: tuple[str, ...] = COMMITTEE, **more: Any) -> None:
    exchange.do(members[0], "propose_decision", matter, **six_parts(**more))
    for who in members[:2]:
        exchange.do(who, "vote_on_decision", matter, choice="for", no_conflict=True)
    exchange.do(members[0], "issue_decision", matter)


def appeal(exchange: Exchange, matter: Matter) -> None:
    objections = [{"objection": "The size of the fine.", "reasons": "It is twice that in any like case."}]
    exchange.do(respondent(matter), "file_appeal", matter, objections=objections)


def offer(exchange: Exchange, matter: Matter, amount: str = "12500") -> None:
    stipulation = "The orders were entered and cancelled as the statement describes."
    exchange.do(respondent(matter), "offer_settlement", matter, stipulation=stipulation, amount=amount)


def rule_on_offer(exchange: Exchange, matter: Matter, choice: str, members: tuple[str, ...] = COMMITTEE) -> None:
    position = "supports" if choice == "accept" else "opposes"
    exchange.do("officer", "state_position", matter, choice=position, reasons="We compared it with like cases.")
    for who in members[:2]:
        exchange.do(who, "vote_on_offer", matter, choice=choice, no_conflict=True)
    rules = {"rules": "III §24"} if choice == "accept" else {}
    exchange.do(
        members[0], f"{choice}_offer", matter, reasons="We weighed the conduct and the firm's history.", **rules
    )


def give_federal_notice(exchange: Exchange, matter: Matter, **more: Any) -> None:
    reading = reading_of(exchange.reader("officer"), matter.id, exchange.now)
    measure = reading.root.parts(FederalNotice)[-1].facts.measure
    typed = {
        "subject": "A fictional crude contract",
        "method": "mail",
        **measure.model_dump(include={"rules", "reasons", "findings"}),
    }
    exchange.do("officer", "give_federal_notice", matter, **{**typed, **more})
    exchange.do("secretary", "verify_basic_entry", matter, verified_by=exchange.people["secretary"].name)


def in_days(exchange: Exchange, days: int) -> date:
    return exchange.venue.day_of(exchange.now) + timedelta(days=days)


def notify_subject(exchange: Exchange, matter: Matter) -> None:
    exchange.do(
        "officer",
        "notify_subject",
        matter,
        nature="Entering orders not meant to trade.",
        rules="III §24",
        until=in_days(exchange, 14),
    )
    exchange.do("officer", "serve_paper", matter, method="mail")


def report(exchange: Exchange, matter: Matter, **more: Any) -> None:
    parts = {
        "why": "An accusation.",
        "found": "Most large orders lasted under a second.",
        "analysis": "They were not meant to trade.",
    }
    exchange.do(
        "officer",
        "report_to_committee",
        matter,
        **{**parts, "recommendation": "Charges.", "violations": ALLEGATIONS, **more},
    )


def fine(exchange: Exchange, firm: str, **more: Any) -> Matter:
    """Issued and served."""
    typed = {
        "subject": "large_trader",
        "on": in_days(exchange, -7),
        "acts": "A day's large-trader report was not sent.",
    }
    [matter] = exchange.open("officer", "issue_fine", party=exchange.firm(firm).name, **{**typed, **more})
    exchange.do("officer", "serve_fine", matter, method="mail")
    return matter


def consent_to_suspension(exchange: Exchange, firm: str) -> Matter:
    party, when = exchange.firm(firm), (exchange.now - timedelta(hours=1)).isoformat()
    typed = {"choice": "default", "when": when, "situation": "A margin call was not met.", "consent": "waives"}
    [matter] = exchange.open(firm.split()[0].lower(), "report_emergency", party=party.name, **typed)
    exchange.do("secretary", "serve_paper", matter, method="email")
    return matter


def open_matter(exchange: Exchange, firm: str) -> Matter:
    conduct = "Offers of credits that the firm did not hold."
    [matter] = exchange.open(
        "officer", "open_disciplinary_matter", party=exchange.firm(firm).name, rule="6.4", conduct=conduct
    )
    return matter


def determine(exchange: Exchange, firm: str, amount: str = "10000", **more: Any) -> Matter:
    """A lesser matter, served today with 14 days to object and 30 to pay."""
    matter = open_matter(exchange, firm)
    exchange.do("officer", "refer_matter", matter, choice="lesser", report="Three offers had no credits behind them.")
    dates = {"until": in_days(exchange, 14), "on": in_days(exchange, 30)}
    exchange.do(
        "executive",
        "determine",
        matter,
        choice="breach",
        reasons="The registry shows that none was held.",
        amount=amount,
        **{"facts": "Three offers were made with no credits behind them.", **dates, **more},
    )
    exchange.do("secretary", "serve_paper", matter, method="portal")
    return matter
