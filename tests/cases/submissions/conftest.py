import pytest
from django.test import Client

from tests.cases.signin.steps import PASSWORD
from tests.cases.web.visitor import Visitor


@pytest.fixture
def browser(exchange):
    """Makes a visitor that asks for pages as a browser does, and whose CSRF tokens are checked."""

    def make(who=None):
        visitor = Visitor(exchange)
        visitor.client = Client(enforce_csrf_checks=True, headers={"Accept": "text/html"})
        if who:
            account = exchange.account(who)
            if not account.has_usable_password():
                account.set_password(PASSWORD)
                account.save()
            visitor.press(visitor.get("/sign-in/"), "Sign in", {"username": account.email, "password": PASSWORD})
        return visitor

    return make
