"""The opening of most stories: charges issued on 10 June 2025, and served by mail on Friday 13 June.

Fifteen business days, less Juneteenth and Independence Day, make the answer due on Tuesday 8 July.
"""

from datetime import date, time

from cases.deadlines.models import Deadline
from cases.deadlines.sweep import sweep
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from disciplinary import staging

DENIALS = [{"allegation": number, "plea": "deny"} for number in (1, 2)]


def served(exchange, firm="Alder Trading LLC"):
    [matter] = staging.charge(exchange.on(date(2025, 6, 10)), firm)
    exchange.on(date(2025, 6, 13)).do("officer", "serve_charges", matter, method="mail")
    return matter


def decided(exchange):
    """Served on Tuesday 1 July: an appeal is due by 16 July, and with none it is final after 30 July."""
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    staging.decide(exchange.on(date(2025, 7, 1)), matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    return matter


def paper_answer(exchange, matter, received):
    return exchange.do("secretary", "file_answer", matter, responses=DENIALS, choice="none", occurred_at=received)


def sweep_on(exchange, day, at=time(9)):
    return sweep(exchange.on(day, at).now)


def state(matter):
    return Matter.objects.get(id=matter.id).state


def deadline(matter, name):
    return Deadline.objects.filter(party=matter.party_id, name=name).latest("sequence")


def standing(matter, name):
    found = deadline(matter, name)
    return str(found.due), found.status


def entry(action):
    """The main event of the newest such action."""
    return StoredEvent.objects.filter(action=action).exclude(request_key="").latest("id")


def alerts(matter):
    return [alert.facts.problem for alert in Matter.objects.filter(parent=matter.id, kind="alert")]
