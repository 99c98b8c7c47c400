"""CBL is closed on 19 June and 4 July 2025."""

from datetime import UTC, datetime

import pytest

from cases.access.readers import visible
from cases.demo.exchange import Exchange
from cases.matters.models import Matter
from cases.people.models import Person
from cases.publications.publishing import published
from cases.refusals import Unseen
from disciplinary import staging
from tests.disciplinary.stories import ALDER, clocks, fresh, july, june, parts, pdf_text, refused, state, wait_until
from tests.exits import everything
from tests.who import CLERKS, COMMITTEE_CHAIR, EXECUTIVE, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "adopt_recommendation": EXECUTIVE,
    "close_disciplinary_matter": "enforcement",
    "determine": EXECUTIVE,
    "draft_report": "enforcement",
    "open_disciplinary_matter": "enforcement",
    "pass_to_committee": EXECUTIVE,
    "publish_determination": CLERKS,
    "recommend": COMMITTEE_CHAIR,
    "refer_matter": "enforcement",
    "refer_to_review": EXECUTIVE,
    "require_information": "enforcement",
    "respond_to_draft": FILERS,
}

BREACH = {"choice": "breach", "reasons": "None was held.", "amount": "10000"}
DATES = {"until": june(24), "on": july(10)}


@pytest.fixture
def cbl(db):
    return Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC), "cbl").on(june(10))


def referred(cbl, choice="lesser"):
    matter = staging.open_matter(cbl, ALDER)
    cbl.do("officer", "refer_matter", matter, choice=choice, report="Three offers had no credits.")
    return matter


def drafted(cbl, method, until=None):
    matter = staging.open_matter(cbl, ALDER)
    cbl.do("officer", "draft_report", matter, report="Three offers had no credits.", until=until or june(17))
    cbl.do("officer", "serve_paper", matter, method=method)
    return matter


def test_post_is_received_on_the_third_business_day(cbl):
    """Posted on 17 June, it is received on 23 June, so the three days that it allowed run from then."""
    matter = drafted(cbl.on(june(17)), "mail", june(20))
    assert clocks(matter, "draft_response") == [(june(26), "open")]
    assert parts(matter, "service")[0].facts.address.startswith("Attention: Robin Alder, Compliance Officer\n")


def test_an_email_is_not_served_until_its_receipt_comes_back(cbl):
    matter = drafted(cbl, "email")
    assert not visible(cbl.reader("alder"), Matter).exists()
    with refused(r"not received the draft report yet \(P8\)"):
        cbl.do("officer", "refer_matter", matter, choice="lesser", report="As drafted.")
    cbl.on(june(11)).do("officer", "confirm_delivery", matter)
    with refused(r"until 17 June 2025 \(P8\)"):
        cbl.do("officer", "refer_matter", matter, choice="lesser", report="As drafted.")
    cbl.on(june(18)).do("officer", "refer_matter", matter, choice="lesser", report="As drafted.")
    assert cbl.do("alder", "respond_to_draft", matter, response="The registry was behind.").late
    with refused(r"No draft awaits a response \(P8\)"):
        cbl.do("alder", "respond_to_draft", matter, response="And another thing.")


def test_a_notice_needs_a_designated_representative(cbl):
    cbl.firm(ALDER)
    Person.objects.update(designated=False)
    with refused(r"Designated Authorized Representative \(P13.7\)"):
        drafted(cbl, "mail")


def test_the_firm_sees_a_requirement_but_not_the_matter_behind_it(cbl):
    matter = staging.open_matter(cbl, ALDER)
    with refused(r"state its last day \(P8\)"):
        cbl.do("officer", "require_information", matter, choice="independent_report", what="Its controls.")
    cbl.do("officer", "require_information", matter, choice="independent_report", what="Its controls.", until=july(1))
    assert list(visible(cbl.reader("alder"), Matter).filter(parent=None)) == [cbl.linked(matter)]


