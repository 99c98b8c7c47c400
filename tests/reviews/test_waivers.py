from datetime import time

import pytest

from cases.actions.perform import Command, perform
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.refusals import Forbidden
from tests.cases.stories import sweep_on
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import august, july, june, pdf_text, refused, state
from tests.exits import everything
from tests.who import APPLICANTS, CLERKS

# Checked by the access matrix.
WHO_MAY = {
    "apply_for_waiver": APPLICANTS,
    "grant_waiver": CLERKS,
    "refuse_waiver": CLERKS,
    "revoke_waiver": CLERKS,
    "withdraw_waiver": f"{APPLICANTS} counsel",
}

ALDER, BIRCH = "Alder Trading LLC", "Birch Brokers LLC"


def applied(cbl, **more):
    cbl.firm(ALDER)
    asked = {"rule": "3.1", "reasons": "Sabbatical", "basis": "Hardship", "first": june(16), "last": august(29)}
    return cbl.open("alder", "apply_for_waiver", party=ALDER, **asked | more)[0]


def granted(cbl, waiver=None, **more):
    waiver = waiver or applied(cbl)
    cbl.do("officer", "grant_waiver", waiver, **{"first": july(1), "last": july(31), "basis": "No harm"} | more)
    return waiver


def shared(cbl):
    waiver = granted(cbl, others=[cbl.firm(BIRCH).name, BIRCH, ALDER], terms="Countersign")
    return waiver, Matter.objects.get(party__name=BIRCH)


def answer(cbl, day, rule="3.1", firm="alder", who="officer"):
    page = Visitor(cbl, who).get("/api/venues/cbl/reports/waivers/", firm=firm, rule=rule, day=day)
    return page.response.json()["note"]


def test_a_waiver_is_in_force_from_the_start_of_its_first_day_to_the_end_of_its_last(cbl):
    waiver, seen = granted(cbl), []
    for day, at in ((june(30), time(23, 59)), (july(1), time(0)), (july(31), time(23, 59)), (august(1), time(0))):
        sweep_on(cbl, day, at)
        seen.append(state(waiver))
    assert seen == ["granted", "in_force", "in_force", "expired"]


def test_the_holder_is_reminded_before_it_expires(cbl):
    granted(cbl)
    reminders, counts = Mail.objects.filter(kind="reminder", to="alder@cbl.example"), []
    # 20, 5 and 1 business days before Thursday 31 July, with 4 July closed.
    for day in (july(1), july(2), july(23), july(24), july(30)):
        sweep_on(cbl, day)
        counts.append(reminders.count())
    assert counts == [0, 1, 1, 2, 3]


def test_the_grant_form_starts_from_the_application_and_may_change_it(cbl):
    waiver, erin = applied(cbl, terms="Weekly report"), Visitor(cbl, "officer")
    form = erin.form(waiver, "grant_waiver")
    assert [form.value(name) for name in ("first", "last", "terms")] == ["2025-06-16", "2025-08-29", "Weekly report"]
    granted(cbl, waiver, terms="Daily report")
    register = erin.get("/venues/cbl/reports/waivers/")
    assert "Daily report" in register
    assert "Weekly" not in register
    assert "31 July 2025" in pdf_text(waiver, "Grant of a waiver")


def test_a_grant_can_reach_back_with_a_warning(cbl):
    waiver = applied(cbl)
    outcome = cbl.do("officer", "grant_waiver", waiver, first=june(2), last=june(6), basis="Outage")
    assert "reaches back" in outcome.warnings[0]
    assert state(waiver) == "expired"
    assert answer(cbl, june(3)).startswith("Yes")


def test_each_holder_sees_the_grant_and_nothing_of_anothers_application(cbl):
    waiver, birchs = shared(cbl)
    sweep_on(cbl, july(1))
    assert state(waiver) == state(birchs) == "in_force"
    haul = everything(cbl, "birch")
    assert f"/matters/{birchs.id}/" in haul.showing("Countersign")
    assert str(birchs.id) in haul["mail"]
    assert haul.showing("Sabbatical") == haul.showing("Hardship") == haul.showing("Alder") == []
    assert answer(cbl, july(2), who="birch").startswith("No firm that you can look up")


