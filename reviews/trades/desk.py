"""The desk of market operations: each open review with its clocks, its finding and a picture of the price."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django.http import HttpResponse
from django.shortcuts import render

from cases.access.readers import visible
from cases.access.roles import OPERATIONS, VENUE_WIDE
from cases.actions.act import Journal
from cases.actions.definition import Group, openers
from cases.actions.menu import Choice, menu
from cases.actions.perform import begin
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.people.venues import Venue
from cases.refusals import Unseen
from cases.web.requests import Visit, at_venue
from reviews.trades.models import TradeReview
from rulebooks.trades import Judgement

WATCHERS = OPERATIONS | VENUE_WIDE
MOST = 50
WIDTH, MARGIN = 320, 45


@dataclass(frozen=True)
class Picture:
    """Positions along a line, from the left."""

    price: int
    low: int
    high: int
    reference: int | None

    @property
    def span(self) -> int:
        return self.high - self.low

    @property
    def narrow(self) -> bool:
        """The two ends' labels would overlap."""
        return self.span < 2 * MARGIN


def picture(price: Decimal, judgement: Judgement | None) -> Picture | None:
    if judgement is None or judgement.low is None or judgement.high is None:
        return None
    least, most = min(price, judgement.low), max(price, judgement.high)

    def place(value: Decimal) -> int:
        return MARGIN + round((WIDTH - 2 * MARGIN) * (value - least) / (most - least)) if most > least else WIDTH // 2

    middle = judgement.reference
    return Picture(
        place(price),
        place(judgement.low),
        place(judgement.high),
        place(middle) if middle is not None and least <= middle <= most else None,
    )


@dataclass(frozen=True)
class Item:
    review: TradeReview
    picture: Picture | None
    waited: int  # In seconds since its present state began,
    left: int | None  # and until the decision is due.
    choices: list[Choice]


def _item(request: Visit, venue: Venue, review: TradeReview, now: datetime) -> Item:
    act = begin(Journal(review.file, venue, now), "", request.reader, now)
    due = [d.count.due_at for d in review.file.deadlines if d.owed and "operations" in d.sides and d.count.due_at]
    choices = [
        c
        for c in menu(act, review)
        if not c.obstacle
        and c.action.on is TradeReview
        and not c.action.filing
        and c.action.group in (Group.STEP, Group.PEOPLE)
    ]
    return Item(
        review,
        picture(review.facts.price, review.facts.judgement),
        int((now - review.trail[-1].at).total_seconds()),
        int((due[0] - now).total_seconds()) if due else None,
        sorted(choices, key=lambda choice: not choice.prompted),
    )


@at_venue(WATCHERS)
def desk_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponse:
    """Its script asks for this again every few seconds, and swaps in what has changed."""
    reader, now = request.reader, request.arrived_at
    if TradeReview.KIND not in venue.rulebook.procedures:
        raise Unseen
    bring_up_to_date(Deadline.objects.filter(venue=venue), now)
    own = visible(reader, Matter).filter(venue=venue, parent=None)
    pending = own.filter(kind=TradeReview.KIND, closed=False)
    # What the market is waiting on comes first, then the oldest request.
    shown = list(pending.order_by("-state", "opened_at").values_list("id", "case")[:MOST])
    files = {file.case.id: file for file in CaseFile.many(Case.objects.filter(id__in=[case for _, case in shown]))}
    context = {
        "venue": venue,
        "items": [_item(request, venue, files[case].matter(review, TradeReview), now) for review, case in shown],
        "total": pending.count(),
        "others": own.filter(closed=False, audience__in=("market", "desk"))
        .exclude(kind=TradeReview.KIND)
        .select_related("case", "party")
        .order_by("opened_at")[:MOST],
        "ended": own.filter(kind=TradeReview.KIND, closed=True).select_related("case").order_by("-opened_at")[:8],
        "beginnings": [
            found for found in openers(venue.rulebook) if reader.roles[venue.id] & OPERATIONS & found.allowed(None)
        ],
    }
    return render(request, "trades/desk.html", context)
