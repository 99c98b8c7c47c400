"""The calendar feed, and the controls for it and the digest on one's account page."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from cases.access.readers import Reader
from cases.feeds.models import Feed
from cases.feeds.writing import calendar_of
from cases.people.secrets import digest_of, new_token
from cases.signin.policy import predates_factor
from cases.web.requests import Visit


@require_safe
def feed(request: Any, token: str) -> HttpResponse:
    """A calendar service cannot sign in, so the secret in the address stands for its owner."""
    found = Feed.objects.select_related("account").filter(digest=digest_of(token), account__is_active=True).first()
    if found is None or predates_factor(found.account, found.created_at):
        raise Http404
    calendar = calendar_of(Reader.of(found.account), request.arrived_at)
    return HttpResponse(calendar, content_type="text/calendar; charset=utf-8", headers={"X-Robots-Tag": "noindex"})


def subscriptions(request: Visit, pressed: str) -> dict[str, Any]:
    """Does what was pressed, and returns what `account/subscriptions.html` shows."""
    account, address = request.reader.account, ""
    if pressed == "feed" and "first_feed" in request.POST and Feed.objects.filter(account=account).exists():
        messages.error(request, "Nothing was changed: you have made a calendar address since you opened that page.")
    elif pressed == "feed":
        secret, digest = new_token()
        Feed.objects.update_or_create(account=account, defaults={"digest": digest, "created_at": request.arrived_at})
        address = settings.SITE_URL + reverse("feed", args=[secret])
    elif pressed == "no_feed":
        Feed.objects.filter(account=account).delete()
        messages.success(request, "Your calendar address no longer works.")
    elif pressed in ("digest", "no_digest"):
        account.wants_digest = pressed == "digest"
        account.save(update_fields=("wants_digest",))
        messages.success(request, f"Your daily digest is {'on' if account.wants_digest else 'off'}.")
    return {
        "feed": Feed.objects.filter(account=account).first(),
        "feed_address": address,
        "digest_hour": settings.DIGEST_HOUR,
        "has_mail_server": bool(settings.EMAIL_HOST),
    }
