from datetime import UTC, date, datetime, timedelta

import pytest

from rulebooks.counting import count, stated
from rulebooks.errors import RulebookError
from rulebooks.library import library

# Each period's length, and its end when counted from 10:00 on Friday 13 June 2025.
# Closed weekdays that follow: 19 June, 4 July and 1 September.
ENDS = {
    "nfx": {
        ("1 business day", "2025-06-16"): "position_report",
        ("2 business days", "2025-06-17"): "examination_response restriction_approval",
        ("5 business days", "2025-06-23"): "panel_request transcript petition_service exemption_filing",
        ("7 business days", "2025-06-25"): "fine_contest",
        ("8 business days", "2025-06-03"): "evidence_exchange",
        ("10 business days", "2025-06-30"): "panel_naming appeal inquiry_response",
        ("15 business days", "2025-07-08"): "answer hearing_notice appeal_response appeal_reply",
        ("20 business days", "2025-07-15"): "board_review",
        ("30 business days", "2025-07-29"): "membership_decision",
        ("10 days", "2025-06-23"): "reinstatement_appeal membership_hearing membership_petition arbitrability_review",
        ("14 days", "2025-06-27"): "reinstatement_notice",
        ("15 days", "2025-06-27"): "membership_request",
        ("30 days", "2025-07-11"): "payment membership_notice award_payment",
        ("30 days", "2025-07-13"): "award_suspension_notice",
        ("60 days", "2025-08-12"): "decision",
        ("90 days", "2025-09-11"): "membership_lapse membership_board",
        ("120 days", "2025-10-10"): "hearing_start settlement_offer",
        ("6 months", "2025-12-12"): "reinstatement_application",
        ("1 year", "2026-06-12"): "jurisdiction exemption_renewal",
        ("12:00 on the next business day", "2025-06-16T12:00:00-04:00"): "compensation_claim",
        ("24 hours", "2025-06-14T10:00:00-04:00"): "emergency_filing",
        ("10 minutes", "2025-06-13T10:10:00-04:00"): "trade_request",
    },
    "cbl": {
        ("3 business days", "2025-06-18"): "postal_receipt",
        ("5 business days", "2025-06-23"): "hearing_notice dispute_review",
        ("10 business days", "2025-06-30"): "amendment_notice statement",
        ("20 minutes", "2025-06-13T10:20:00-04:00"): "trade_request",
        ("18:00 on the same day", "2025-06-13T18:00:00-04:00"): "dispute_notice",
        ("10 minutes", "2025-06-13T10:10:00-04:00"): "halt_notice",
    },
    "cbl-au": {
        ("5 business days", "2025-06-20"): "hearing_notice dispute_review",
        ("18:00 on the same day", "2025-06-13T18:00:00+10:00"): "dispute_notice",
    },
    "nodal": {("8 minutes", "2025-06-13T10:08:00-04:00"): "trade_request"},
    "liffe": {
        ("5 minutes", "2025-06-13T10:05:00-04:00"): "trade_request",
        ("15 minutes", "2025-06-13T10:15:00-04:00"): "trade_decision",
        ("10 minutes", "2025-06-13T10:10:00-04:00"): "trade_decision_side_by_side",
        ("10 business days", "2025-06-30"): "arbitration_notice",
    },
}
PERIODS = [(book, name, *end) for book, ends in ENDS.items() for end, names in ends.items() for name in names.split()]


def counted(book, name, start, **more):
    parse = datetime.fromisoformat if "T" in start else date.fromisoformat
    return count(library().get(book), name, parse(start), **more)


@pytest.mark.parametrize(("book", "name", "length", "due"), PERIODS)
def test_each_period_has_its_length_and_cites_its_rule(book, name, length, due):
    period, result = library().get(book).period(name), counted(book, name, "2025-06-13T10:00")
    assert (str(period.length), result.iso) == (length, due)
    assert period.cite in result.explanation


@pytest.mark.parametrize("book", ["nfx", "cbl", "nodal", "liffe"])
def test_no_period_of_a_venue_is_missing_from_the_table(book):
    own = {name for name, p in library().get(book).periods.items() if not p.regime and p.length.unit != "stated"}
    assert own == {name for listed_under, name, *_ in PERIODS if listed_under == book}


