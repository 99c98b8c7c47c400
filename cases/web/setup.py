"""The administrator's list of what a venue still lacks, as a template tag."""

from datetime import datetime
from typing import Any

from django import template
from django.conf import settings

from cases.people.setup import posts
from cases.people.venues import Venue

register = template.Library()


@register.simple_tag
def setup_of(venue_id: str, now: datetime) -> dict[str, Any]:
    venue = Venue.objects.get(id=venue_id)
    needed = posts(venue, venue.day_of(now))
    unfilled = [post for post in needed if post.lack]
    return {
        "venue": venue,
        "unfilled": unfilled,
        "filled": [post for post in needed if not post.lack],
        "left": len(unfilled) + (not venue.address),
        "can_open": not needed[0].lack,
        "has_server": bool(settings.EMAIL_HOST),
    }
