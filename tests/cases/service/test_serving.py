import pytest

from cases.people.models import Address
from disciplinary import staging
from tests.disciplinary.stories import (
    ALDER,
    answered,
    august,
    clocks,
    july,
    june,
    parts,
    readable_by,
    refused,
    state,
    states,
)


@pytest.fixture
def matter(exchange):
    [matter] = staging.charge(exchange, ALDER)
    exchange.on(june(13))
    return matter


@pytest.mark.parametrize("how", [{"method": "personal"}, {"method": "mail"}, {"method": "courier", "delivered": True}])
def test_service_starts_the_time_to_answer_and_shows_the_party_its_case(exchange, matter, how):
    exchange.do(
        "officer", "file_document", matter, subject="Exhibit", attachments=[exchange.upload("officer", "Exhibit")]
    )
    assert readable_by(exchange, "alder") == set()
    exchange.do("officer", "serve_charges", matter, **how)
    assert clocks(matter, "answer") == [(july(8), "open")]
    assert readable_by(exchange, "alder") == {"Statement of charges", "Exhibit.pdf"}


@pytest.mark.parametrize("method", ["email", "portal"])
def test_charges_sent_electronically_are_a_courtesy_copy_even_by_agreement(exchange, matter, method):
    assert "starts no clock" in exchange.do("officer", "serve_charges", matter, method=method).warnings[0]
    exchange.do("alder", "choose_electronic_service", matter, choice="agreed")
    exchange.do("officer", "serve_charges", matter, method=method)
    assert (state(matter), states(matter, "service")) == ("issued", ["courtesy", "courtesy"])
    with refused("have not been served"):
        staging.answer(exchange, matter)


def test_a_courier_serves_on_delivery(exchange, matter):
    exchange.do("officer", "serve_charges", matter, method="courier")
    assert (state(matter), readable_by(exchange, "alder")) == ("issued", set())
    with refused("before the step that it follows"):
        exchange.on(june(26)).do("officer", "confirm_delivery", matter, occurred_at="2025-06-12")
    exchange.do("officer", "confirm_delivery", matter, occurred_at="2025-06-24")
    assert clocks(matter, "answer") == [(july(16), "open")]


def test_a_failed_delivery_starts_nothing_until_it_is_served_again(exchange, matter):
    exchange.do("officer", "serve_charges", matter, method="courier")
    exchange.do("officer", "record_failed_service", matter, reason="The office was shut.")
    assert (clocks(matter, "answer"), states(matter, "alert")) == ([], ["open"])
    exchange.on(june(24)).do("officer", "serve_again", matter, method="personal")
    assert (clocks(matter, "answer"), states(matter, "alert")) == ([(july(16), "open")], ["resolved"])


def test_mail_that_comes_back_was_still_served_at_the_address_then_on_the_books(exchange, matter):
    Address.objects.create(party=matter.party, lines="2 New Street", since=june(20))
    exchange.do("officer", "serve_charges", matter, method="mail")
    exchange.on(june(24)).do("officer", "record_failed_service", matter, reason="Returned to sender.")
    exchange.do("officer", "serve_again", matter, method="mail")
    exchange.do("officer", "serve_charges", matter, method="personal")
    assert clocks(matter, "answer") == [(july(8), "open")]
    streets = [service.facts.address.splitlines()[0] for service in parts(matter, "service")]
    assert streets == ["1 Imaginary Street", "2 New Street", "2 New Street"]


def test_mail_needs_an_address(exchange, matter):
    Address.objects.all().delete()
    with refused("no address on the books on 13 June 2025"):
        exchange.do("officer", "serve_charges", matter, method="mail")


@pytest.mark.parametrize("method", ["email", "portal"])
def test_later_papers_are_served_electronically_only_by_agreement(exchange, method):
    matter = answered(exchange, "none")
    staging.decide(exchange.on(august(13)), matter)
    exchange.do("secretary", "serve_decision", matter, method=method)
    assert clocks(matter, "appeal") == []
    exchange.do("alder", "choose_electronic_service", matter, choice="agreed")
    exchange.on(august(15)).do("secretary", "serve_decision", matter, method=method)
    assert clocks(matter, "appeal") == [(august(29), "open")]