@pytest.mark.parametrize(("for_all", "others"), [(False, "expired"), (True, "revoked")])
def test_a_revocation_entered_late_is_for_one_holder_or_all(cbl, for_all, others):
    waiver, birchs = shared(cbl)
    cbl.on(august(4)).do(
        "officer", "revoke_waiver", waiver, reasons="Misuse", for_all=for_all, occurred_at="2025-07-15"
    )
    assert (state(waiver), state(birchs)) == ("revoked", others)
    assert answer(cbl, july(16)).startswith("No.")


def test_the_register_answers_for_past_days_of_a_revoked_or_expired_waiver(cbl):
    waiver, _ = shared(cbl)
    cbl.on(july(15)).do("officer", "revoke_waiver", waiver, reasons="Misuse")
    cbl.on(august(20))
    days = (june(30), july(1), july(15), july(16), july(31), august(1))
    assert [answer(cbl, day)[0] for day in days] == [*"NYYNNN"]
    assert [answer(cbl, day, firm=BIRCH)[0] for day in days] == [*"NYYYYN"]


def test_a_waiver_covers_a_rules_paragraphs_and_not_its_neighbours(cbl):
    granted(cbl)
    rules = ("Rule 3.1", "3.1(a)", "3.10", "3", "?")
    assert [answer(cbl, july(2), rule).split()[0] for rule in rules] == ["Yes.", "Yes.", "No.", "Part", "Give"]


def test_what_never_came_into_force_waives_nothing(cbl):
    applied(cbl)
    cbl.do("officer", "refuse_waiver", applied(cbl), reasons="No basis")
    cbl.do("alder", "withdraw_waiver", applied(cbl))
    cbl.do("officer", "revoke_waiver", granted(cbl), reasons="A mistake")
    cbl.on(july(10))
    assert answer(cbl, july(2)).startswith("No.")


def test_the_register_tells_someone_who_stood_down_that_its_answer_may_be_short(cbl):
    cbl.do("officer2", "recuse", granted(cbl), reason="A relative works there.")
    assert "You stood down" in answer(cbl, july(2), who="officer2")


def test_staff_who_allege_a_breach_on_a_waived_day_are_warned(cbl):
    granted(cbl)
    cbl.on(august(20)).firm(BIRCH)

    def warnings(party=ALDER, rule="Rule 3.1(b)", on="2025-07-31"):
        return cbl.do("officer", "open_disciplinary_matter", party=party, rule=rule, on=on, conduct="Unlisted").warnings

    assert "held a waiver on 31 July 2025" in warnings()[0]
    assert warnings(on=august(1)) == warnings(rule="3.2") == warnings(party=BIRCH) == []


def test_a_wrong_grant_can_be_struck_and_entered_again(cbl):
    waiver, _ = shared(cbl)
    entry = StoredEvent.objects.get(type="WaiverGranted")
    cbl.do("secretary", "strike_entry", waiver, subject=entry.hash, reason="Wrong firm")
    assert [matter.state for matter in Matter.objects.all()] == ["applied"]
    granted(cbl, waiver)


def test_refusals_name_the_rule(cbl):
    with refused(r"before it starts.*P1\.5"):
        applied(cbl, last=june(15))
    with refused(r"by its number.*P1\.5"):
        applied(cbl, rule="Rule")
    waiver = applied(cbl)
    with refused(r"P1\.5", Forbidden):
        cbl.do("alder", "grant_waiver", waiver)
    with refused(r"P1\.5"):
        cbl.do("officer", "revoke_waiver", waiver, reasons="Early")


def test_a_docket_grant_with_no_dates_takes_those_applied_for(cbl):
    waiver = applied(cbl)
    perform(Command(action="grant_waiver", data={"people": "Cedar LLC"}, reader=None, matter=waiver.id), cbl.now)
    assert answer(cbl, august(29), firm="Cedar").startswith("Yes")
