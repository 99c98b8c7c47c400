"""Carries a fictional review through its usual steps, for the demo and the tests."""

from datetime import timedelta
from typing import Any

from cases.demo.exchange import Exchange
from cases.matters.models import Matter
from reviews.decisions.models import Review

COMMITTEE = ("review_chair", "reviewer2", "reviewer3")


def order(exchange: Exchange, firm: str, **more: Any) -> Matter:
    """Made and served today, with 14 days to ask for review."""
    typed = {
        "subject": "9.7",
        "choice": "suspend",
        "reasons": "Two settlements were not paid.",
        "until": exchange.now.date() + timedelta(days=14),
    }
    [matter] = exchange.open("executive", "order_access", party=exchange.firm(firm).name, **{**typed, **more})
    exchange.do("secretary", "serve_paper", matter, method="portal")
    return matter


def object_to(exchange: Exchange, matter: Matter) -> Matter:
    exchange.do(
        matter.party.name.split()[0].lower(),
        "object_to_decision",
        matter,
        grounds="The decision rests on a bank's error.",
    )
    return exchange.linked(matter)


def convene(exchange: Exchange, review: Matter) -> None:
    """With the operator's statement served first, if that is still wanted."""
    if Review.objects.get(id=review.id).lacks_statement:
        exchange.do("officer", "respond_to_review", review, statement="The decision was right on the facts.")
        exchange.do("officer", "serve_paper", review, method="portal")
    exchange.do("secretary", "convene_committee", review, people=[exchange.people[who].name for who in COMMITTEE])


def hear(exchange: Exchange, review: Matter) -> None:
    """Today, with notice waived."""
    notice = {
        "on": exchange.now.date(),
        "time": "10:00",
        "place": "Room 1",
        "method": "portal",
        "choice": "notice_waived",
    }
    exchange.do("review_chair", "schedule_hearing", review, **notice)
    exchange.do("review_chair", "record_hearing", review, evidence="Both sides spoke to their papers.")


def decide(exchange: Exchange, review: Matter, choice: str, **more: Any) -> None:
    exchange.rule(
        "decide_review",
        review,
        **{"choice": choice, "reasons": "We weighed both sides' papers.", "direction": "none", **more},
    )
