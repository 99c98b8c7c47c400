import pytest

from tests.servers import REDIS_URL

pytestmark = pytest.mark.standalone
CELERY = ("-m", "celery", "--app", "config.celery")


def test_a_real_worker_and_beat_enter_a_default_and_mail_a_reminder(postgres_url, redis_queue, inbox, installation):
    installation.environment.update(
        DATABASE_URL=postgres_url, REDIS_URL=REDIS_URL, DUECOURSE_QUEUE=redis_queue, EMAIL_URL=inbox.url
    )
    installation.stage()

    installation.start(*CELERY, "worker", "--concurrency", "2")
    installation.start(*CELERY, "beat")

    installation.wait_for(lambda: installation.states()["Alder Trading LLC"] == "defaulted", "the default")
    installation.wait_for(lambda: inbox.to("birch@nfx.example", "Reminder"), "the reminder")
    installation.wait_for(lambda: not installation.query("SELECT 1 FROM cases_mail WHERE status <> 'sent'"), "all mail")

    [reminder] = inbox.to("birch@nfx.example", "Reminder")
    assert "/matters/" in reminder.get_payload()
    assert "charges" not in reminder.get_payload().lower()
    assert installation.states()["Birch Futures LLC"] == "served"
    assert installation.query("SELECT count(*) FROM cases_event WHERE type = 'DefaultEntered'") == [(1,)]
    assert len({message["Message-ID"] for message in inbox.messages}) == len(inbox.messages)
