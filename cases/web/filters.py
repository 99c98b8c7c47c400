"""Template filters. They are built in, so no template loads them."""

from datetime import date, datetime
from decimal import Decimal

from django import template
from django.urls import reverse
from django.utils.html import format_html

from cases.access.roles import BODY_NAMES, Audience, Role
from cases.deadlines.models import Deadline
from cases.log.events import readable
from cases.people.venues import rulebooks
from cases.tables import Cell, Link, Month, Price
from rulebooks import wording

register = template.Library()
register.filter("words", wording.words)
register.filter("listed", wording.listed)
SIDES = {"party": "respondent", "board": "Board", "reviewers": "Review Committee", "operations": "market operations"}
READ_BY = {
    Audience.INSIDE: "Not shown to the party",
    Audience.PARTIES: "Staff and the party only",
    Audience.DESK: "Staff and operations only",
    Audience.FIRM: "Staff and the firm only",
    Audience.STAFF: "Staff only",
    Audience.FILE: "Investigation file",
    Audience.DISCLOSED: "Investigation file, disclosed",
    Audience.OFFER: "Not part of the record",
    Audience.OFFER_TO_PANEL: "Not part of the record",
    Audience.COMMITTEE_ROOM: "Committee only",
    Audience.PANEL_ROOM: "Panel only",
    Audience.BOARD_ROOM: "Board only",
    Audience.EXECUTIVE_ROOM: "Executive only",
    Audience.REVIEW_ROOM: "Review Committee only",
    Audience.SECRETARIAT: "Secretary only",
    Audience.SEALED: "Sealed",
}


@register.filter
def day(value: date | None) -> str:
    return f"{value.day} {value:%b %Y}" if value else ""


@register.filter
def full_day(value: date) -> str:
    return wording.full_date(value)


@register.filter
def at_venue(value: datetime, venue_id: str) -> datetime:
    return value.astimezone(rulebooks().get(venue_id).tz)


@register.filter
def moment(value: datetime) -> str:
    return f"{day(value)}, {value:%H:%M %Z}"


@register.filter
def clock(value: datetime) -> str:
    """Nothing for midnight, which stands for a day with no time."""
    return f"{value:%H:%M}" if (value.hour, value.minute, value.second) != (0, 0, 0) else ""


@register.filter
def money(value: object) -> str:
    return wording.money(value) if isinstance(value, Decimal) else ""


@register.filter
def until(due: date, today: date) -> str:
    days = (due - today).days
    near = {0: "today", 1: "tomorrow", -1: "yesterday"}
    return near.get(days) or (f"in {days} days" if days > 0 else f"{-days} days ago")


@register.filter
def sides(names: list[str]) -> str:
    return wording.listed(SIDES.get(name, name) for name in names)


@register.filter
def body(role: str) -> str:
    """Nothing for a role that is not a body's."""
    return BODY_NAMES.get(Role(role), "") if role else ""


@register.filter
def outcome(deadline: Deadline) -> str:
    """A timer is no one's to meet, so it does not lapse."""
    return "reached" if deadline.is_timer and deadline.has_passed else deadline.status


@register.filter
def ended(deadlines: list[Deadline]) -> list[Deadline]:
    return [deadline for deadline in deadlines if not (deadline.is_open or deadline.owed)]


@register.filter
def zone_name(zone: str) -> str:
    return wording.words(zone.rpartition("/")[2])


@register.filter
def read_by(audience: str) -> str:
    return READ_BY.get(Audience(audience), "")


@register.filter
def cell(value: Cell) -> str:
    match value:
        case Price() | Month():
            return str(value)
        case Link():
            return format_html(
                '<a class="tight" href="{}">{}</a>', reverse(value.route, args=value.arguments), value.text
            )
        case datetime():
            return format_html(
                '<span class="tight">{}</span> <span class="tight">{}</span>', day(value), f"{value:%H:%M:%S %Z}"
            )
        case date():
            return format_html('<span class="tight">{}</span>', day(value))
    return readable(value)


@register.filter
def minutes(seconds: int) -> str:
    """Like a stopwatch."""
    hours, rest = divmod(abs(seconds), 3600)
    return f"{hours}:{rest // 60:02}:{rest % 60:02}" if hours else f"{rest // 60}:{rest % 60:02}"


@register.filter
def price(value: Decimal | None) -> str:
    return "" if value is None else f"{value:f}"
