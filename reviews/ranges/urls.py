from django.urls import path

from cases.access.roles import OPERATIONS
from cases.web.navigation import EVERYONE, LINKS, Link
from reviews.ranges import api, pages, uploading
from reviews.trades.models import TradeReview

LINKS.append(Link("Ranges", "ranges", EVERYONE, daily=False, needs="ranges"))
LINKS.append(Link("Test trades", "review_trades", OPERATIONS, daily=False, needs=TradeReview.KIND))

urlpatterns = [
    path("venues/<slug:venue>/ranges/", pages.ranges_page, name="ranges"),
    path("venues/<slug:venue>/ranges/history/", pages.history_page, name="range_history"),
    path("venues/<slug:venue>/ranges/amend/", pages.amend_page, name="amend_range"),
    path("venues/<slug:venue>/test-trades/", uploading.upload_page, name="review_trades"),
    path("api/venues/<slug:venue>/ranges/", api.Ranges.as_view(), name="api_ranges"),
    path("api/venues/<slug:venue>/ranges/amendments/", api.Amendments.as_view(), name="api_range_amendments"),
]
