from django.conf import settings
from django.urls import include, path

from cases.notifications.hastening import HASTENERS

if settings.REDIS_URL:
    from config.celery import deliver_now

    HASTENERS.append(deliver_now)

urlpatterns = [
    path("", include("reviews.urls")),  # First, as the API ends in a route that takes any address.
    path("api/", include("cases.api.urls")),
    path("", include("cases.web.urls")),
]

handler400 = "cases.web.errors.bad_request"
handler404 = "cases.web.errors.not_found"
handler500 = "cases.web.errors.failure"
