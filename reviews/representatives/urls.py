from django.urls import path

from cases.web.navigation import LINKS, Link
from reviews.representatives.views import FIRMS, representatives_page

LINKS.append(Link("Representatives", "representatives", FIRMS))

urlpatterns = [path("venues/<slug:venue>/representatives/", representatives_page, name="representatives")]
