from django.urls import path

from cases.web.navigation import EVERYONE, LINKS, Link
from reviews.contracts import api, pages

LINKS.append(Link("Contracts", "contracts", EVERYONE, daily=False, needs="contracts"))

urlpatterns = [
    path("venues/<slug:venue>/contracts/", pages.contracts_page, name="contracts"),
    path("venues/<slug:venue>/contracts/change/", pages.change_page, name="change_contract"),
    path("api/venues/<slug:venue>/contracts/", api.Contracts.as_view(), name="api_contracts"),
]
