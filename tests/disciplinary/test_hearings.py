from cases.access.roles import Role
from cases.deadlines.models import Deadline
from cases.people.models import Affiliation, HeldRole, Person
from disciplinary import staging
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    answered,
    august,
    before_a_panel,
    clocks,
    fresh,
    july,
    june,
    names,
    october,
    opened,
    parts,
    readable_by,
    refused,
    scheduled,
    september,
    served,
    state,
    states,
)
from tests.who import CLERKS, COMMITTEE_CHAIR, FILERS, PRESIDING

# Checked by the access matrix.
WHO_MAY = {
    "allow_admission": "secretary panelist",
    "assign_attorney": COMMITTEE_CHAIR,
    "close_hearing": PRESIDING,
    "exchange_evidence": FILERS,
    "name_panel": COMMITTEE_CHAIR,
    "open_hearing": PRESIDING,
    "order_hearing": f"{CLERKS} committee_chair",
    "receive_transcript": CLERKS,
    "record_sitting": "secretary attorney",
    "replace_panelist": COMMITTEE_CHAIR,
    "request_adjournment": FILERS,
    "request_admission": f"{PRESIDING} enforcement",
    "request_panel": CLERKS,
    "rule_on_submissions": "secretary panelist",
    "schedule_conference": PRESIDING,
    "serve_transcript": CLERKS,
    "pay_panelist": "secretary",
}


def test_a_hearing_from_request_to_decision(exchange):
    matter = answered(exchange)
    exchange.on(june(17)).do("officer", "request_panel", matter)
    with refused("asked already"):
        exchange.do("officer", "request_panel", matter)
    staging.name_panel(exchange.on(june(23)), matter)
    staging.schedule(exchange.on(june(24)), matter, july(22))
    exchange.on(july(9)).do("alder", "exchange_evidence", matter, witnesses="None")
    assert clocks(matter, "evidence_exchange") == [(july(10), "open")]
    exchange.do("officer", "exchange_evidence", matter, choice="staff", witnesses="Wendy Witness, 555-0100")
    with refused("cannot open sooner"):
        exchange.on(july(21)).do("attorney", "open_hearing", matter)
    exchange.on(july(22)).do("attorney", "open_hearing", matter)
    with refused("until that hearing is closed"):
        staging.decide(exchange, matter, staging.PANEL)
    exchange.do("attorney", "close_hearing", matter)
    with refused("receipt first"):
        exchange.do("officer", "serve_transcript", matter)
    transcript = [exchange.upload("officer", "Transcript")]
    exchange.on(july(28)).do("officer", "receive_transcript", matter, attachments=transcript, amount="1850")
    assert "Transcript.pdf" not in readable_by(exchange, "panelist1")
    exchange.on(july(30)).do("officer", "serve_transcript", matter)
    assert "Transcript.pdf" in readable_by(exchange, "panelist1") & readable_by(exchange, "alder")
    staging.decide(exchange.on(august(20)), matter, staging.PANEL)
    for name, due in {
        "panel_request": june(24),
        "panel_naming": july(2),
        "hearing_start": october(14),
        "evidence_exchange": july(10),
        "transcript": august(4),
        "decision": september(26),  # The sixtieth day is a Sunday, and NFX rolls backward.
    }.items():
        assert clocks(matter, name) == [(due, "met")]
    exchange.do("panelist1", "set_interim_conditions", matter, conditions="No new positions.", reasons="Risk.")
    assert (state(matter), fresh(matter).facts.interim) == ("decided", "No new positions.")


def test_a_panel_is_three_people_and_one_is_public(exchange):
    matter = answered(exchange)
    for panel, why in [
        (("panelist1", "panelist2"), "3 different people"),
        (("panelist1", "panelist2", "panelist2"), "3 different people"),
        (("panelist2", "panelist3", "panelist4"), "must be public"),
    ]:
        with refused(why):
            exchange.do("chair", "name_panel", matter, people=names(exchange, *panel))
    two_clearers = names(exchange, "panelist1", "panelist2", "panelist4")
    assert "clearing firm" in exchange.do("chair", "name_panel", matter, people=two_clearers).warnings[0]
    exchange.do("chair", "assign_attorney", matter, attorney="Ada Hypothetical")
    with refused("has an attorney"):
        exchange.do("chair", "assign_attorney", matter, attorney="Ada Hypothetical")