@pytest.mark.parametrize(
    ("book", "name", "start", "due"),
    [
        pytest.param("nfx", "position_report", "2025-06-14", "2025-06-16", id="a closed trigger day"),
        pytest.param("nfx", "position_report", "2025-01-08", "2025-01-10", id="a one-off closure"),
        pytest.param("nfx", "position_report", "2025-07-02", "2025-07-03", id="a half day counts"),
        pytest.param("nfx", "position_report", "2025-10-10", "2025-10-13", id="NFX opens on Columbus Day"),
        pytest.param("cbl", "postal_receipt", "2025-10-10", "2025-10-16", id="CBL closes on it"),
        pytest.param("cbl-au", "postal_receipt", "2025-04-17", "2025-04-24", id="Easter in Sydney"),
        pytest.param("nfx", "payment", "2025-06-06", "2025-07-03", id="back over a weekend and a holiday"),
        pytest.param("nfx", "reinstatement_application", "2023-08-31", "2024-02-29", id="a short month"),
        pytest.param("nfx", "jurisdiction", "2024-02-29", "2025-02-28", id="a year from a leap day"),
        pytest.param("nfx", "answer", "2025-06-14T02:00Z", "2025-07-08", id="still the 13th in New York"),
        pytest.param("nfx", "emergency_filing", "2025-03-08T12:00", "2025-03-09T13:00:00-04:00", id="clocks go on"),
        pytest.param("nfx", "emergency_filing", "2025-11-01T12:00", "2025-11-02T11:00:00-05:00", id="clocks go back"),
    ],
)
def test_awkward_dates(book, name, start, due):
    assert counted(book, name, start).iso == due


def test_a_last_day_ends_at_midnight_in_the_rulebooks_zone():
    assert counted("nfx", "answer", "2025-06-13").passes_at == datetime(2025, 7, 9, 4, tzinfo=UTC)
    assert counted("nfx", "answer", "2025-10-14").passes_at == datetime(2025, 11, 5, 5, tzinfo=UTC)


def test_the_last_instant_of_a_period_in_minutes_is_in_time():
    end = datetime(2025, 6, 13, 14, 8, tzinfo=UTC)
    assert end < counted("nodal", "trade_request", "2025-06-13T10:00").passes_at < end + timedelta(seconds=1)


def test_the_explanation_names_each_day_skipped_and_the_reading():
    result = counted("nfx", "answer", "2025-06-13")
    for told in ("14 June (Saturday)", "19 June (Juneteenth", "4 July (Independence Day)", "Reading:"):
        assert told in result.explanation
    assert [(str(day.day), day.number) for day in result.days()][-2:] == [("2025-07-07", 14), ("2025-07-08", 15)]


def test_rolling_back_is_flagged_as_unusual():
    assert "Most courts do the opposite" in counted("nfx", "payment", "2025-06-13").explanation


def test_mail_adds_nothing_at_nfx_and_takes_three_business_days_at_cbl():
    assert counted("nfx", "answer", "2025-06-13", method="mail").iso == "2025-07-08"
    assert counted("cbl", "hearing_notice", "2025-06-13", method="mail").iso == "2025-06-26"
    assert counted("cbl", "postal_receipt", "2025-06-13", method="mail").iso == "2025-06-18"


def test_a_stated_date_stands_on_a_closed_day():
    assert stated(library().get("nfx"), date(2025, 6, 13), date(2025, 7, 4), "As ruled.").iso == "2025-07-04"


@pytest.mark.parametrize(
    ("book", "name", "start", "advice"),
    [
        ("cbl", "review_request", "2025-06-13", "Staff state its date"),
        ("nfx", "trade_request", "2025-06-13", "give a time too"),
        ("nfx", "answer", "0025-06-13", "typing error"),
    ],
)
def test_what_cannot_be_counted_is_refused(book, name, start, advice):
    with pytest.raises(RulebookError, match=advice):
        counted(book, name, start)
