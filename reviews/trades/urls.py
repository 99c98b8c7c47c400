from django.urls import path

from cases.access.roles import OPERATIONS
from cases.web.navigation import LINKS, Link
from reviews.trades.desk import WATCHERS, desk_page
from reviews.trades.models import TradeReview

urlpatterns = [path("venues/<slug:venue>/desk/", desk_page, name="desk")]
LINKS.insert(0, Link("Desk", "desk", OPERATIONS, needs=TradeReview.KIND))
LINKS.append(Link("Trade desk", "desk", WATCHERS - OPERATIONS, daily=False, needs=TradeReview.KIND))
