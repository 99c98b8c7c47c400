from tests.servers import REDIS_URL

CELERY = ("-m", "celery", "--app", "config.celery")
READ_FILES = "SELECT 1 FROM cases_excerpt WHERE part = 0 AND text LIKE '%fictional crude%'"


def test_a_real_worker_and_beat_do_every_job(postgres_url, redis_queue, inbox, receiver, installation):
    installation.environment.update(
        DATABASE_URL=postgres_url, REDIS_URL=REDIS_URL, DUECOURSE_QUEUE=redis_queue, EMAIL_URL=inbox.url
    )
    installation.environment.update(DUECOURSE_PRIVATE_WEBHOOKS="1", DUECOURSE_DIGEST_HOUR="0")
    installation.stage(receiver.url)

    installation.start(*CELERY, "worker", "--concurrency", "2")
    installation.start(*CELERY, "beat")

    installation.wait_for(lambda: installation.states()["Alder Trading LLC"] == "defaulted", "the default")
    installation.wait_for(lambda: inbox.to("birch@nfx.example", "Reminder"), "the reminder")
    installation.wait_for(
        lambda: installation.query("SELECT stage FROM cases_importjob") == [("stored",)], "the import"
    )
    installation.wait_for(lambda: installation.query(READ_FILES), "the statement of charges to be indexed")
    installation.wait_for(lambda: inbox.to("officer@nfx.example", "Your daily digest"), "the digest")
    installation.wait_for(lambda: receiver.bodies, "the webhook")
    installation.wait_for(lambda: not installation.query("SELECT 1 FROM cases_mail WHERE status <> 'sent'"), "all mail")

    [reminder] = inbox.to("birch@nfx.example", "Reminder")
    assert "/matters/" in reminder.get_payload()
    assert "charges" not in reminder.get_payload().lower()
    assert installation.states()["Birch Futures LLC"] == "served"
    assert installation.query("SELECT count(*) FROM cases_event WHERE type = 'DefaultEntered'") == [(1,)]
    assert len({message["Message-ID"] for message in inbox.messages}) == len(inbox.messages)
    assert installation.query("SELECT count(*) FROM cases_party WHERE name LIKE 'Imported Firm%'") == [(120,)]
    assert [body["type"] for body in receiver.bodies].count("Test") == 1
    assert len(inbox.to("officer@nfx.example", "Your daily digest")) == 1