def test_those_who_are_barred_or_unqualified_cannot_be_named(exchange):
    party = exchange.add_party(ALDER)
    qualified = {"trained_on": june(1), "term_from": june(1)}

    def candidate(name, **more):
        return exchange.add_person(name, name, Role.PANELIST, **qualified | more)

    candidate("Employee", employee=True)
    candidate("Untrained", trained_on=None)
    candidate("Expired", term_from=june(10).replace(year=2022))
    candidate("Lastday", term_from=june(11).replace(year=2022))
    candidate("Investigator")
    HeldRole.objects.create(person=candidate("Member"), role=Role.COMMITTEE)
    Affiliation.objects.create(person=candidate("Cousin"), party=party, tie=Affiliation.Tie.FAMILY)
    [matter] = exchange.open(
        "officer", "issue_charges", respondents=[ALDER], allegations=staging.ALLEGATIONS, investigators=["Investigator"]
    )
    exchange.do("officer", "serve_charges", matter, method="mail")
    staging.answer(exchange, matter)
    others = names(exchange, "panelist1", "panelist2")
    for name, why in {
        "Employee": "employed by the exchange",
        "Untrained": "not completed the training",
        "Expired": "ended on 9 June 2025",
        "Investigator": "worked on the investigation",
        "Member": "committee",
        "Cousin": "recorded tie to Alder",
    }.items():
        with refused(f"{name} .*{why}"):
            exchange.do("chair", "name_panel", matter, people=[*others, name])
    exchange.do("chair", "name_panel", matter, people=[*others, "Lastday"])


def test_a_fellow_employee_of_an_individual_respondent_is_conflicted(exchange):
    matter = staging.serve(exchange, "Tess Trader")
    staging.answer(exchange, matter)
    employer, trader = exchange.add_party(BIRCH), Person.objects.create(venue=exchange.venue, name="Tess Trader")
    for person in (trader, exchange.people["panelist2"]):
        Affiliation.objects.create(person=person, party=employer, tie=Affiliation.Tie.EMPLOYEE)
    with refused("fellow employee"):
        staging.name_panel(exchange, matter)


def test_a_hearing_needs_fifteen_business_days_of_notice_unless_waived(exchange):
    matter = before_a_panel(exchange)
    notice = {"on": july(15), "time": "10:00", "place": "Room 2"}
    with refused("earliest date is 16 July 2025"):
        exchange.on(june(24)).do("attorney", "schedule_hearing", matter, method="mail", **notice)
    with refused("not service"):
        exchange.do("attorney", "schedule_hearing", matter, method="email", choice="notice_waived", **notice)
    exchange.do("attorney", "schedule_hearing", matter, method="mail", choice="notice_waived", **notice)
    exchange.on(july(15)).do("attorney", "open_hearing", matter)


def test_short_notice_makes_no_one_late_with_evidence_before_they_were_told(exchange):
    """Eight business days before 30 June is 17 June."""
    matter = before_a_panel(exchange)
    notice = {"time": "10:00", "place": "Room 2", "method": "personal", "choice": "notice_waived"}
    exchange.on(june(24)).do("attorney", "schedule_hearing", matter, on=june(30), **notice)
    assert clocks(matter, "evidence_exchange") == [(june(24), "open")]


def test_a_notice_delivered_too_late_stops_the_hearing_until_it_is_adjourned(exchange):
    matter = before_a_panel(exchange)
    where = {"time": "10:00", "place": "Room 2"}
    exchange.on(june(24)).do("attorney", "schedule_hearing", matter, on=july(16), method="courier", **where)
    exchange.on(june(26)).do("officer", "confirm_delivery", matter)
    assert states(matter, "alert") == ["open"]
    with refused("not had due notice"):
        exchange.on(july(16)).do("attorney", "open_hearing", matter)
    exchange.do("attorney", "adjourn_hearing", matter, on=august(6), method="mail", reasons="Short notice.", **where)
    exchange.on(august(6)).do("attorney", "open_hearing", matter)


def test_an_adjournment_moves_the_exchange_of_evidence_and_the_last_day_for_a_conference(exchange):
    matter = scheduled(exchange)
    with refused("last day is 10 July 2025"):
        exchange.do("attorney", "schedule_conference", matter, on=july(24), place="Room 1")
    exchange.do("alder", "request_adjournment", matter, on=august(5), reasons="A witness is abroad.")
    notice = {"time": "10:00", "place": "Room 2", "method": "mail", "reasons": "A witness is abroad."}
    with refused("a day after 22 July"):
        exchange.do("attorney", "adjourn_hearing", matter, on=july(21), **notice)
    exchange.do("attorney", "adjourn_hearing", matter, on=august(5), **notice)
    exchange.do("attorney", "schedule_conference", matter, on=july(24), place="Room 1")
    assert clocks(matter, "evidence_exchange") == [(july(24), "open")]
    assert states(matter, "adjournment_request") == ["granted"]


