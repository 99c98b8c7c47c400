"""An administrator's page of webhooks and their deliveries."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponseBase
from django.shortcuts import redirect, render

from cases.access.readers import visible
from cases.paging import page_of
from cases.people.venues import Venue
from cases.refusals import Forbidden, Refusal
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.forms import Form, submitted
from cases.web.mail import PAGE
from cases.web.navigation import ADMINISTRATORS
from cases.web.requests import Visit, at_venue
from cases.webhooks.delivery import send_again
from cases.webhooks.managing import add_endpoint, switch
from cases.webhooks.models import Delivery, Endpoint
from cases.webhooks.queueing import queue_test


class EndpointForm(Form):
    name = forms.CharField(label="What it is for", max_length=100)
    url = forms.CharField(label="Address", max_length=1000, help_text="Like https://example.com/hook")


@at_venue(ADMINISTRATORS, ADMINISTRATORS)
def webhooks_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    account, pressed, added = request.reader.account, request.POST.get("form", ""), []
    endpoints = Endpoint.objects.filter(venue=venue).select_related("owner").order_by("created_at", "name")
    # Another administrator's deliveries could tell of cases that only they may read.
    own = visible(request.reader, Delivery).filter(venue=venue, endpoint__owner=account)
    failing = own.filter(endpoint__enabled=True).exclude(error="").exclude(status=Delivery.Status.WITHDRAWN)
    form = EndpointForm(request.POST if pressed == "add" else None)

    def add(name: str, url: str) -> None:
        added.append(add_endpoint(venue, account, name, url, request.arrived_at))

    if submitted(form, add):
        form = EndpointForm()
    if pressed == "again":
        send_again(failing, request.arrived_at)
        messages.success(request, "They will be tried again within a minute.")
        return redirect(request.path)
    verb, _, chosen = pressed.partition(":")
    for endpoint in endpoints:
        if str(endpoint.id) == chosen and verb in ("test", "enable", "disable"):
            messages.success(request, _change(request, endpoint, verb))
            return redirect(request.path)
    newest = own.select_related("endpoint").order_by("-id")
    if wants_file(request):
        return exported(request, lists.deliveries(venue, newest))
    page = page_of(newest, request.GET.get("page"), PAGE)
    context = {"form": form, "added": added, "endpoints": endpoints, "page": page, "failing": failing.count()}
    return render(request, "staff/webhooks.html", context)


@transaction.atomic
def _change(request: Visit, endpoint: Endpoint, verb: str) -> str:
    if verb != "disable" and endpoint.owner != request.reader.account:
        raise Forbidden(f"This webhook has the access of {endpoint.owner}, so only they can {verb} it.")
    if verb == "test":
        if not endpoint.enabled:
            raise Refusal("This webhook is disabled. Enable it first.")
        queue_test(endpoint, request.arrived_at)
        return "A test will be sent within a minute. Reload this page to see how it went."
    switch(endpoint, request.reader.account, request.arrived_at, enabled=verb == "enable")
    return f"The webhook “{endpoint}” is {verb}d."