def test_the_firm_reads_no_report_recommendation_or_unserved_determination(cbl):
    matter = drafted(cbl, "portal")
    cbl.do("alder", "respond_to_draft", matter, response="The registry was behind.")
    cbl.do("officer", "refer_matter", matter, choice="significant", report="Zebulon report.")
    cbl.rule("recommend", matter, choice="breach", reasons="Zebulon reasons.", amount="43219")
    cbl.do("executive", "adopt_recommendation", matter, **DATES)
    haul = everything(cbl, "alder")
    assert haul.showing("Zebulon") == haul.showing("43,219") == haul.showing("43219.") == []


def test_after_a_recommendation_the_executive_has_two_choices(cbl):
    matter = referred(cbl)
    with refused(r"no recommendation \(P9\)"):
        cbl.do("executive", "refer_to_review", matter, reasons="Too hard.")
    cbl.do("executive", "pass_to_committee", matter, reasons="It recurred.")
    with refused(r"must recommend first \(P9\)"):
        cbl.do("executive", "determine", matter, **BREACH, **DATES)
    cbl.rule("recommend", matter, **BREACH)
    with refused("either determines accordingly, or refers"):
        cbl.do("executive", "determine", matter, **BREACH, **DATES)
    cbl.do("executive", "refer_to_review", matter, reasons="The fine is too low.")
    assert state(matter) == "review"


def test_a_determination_keeps_within_the_rules(cbl):
    matter = referred(cbl)
    for words, wrong in [
        (r"at most \$100,000.*\(P9\)", {"amount": "100000.01"}),
        (r"no breach there can be no sanction \(P9\)", {"choice": "none"}),
        (r"state its last day \(P9.4", {"until": None}),
        (r"state its last day \(P13.3", {"on": None}),
        (r"after the last day to object \(P9\)", {"on": june(24)}),
    ]:
        with refused(words):
            cbl.do("executive", "determine", matter, **BREACH | DATES | wrong)
    cbl.do("executive", "determine", matter, **BREACH, **DATES, facts="It offered what it did not hold.")
    with refused(None, Unseen):
        cbl.do("alder", "object_to_decision", matter, grounds="We held them.")
    notice = pdf_text(matter, "Notice of determination")
    assert all(part in notice for part in ("6.4", "did not hold", "None was held", "10,000", "You may object"))


def test_nothing_is_due_or_published_until_the_time_to_object_has_passed(cbl):
    matter = staging.determine(cbl, ALDER)
    with refused(r"Nothing is published.*\(P9\)"):
        cbl.on(june(24)).do("secretary", "publish_determination", matter)
    assert clocks(matter, "payment") == []
    cbl.on(june(25)).do("secretary", "publish_determination", matter)
    assert (state(matter), clocks(matter, "payment")) == ("final", [(july(10), "open")])
    assert published(cbl.venue, cbl.now).count() == 1


def test_an_objection_on_the_last_day_stops_it_becoming_final(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(june(24)).do("alder", "object_to_decision", matter, grounds="We held them.")
    wait_until(cbl, matter, july(31))
    assert (state(matter), clocks(matter, "payment")) == ("review", [])
    with refused(r"binding \(P9.2\)"):
        cbl.do("alder", "object_to_decision", matter, grounds="Again.")


def test_a_late_objection_counts_only_if_the_executive_allows_it(cbl):
    matter = staging.determine(cbl, ALDER)
    assert cbl.on(june(25)).do("alder", "object_to_decision", matter, grounds="We held them.").late
    assert state(matter) == "final"
    cbl.do("executive", "allow_late_filing", matter, reasons="One day.")
    assert (state(matter), clocks(matter, "payment")) == ("review", [(july(10), "cancelled")])


def test_a_recommendation_of_no_breach_closes_the_matter(cbl):
    matter = referred(cbl, "significant")
    cbl.rule("recommend", matter, choice="none", reasons="They were held.")
    cbl.do("executive", "adopt_recommendation", matter)
    cbl.do("secretary", "serve_paper", matter, method="portal")
    assert (state(matter), fresh(matter).before) == ("closed", "")
