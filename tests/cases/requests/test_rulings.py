from cases.access.readers import visible
from cases.matters.models import Matter
from cases.refusals import Forbidden
from tests.disciplinary.stories import (
    clocks,
    july,
    parts,
    refused,
    scheduled,
    served,
    states,
)


def test_a_refused_request_leaves_the_date_where_it_was(exchange):
    matter = served(exchange)
    exchange.do("alder", "request_extension", matter, subject="answer", until=july(22), reasons="We are busy.")
    exchange.do("chair", "refuse_request", matter, reasons="That is not good cause.")
    assert (states(matter, "extension_request"), clocks(matter, "answer")) == (["refused"], [(july(2), "open")])
    with refused("not possible now"):
        exchange.do("chair", "refuse_request", matter, reasons="Again.")


def test_only_the_panel_refuses_an_adjournment(exchange):
    matter = scheduled(exchange)
    exchange.do("alder", "request_adjournment", matter, reasons="We are busy.")
    for who in ("officer", "chair"):
        with refused("not yours", Forbidden):
            exchange.do(who, "refuse_request", matter, reasons="No.")
    exchange.do("panelist2", "refuse_request", matter, reasons="That is not just cause.")
    assert parts(matter, "hearing")[0].facts.day == july(22)


def test_an_alert_is_for_staff_and_outlives_the_case_until_resolved(exchange):
    matter = served(exchange)
    exchange.do("officer", "record_failed_service", matter, reason="Returned to sender.")
    exchange.do("officer", "withdraw_charges", matter, reasons="The firm is dissolved.")
    assert not visible(exchange.reader("alder"), Matter).filter(kind="alert")
    exchange.do("officer", "resolve_alert", matter, resolution="Nothing is left to serve.")
    assert states(matter, "alert") == ["resolved"]
