"""Most stories begin with a decision served on 15 August 2025, which is final on 16 September."""

from datetime import date

from cases.publications.publishing import published
from cases.reports.definition import REPORTS, Asking
from cases.sanctions.standing import in_force
from disciplinary import staging
from tests.disciplinary.stories import answered, august, october, september

TEN_DAYS = {"kind": "suspension", "length": "10 business days", "terms": "Zugzwang"}


def november(day):
    return date(2025, 11, day)


def sanctioned(exchange, *sanctions, **terms):
    """With a fine of 20,000, to be paid by 16 October."""
    matter = answered(exchange, "none")
    staging.decide(exchange.on(august(13)), matter, sanctions=list(sanctions), **terms)
    exchange.on(august(15)).do("secretary", "serve_decision", matter, method="mail")
    return matter


def noticed(exchange, *sanctions, **terms):
    """The federal notice is mailed on 17 September, and takes effect on 2 October."""
    matter = sanctioned(exchange, *sanctions, **terms)
    staging.give_federal_notice(exchange.on(september(17)), matter)
    return matter


def suspended_for_arrears(exchange):
    """The Board rules on 3 November, and the federal notice of that takes effect on 18 November."""
    matter = noticed(exchange)
    exchange.on(october(20)).do("secretary", "give_arrears_notice", matter, until=october(31))
    exchange.do("secretary", "serve_paper", matter, method="mail")
    exchange.on(november(3)).rule("rule_on_arrears", matter, choice="suspend", reasons="Nothing was paid.")
    staging.give_federal_notice(exchange, matter)
    return matter


def restrained(exchange):
    return [found.facts.sanction.kind for found in in_force(exchange.venue, exchange.now)]


def register(exchange):
    """Each entry, newest first, with the lines added to it."""
    entries = [entry.facts for entry in published(exchange.venue, exchange.now)]
    return [(entry.sort, [words for _, words in entry.later]) for entry in entries]


def report(exchange, who, name):
    return REPORTS[name].table(Asking(exchange.reader(who), exchange.venue, exchange.now)).rows
