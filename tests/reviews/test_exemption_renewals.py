"""An exemption granted on 24 June 2025 runs to 24 June 2026, whatever becomes of a request for more."""

import pytest

from cases.notifications.models import Mail
from tests.disciplinary.stories import clocks, fresh, july, june, pdf_text, state, wait_until
from tests.reviews.test_exemptions import DAY_AFTER, LAST_DAY, RENEWAL, SAID, applied, granted, page


@pytest.fixture
def asking_more(exchange):
    matter = granted(exchange)
    exchange.on(july(1)).do("alder", "renew_exemption", matter, **SAID, level="9,000")
    return matter


@pytest.mark.parametrize(
    ("who", "action", "typed"),
    [("officer", "refuse_exemption", {"reasons": "Too high."}), ("alder", "withdraw_exemption", {})],
)
def test_the_exemption_runs_out_its_year_when_a_request_for_more_fails(exchange, asking_more, who, action, typed):
    exchange.do(who, action, asking_more, **typed)

    assert (state(asking_more), fresh(asking_more).before) == ("in_force", "")
    assert clocks(asking_more, RENEWAL)[-1] == (LAST_DAY, "open")
    assert "runs to the end of its year" in page(exchange, "alder", asking_more)
    wait_until(exchange, asking_more, DAY_AFTER)
    assert state(asking_more) == "expired"


def test_the_refusal_says_what_stays_in_force_and_the_firm_can_still_renew(exchange, asking_more):
    exchange.do("officer", "refuse_exemption", asking_more, reasons="Too high.")
    letter = pdf_text(asking_more, "Refusal of exemption")
    assert "stays in force at 3,000 lots" in letter and "24 June 2026" in letter

    exchange.on(LAST_DAY).do("alder", "renew_exemption", asking_more, **SAID)

    wait_until(exchange, asking_more, DAY_AFTER)
    assert (state(asking_more), fresh(asking_more).facts.level) == ("in_force", 3000)


def test_a_firm_can_give_up_the_exemption_with_its_application(exchange, asking_more):
    exchange.do("alder", "withdraw_exemption", asking_more, whole=True)
    assert state(asking_more) == "withdrawn"


def test_the_same_again_is_the_level_granted(exchange):
    matter = applied(exchange, level=9000)
    exchange.do("officer", "grant_exemption", matter, level=4000)
    exchange.on(june(20)).do("alder", "renew_exemption", matter, **SAID)
    assert fresh(matter).facts.level == 4000


def test_the_firm_and_its_officer_are_told_that_it_has_expired(exchange):
    matter = granted(exchange)
    Mail.objects.all().delete()
    wait_until(exchange, matter, DAY_AFTER)
    assert {"alder@nfx.example", "officer@nfx.example"} <= set(Mail.objects.values_list("to", flat=True))
