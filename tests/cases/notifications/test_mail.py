import smtplib
from datetime import date, timedelta

import pytest
from django.core.mail.backends.locmem import EmailBackend

from cases.notifications.models import Mail
from cases.notifications.outbox import MOST_TRIES, deliver, queue, try_again
from disciplinary import staging
from tests.cases.stories import decided, served, sweep_on


@pytest.fixture
def faults(settings, monkeypatch):
    """A mail server in memory, which raises whatever is put here for a recipient."""
    settings.EMAIL_HOST = "mail.example"
    faults, send = {}, EmailBackend.send_messages

    def send_or_fail(self, messages):
        if fault := faults.get(messages[0].to[0]):
            raise fault
        return send(self, messages)

    monkeypatch.setattr(EmailBackend, "send_messages", send_or_fail)
    return faults


def write(exchange, to="a@firm.example", **more):
    context = {"name": "A. Reader", "link": "/there/"}
    queue("news", to, context, venue=exchange.venue, audience="record", now=exchange.now, **more)
    return Mail.objects.get(to=to)


def test_mail_links_to_the_matter_and_holds_nothing_of_it(exchange):
    matter = decided(exchange)
    for day in (date(2025, 7, 15), date(2025, 9, 2)):
        sweep_on(exchange, day)
    assert {mail.kind for mail in Mail.objects.all()} == {"news", "reminder", "overdue"}
    for mail in Mail.objects.all():
        before, link, after = f"{mail.subject} {mail.body}".lower().partition(f"/matters/{matter.id}/")
        assert link
        for content in ("2025", "trading llc", "charges", "decision", "appeal", "20,000", "§"):
            assert content not in before + after


def test_a_respondent_hears_nothing_until_served_and_nothing_of_a_co_respondent(exchange):
    alder, _ = staging.charge(exchange, "Alder LLC", "Birch LLC")
    assert not Mail.objects.filter(to__in=["alder@nfx.example", "birch@nfx.example"]).exists()
    exchange.do("officer", "serve_charges", alder, method="mail")
    assert Mail.objects.filter(to="alder@nfx.example").count() == 1
    assert not Mail.objects.filter(to="birch@nfx.example").exists()


def test_no_one_is_told_of_their_own_action(exchange):
    matter = served(exchange)
    Mail.objects.all().delete()
    staging.answer(exchange, matter, "none")
    told = {mail.to for mail in Mail.objects.all()}
    assert "officer@nfx.example" in told
    assert not told & {"alder@nfx.example", "officer2@nfx.example"}


def test_with_no_mail_server_a_message_is_kept_for_staff(exchange):
    write(exchange)
    deliver(exchange.now)
    assert Mail.objects.get().status == "kept"


def test_a_message_is_retried_at_doubling_intervals_and_sent_once(exchange, faults, mailoutbox):
    mail = write(exchange)
    faults[mail.to] = ConnectionRefusedError("The server is down")
    tries = []
    for minutes in range(7):
        deliver(exchange.now + timedelta(minutes=minutes))
        tries.append(Mail.objects.get().tries)
    assert (tries, Mail.objects.get().error) == (
        [1, 2, 2, 3, 3, 3, 3],
        "The mail server refused the connection. It may be down.",
    )
    faults.clear()
    assert [deliver(exchange.now + timedelta(minutes=minutes)) for minutes in (7, 60)] == [1, 0]
    assert [sent.extra_headers["Message-ID"] for sent in mailoutbox] == [f"<{mail.id}@duecourse>"]


def test_a_message_fails_in_the_end_and_staff_can_try_it_again(exchange, faults):
    mail = write(exchange)
    faults[mail.to] = TimeoutError()
    for attempt in range(MOST_TRIES + 1):
        deliver(exchange.now + timedelta(days=3 * attempt))
    assert Mail.objects.values_list("status", "tries", "error").get() == (
        "failed",
        MOST_TRIES,
        "The mail server did not answer in time.",
    )
    faults.clear()
    try_again(mail, exchange.now)
    assert deliver(exchange.now) == 1


def test_one_refused_address_holds_up_no_other(exchange, faults):
    faults[write(exchange, "gone@firm.example").to] = smtplib.SMTPRecipientsRefused({})
    write(exchange.on(date(2025, 6, 11)))
    assert deliver(exchange.now) == 1


def test_a_link_that_lets_someone_in_is_forgotten_once_sent(exchange, faults, mailoutbox):
    write(exchange, secret=True)
    deliver(exchange.now)
    assert ("/there/" in mailoutbox[0].body, Mail.objects.get().body) == (True, "")
