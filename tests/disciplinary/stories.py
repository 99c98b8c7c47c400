"""Usual beginnings for a story, and ways to look at how it came out.

Every date is in 2025, and was counted on a wall calendar. The exchange is closed on 19 June, 4 July and 1 September.
"""

from contextlib import contextmanager
from datetime import date

import pytest
from django.db import transaction
from pypdf import PdfReader

from cases.access.readers import visible
from cases.actions.locking import commit, lock
from cases.deadlines.expiry import catch_up
from cases.deadlines.models import Deadline
from cases.documents import storage
from cases.documents.models import Document
from cases.log.verification import verify
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.notifications.models import Mail
from cases.refusals import Refusal
from disciplinary import staging

ALDER, BIRCH = "Alder Trading LLC", "Birch Advisors LLC"


def june(day):
    return date(2025, 6, day)


def july(day):
    return date(2025, 7, day)


def august(day):
    return date(2025, 8, day)


def september(day):
    return date(2025, 9, day)


def october(day):
    return date(2025, 10, day)


@pytest.fixture(autouse=True)
def log_verifies(db):
    """Every story ends with an intact log whose replay equals the stored state."""
    yield
    assert verify().problems == []


def refused(words, kind=Refusal):
    return pytest.raises(kind, match=words)


def wait_until(exchange, matter, day):
    with transaction.atomic():
        journal = lock(matter.case_id, exchange.on(day).now)
        catch_up(journal, journal.now)
        commit(journal)


def fresh(matter):
    return Matter.objects.get(id=matter.id)


def state(matter):
    return fresh(matter).state


def parts(matter, kind):
    return list(Matter.objects.filter(parent=matter, kind=kind).order_by("sequence"))


def states(matter, kind):
    return [part.state for part in parts(matter, kind)]


def clocks(matter, name):
    found = Deadline.objects.filter(case=matter.case_id, party=matter.party_id, name=name).order_by("sequence")
    return list(found.values_list("due", "status"))


def readable_by(exchange, who):
    """The titles of the documents that someone can open."""
    return set(visible(exchange.reader(who), Document).values_list("title", flat=True))


def pdf_text(matter, title):
    document = Document.objects.filter(case=matter.case_id, party=matter.party_id, title=title).latest("sequence")
    return " ".join(" ".join(page.extract_text() for page in PdfReader(storage.path_of(document.digest)).pages).split())


def names(exchange, *who):
    return [exchange.people[key].name for key in who]


def served(exchange):
    """Served by mail on 10 June, so the answer is due on 2 July."""
    return staging.serve(exchange, ALDER)


def answered(exchange, choice="hearing"):
    matter = served(exchange)
    staging.answer(exchange.on(june(16)), matter, choice)
    return matter


def before_a_panel(exchange, choice="hearing"):
    matter = answered(exchange, choice)
    staging.name_panel(exchange.on(june(23)), matter)
    return matter


def scheduled(exchange):
    matter = before_a_panel(exchange)
    staging.schedule(exchange.on(june(24)), matter, july(22))
    return matter


def opened(exchange):
    matter = scheduled(exchange)
    exchange.on(july(22)).do("attorney", "open_hearing", matter)
    return matter


def decided(exchange):
    """A fine of 20,000, served on 15 August: appeal by 29 August, the Board's review by 15 September."""
    matter = answered(exchange, "none")
    staging.decide(exchange.on(august(13)), matter)
    exchange.on(august(15)).do("secretary", "serve_decision", matter, method="mail")
    return matter


def decided_on_default(exchange, until=None):
    """As `decided`, with a hearing on the sanctions on offer until 25 August."""
    matter = served(exchange)
    staging.decide(exchange.on(august(13)), matter, until=until or august(25))
    exchange.on(august(15)).do("secretary", "serve_decision", matter, method="mail")
    return matter


def obstacle(exchange, who, matter, action):
    """Why the matter's page does not offer someone that action, or None if it does."""
    menu = open_matter(exchange.reader(who), matter.id, exchange.now).menu
    return next(choice.obstacle for choice in menu if choice.action.name == action)


def awaited(matter):
    """Each step that the matter or a part of it awaits: whose it is, what it is, and why it cannot be taken yet."""
    own = Matter.objects.filter(case=matter.case_id, party=matter.party_id)
    return [(wait.role, wait.what, wait.not_yet) for each in own for wait in each.waiting]


@contextmanager
def mailing(exchange):
    """Gives a set, which afterwards holds whoever was mailed meanwhile."""
    before, told = list(Mail.objects.values_list("id", flat=True)), set()
    yield told
    told.update(to.partition("@")[0] for to in Mail.objects.exclude(id__in=before).values_list("to", flat=True))
