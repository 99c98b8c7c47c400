from datetime import date, time

import pytest

from cases.access.readers import visible
from cases.digests.daily import queue_digests
from cases.notifications.models import Mail
from cases.notifications.outbox import deliver
from cases.people.models import Account
from disciplinary import staging
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor


@pytest.fixture
def digests(exchange, settings):
    """Runs the job for some people, and returns what it queued for each."""
    settings.EMAIL_HOST = "mail.example"  # Django's tests keep all mail in memory.

    def run(day, at=time(7), among=("alder",)):
        Account.objects.exclude(email__in=[f"{who}@nfx.example" for who in among]).update(wants_digest=False)
        before = list(Mail.objects.values_list("id", flat=True))
        queue_digests(exchange.on(day, at).now)
        new = Mail.objects.filter(kind="digest").exclude(id__in=before)
        return {mail.to.partition("@")[0]: mail.body for mail in new}

    return run


def test_it_comes_once_a_day_in_the_venues_zone_however_often_or_late_the_job_runs(exchange, digests):
    served(exchange)
    # At 21:00 in New York it is the next day in UTC.
    runs = [(2, time(6, 59)), (2, time(7)), (2, time(7)), (2, time(21)), (3, time(1)), (7, time(23)), (7, time(23, 30))]
    assert [len(digests(date(2025, 7, day), at)) for day, at in runs] == [0, 1, 0, 0, 0, 1, 0]


def test_it_tells_of_news_once_and_of_what_is_due_and_is_silent_otherwise(exchange, digests, mailoutbox):
    matter = served(exchange)
    news = digests(date(2025, 6, 14))["alder"]
    assert "Matters with something new: 1" in news and f"/matters/{matter.id}/" in news and "Due" not in news
    assert digests(date(2025, 6, 15)) == {}
    assert "Due in the next seven days: 1" in digests(date(2025, 7, 1))["alder"]
    today = digests(date(2025, 7, 8))["alder"]
    assert "Due today: 1" in today and "something new" not in today
    for content in ("2025-001", "trading llc", "answer", "charges", "july"):
        assert content not in (news + today).lower()
    deliver(exchange.now)
    assert today in [message.body for message in mailoutbox]


def test_it_counts_nothing_hidden_and_no_one_else_can_see_that_it_went(exchange, digests):
    alder, birch = staging.charge(exchange, "Alder LLC", "Birch LLC")
    exchange.do("officer", "serve_charges", alder, method="mail")
    among = ("alder", "birch", "secretary", "administrator", "panelist1")
    sent = digests(date(2025, 6, 11), among=among)
    assert sent.keys() == {"alder", "secretary"} and str(birch.id) not in sent["alder"]
    exchange.do("officer", "add_note", alder, note="For staff alone.")
    assert digests(date(2025, 6, 12), among=among).keys() == {"secretary"}
    for who in ("officer", "secretary", "administrator", "auditor"):
        assert not visible(exchange.reader(who), Mail).filter(kind="digest").exists()


def test_the_switch_on_the_account_page_stops_and_starts_it(exchange, digests):
    served(exchange)
    visitor = Visitor(exchange, "alder")
    page = visitor.press(visitor.get("/account/"), "Turn the digest off")
    assert digests(date(2025, 7, 2)) == {}
    visitor.press(page, "Turn the digest on")
    assert digests(date(2025, 7, 3)).keys() == {"alder"}
