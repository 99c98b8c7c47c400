import pytest

from tests.cases.signin.steps import PASSWORD
from tests.cases.web.visitor import Visitor


@pytest.fixture
def browser(exchange):
    """Makes a signed-out browser. The officer, and Alder's representative, have passwords."""
    exchange.add_party("Alder Trading LLC")
    for who in ("officer", "alder"):
        account = exchange.account(who)
        account.set_password(PASSWORD)
        account.save()
    return lambda: Visitor(exchange)


@pytest.fixture
def production(settings):
    settings.SECOND_FACTOR_REQUIRED = True
