from django.urls import path

from cases.web.navigation import EVERYONE, LINKS, Link
from reviews.contracts import pages

LINKS.append(Link("Contracts", "contracts", EVERYONE, daily=False, needs="exemption"))

urlpatterns = [
    path("venues/<slug:venue>/contracts/", pages.contracts_page, name="contracts"),
    path("venues/<slug:venue>/contracts/change/", pages.change_page, name="change_contract"),
]
