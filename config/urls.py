from functools import partial

from django.conf import settings
from django.urls import include, path

from cases.imports.running import STARTERS
from cases.notifications.hastening import HASTENERS

if settings.REDIS_URL:
    from config.celery import run_now

    HASTENERS.append(partial(run_now, "deliver"))
    STARTERS.append(partial(run_now, "import"))

urlpatterns = [
    path("", include("reviews.urls")),  # First, as the API ends in a route that takes any address.
    path("api/", include("cases.api.urls")),
    path("", include("cases.web.urls")),
]

handler400 = "cases.web.errors.bad_request"
handler404 = "cases.web.errors.not_found"
handler500 = "cases.web.errors.failure"
