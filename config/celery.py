"""`celery -A config.celery worker` and `… beat`. Deadlines live in the database; the broker holds only the ticks."""

import logging
import os
import threading

import django
from celery import Celery
from celery.signals import setup_logging, worker_process_shutdown
from django.conf import settings
from kombu.exceptions import OperationalError
from kombu.transport.redis import QoS
from redis import RedisError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
django.setup()

from cases import jobs  # noqa: E402  It needs the models.

logger = logging.getLogger(__name__)
QUEUE = settings.QUEUE
if settings.JSON_LOGS:
    # With any receiver, Celery leaves logging as Django set it up.
    setup_logging.connect(lambda **_: None, weak=False)

# A worker that loses Redis would try to hand back the ticks that it holds, and crash. They need no saving.
QoS.restore_at_shutdown = False

app = Celery("duecourse", broker=settings.REDIS_URL)
app.task(name="duecourse.run", ignore_result=True)(jobs.run_tick)
# Longer than the mail server's time-out.
worker_process_shutdown.connect(lambda **_: jobs.wait_for_jobs(settings.EMAIL_TIMEOUT + 5), weak=False)
app.conf.update(
    task_default_queue=QUEUE,
    # Celery's own keys have fixed names, so installations that share a Redis would otherwise meet.
    broker_transport_options={"global_keyprefix": f"{QUEUE}:"},
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    # Fixed intervals need no memory, so beat keeps no file that a crash could spoil.
    beat_scheduler="celery.beat:Scheduler",
    beat_schedule={
        job: {
            "task": "duecourse.run",
            "kwargs": {"job": job},
            "schedule": settings.JOB_SECONDS,
            # One sweep does the work of any number, so ticks that piled up are dropped.
            "options": {"expires": max(4 * settings.JOB_SECONDS, 60)},
        }
        for job in jobs.JOBS
    },
)


def run_now(job: str) -> None:
    """In a thread, so that a broker that is down never holds up the request."""
    threading.Thread(target=_send, args=(job,), daemon=True).start()


def _send(job: str) -> None:
    try:
        app.send_task("duecourse.run", kwargs={"job": job}, retry=False, expires=60)
    except (OperationalError, RedisError):
        logger.warning("Redis does not answer, so a job waits for its next turn.", extra={"facts": {"job": job}})
