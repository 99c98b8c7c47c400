"""The site's real pages, as one of the cast gets them."""

from importlib import import_module

import time_machine
from django.conf import settings
from django.contrib.messages.storage import default_storage
from django.test import RequestFactory
from django.urls import resolve

from tests.cases.web.page import Page


def request_from(position, who, address):
    request = RequestFactory().get(address)
    request.reader, request.arrived_at = position.cast[who], position.now
    request.user, request.resolver_match = request.reader.account, resolve(request.path)
    request.session = import_module(settings.SESSION_ENGINE).SessionStore()
    request._messages = default_storage(request)
    return request


def page(position, who, address):
    request = request_from(position, who, address)
    with time_machine.travel(position.now.timestamp(), tick=False):
        return Page(address, request.resolver_match.func(request, **request.resolver_match.kwargs))
