"""An applicant is no participant, and its denial is always on someone's list."""

import pytest

from cases.people.models import Party
from reviews.demo.membership import apply, deny
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, fresh, june, refused, wait_until


def is_participant():
    return Party.objects.get(name=ALDER).participant


def awaited(matter):
    return {wait.role.value: wait.what for wait in fresh(matter).waiting if not wait.person}


def test_staff_can_take_the_application_of_a_party_that_was_added_as_a_participant(exchange):
    asked = {"party": exchange.firm(ALDER).name, "capacity": "Broker", "statement": "We broke oil."}
    with refused("nothing to apply for"):
        exchange.do("alder", "apply_for_membership", **asked)

    done = exchange.do("officer", "apply_for_membership", **asked)

    assert "makes it an applicant" in done.warnings[0] and not is_participant()


@pytest.mark.parametrize("stays", [False, True])
def test_a_firm_that_is_refused_admission_is_no_participant_unless_staff_say_so(cbl, stays):
    asked = {"party": cbl.firm(ALDER).name, "choice": "participant", "statement": "We buy offsets."}
    [application] = cbl.open("alder", "apply_for_admission", **asked)
    cbl.do("officer", "rule_on_admission", application, choice="refuse", reasons="No account.", stays=stays)
    assert is_participant() is stays


def test_a_mailed_denial_awaits_staff_until_its_receipt_is_recorded(exchange):
    application = apply(exchange, ALDER)
    deny(exchange, application, "mail")
    assert "mailed paper was received" in awaited(application)["enforcement"]
    assert str(application.case) in Visitor(exchange, "officer").get("/")

    exchange.on(june(12)).do("officer", "record_mail_receipt", application)

    assert awaited(application) == {}


def test_a_denial_whose_time_has_ended_awaits_staff_and_says_so(exchange):
    application = apply(exchange, ALDER)
    deny(exchange, application)
    wait_until(exchange, application, june(26))
    assert "staff are to act" in awaited(application)["enforcement"]
    assert "the time to challenge that has ended" in Visitor(exchange, "alder").get(f"/matters/{application.id}/")


def test_the_committee_is_awaited_though_a_paper_is_unserved(exchange):
    application = apply(exchange, ALDER)
    exchange.do("officer", "record_membership_fees", application, fees="500")
    exchange.do("officer", "deny_membership", application, grounds="No guarantee.")
    exchange.do("alder", "take_denial_to_committee", application, statement="We have one.")
    assert awaited(application).keys() == {"enforcement", "executive"}
