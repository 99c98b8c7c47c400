"""`celery -A config.celery worker` and `… beat`. Deadlines live in the database; the broker holds only the ticks."""

import os
import threading

import django
from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
django.setup()

from cases import jobs  # noqa: E402  It needs the models.

QUEUE = os.environ.get("DUECOURSE_QUEUE", "duecourse")

app = Celery("duecourse", broker=settings.REDIS_URL)
app.task(name="duecourse.run", ignore_result=True)(jobs.run)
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
    options = {"kwargs": {"job": job}, "retry": False, "expires": 60}
    threading.Thread(target=app.send_task, args=("duecourse.run",), kwargs=options, daemon=True).start()