def test_late_evidence_is_kept_and_marked(exchange):
    matter = scheduled(exchange)
    assert exchange.on(july(11)).do("alder", "exchange_evidence", matter, witnesses="None").late
    assert clocks(matter, "evidence_exchange") == [(july(10), "missed")]


def test_only_the_panel_extends_the_time_to_open(exchange):
    matter = answered(exchange)
    more = {"subject": "hearing_start", "until": october(31)}
    with refused("Only the panel"):
        exchange.do("chair", "grant_extension", matter, **more)
    staging.name_panel(exchange, matter)
    exchange.do("panelist1", "grant_extension", matter, **more)
    assert clocks(matter, "hearing_start") == [(october(31), "open")]


def test_a_hearing_opens_only_when_every_panelist_has_declared(exchange):
    matter = scheduled(exchange)
    exchange.do("chair", "replace_panelist", matter, leaving="Pavel Notreal", replacement="Pierre Standin")
    with refused("Awaited: Pierre Standin"):
        exchange.on(july(22)).do("attorney", "open_hearing", matter)
    exchange.do("secretary", "declare_no_conflict", matter, member="Pierre Standin", no_conflict=True)
    exchange.do("attorney", "open_hearing", matter)


def test_a_replacement_must_keep_a_public_member(exchange):
    matter = before_a_panel(exchange)
    with refused("panel is full"):
        exchange.do("chair", "replace_panelist", matter, replacement="Paloma Fable")
    with refused("must be public"):
        exchange.do("chair", "replace_panelist", matter, leaving="Petra Pretend", replacement="Pierre Standin")


def test_the_committee_calls_a_hearing_that_waits_for_the_answer(exchange):
    matter = served(exchange)
    with refused("chair or the Secretary"):
        exchange.do("officer", "order_hearing", matter, choice="committee")
    exchange.do("chair", "order_hearing", matter, choice="committee")
    staging.name_panel(exchange, matter)
    notice = {"time": "10:00", "place": "Room 2", "method": "mail", "choice": "notice_waived"}
    exchange.do("attorney", "schedule_hearing", matter, on=june(30), **notice)
    with refused("time to answer is still running"):
        exchange.on(june(30)).do("attorney", "open_hearing", matter)
    staging.answer(exchange, matter)
    exchange.do("attorney", "open_hearing", matter)
    assert clocks(matter, "hearing_start") == [(october(8), "met")]


def test_the_panel_rules_on_who_else_may_come(exchange):
    matter = scheduled(exchange)
    exchange.do("secretary", "request_admission", matter, name="Ivy Insurer", choice="intervene", reasons="We pay.")
    exchange.do("panelist1", "allow_admission", matter, reasons="It has an interest.")
    assert parts(matter, "hearing")[0].facts.admitted == ["Ivy Insurer, to intervene"]


def test_panelists_are_paid_by_the_four_hours_and_for_one_deliberation(exchange):
    matter = opened(exchange)
    for sort, hours in [("hearing", "4"), ("hearing", "4.5"), ("deliberation", "6"), ("deliberation", "1")]:
        exchange.do("attorney", "record_sitting", matter, choice=sort, on=july(22), hours=hours)
    with refused("23 July 2025 is in the future"):
        exchange.do("attorney", "record_sitting", matter, choice="hearing", on=july(23), hours="1")
    assert parts(matter, "hearing")[0].facts.sittings == 1 + 2 + 1


def test_staffs_motion_does_not_start_the_time_to_open_but_the_answer_does(exchange):
    matter = served(exchange)
    exchange.do("officer", "order_hearing", matter, choice="staff")
    assert clocks(matter, "hearing_start") == []
    staging.answer(exchange.on(june(16)), matter)
    assert clocks(matter, "hearing_start") == [(october(14), "open")]


def test_a_side_that_has_given_its_evidence_no_longer_owes_it(exchange):
    matter = scheduled(exchange)
    exchange.do("alder", "exchange_evidence", matter, witnesses="None")
    assert Deadline.objects.get(name="evidence_exchange").sides == ["staff"]
