"""The rehearsal can fail: each of these faults, put back by itself, is caught by the check that it breaks."""

import pytest

from cases.actions import menu
from cases.actions.definition import Check
from cases.documents import typesetting
from cases.log.striking import Striking
from cases.notifications.changes import Snapshot
from cases.sanctions.models import Restraint
from cases.web import check_page
from disciplinary.charges import actions as charges
from reviews.admissions.actions import Admission
from tests.rehearsal.report import Report
from tests.rehearsal.run import rehearse
from tests.rehearsal.walk import Plan


class Caught(BaseException):
    """It ends the rehearsal at once. An ordinary exception would be reported as a crash."""


class Watching(Report):
    def __init__(self, check, words):
        super().__init__()
        self.check, self.words = check, words

    def found(self, check, subject, problem, story, *, kind=""):
        if check is self.check and self.words in f"{subject} {problem}":
            raise Caught


def the_date_of_the_conduct_is_thrown_away(patch):
    real = charges.Allegation
    patch(charges, "Allegation", lambda on, **rest: real(**rest))


def the_check_page_shows_only_the_first_event(patch):
    real = check_page._seen
    patch(check_page, "_typed", lambda *given: ())
    patch(check_page, "_seen", lambda act: list(real(act))[:1])


def text_from_word_is_printed_as_codes(patch):
    patch(typesetting, "legible", str)


def more_time_is_offered_with_nothing_to_extend(patch):
    patch(menu, "_without_options", lambda action, act, target: None)


def an_application_awaits_no_one(patch):
    patch(Admission, "BEFORE", {})


def no_one_is_told_that_an_exemption_expired(patch):
    patch(Snapshot, "changes", lambda snapshot, file: ())


def the_register_shows_a_suspension_that_has_ended(patch):
    patch(Restraint, "status", lambda restraint: f"In force, with no end date: {restraint}.")


def a_strike_betrays_a_hidden_entry(patch):
    real = Striking.__init__

    def seeing_everything(striking, act, matter):
        real(striking, act, matter)
        striking.seen = striking.own

    patch(Striking, "__init__", seeing_everything)


FAULTS = [
    (the_date_of_the_conduct_is_thrown_away, "issue_charges", Check.SHOWN, "“allegations.on” is on no page"),
    (the_check_page_shows_only_the_first_event, "issue_charges", Check.SHOWN, "is not on the check page"),
    (text_from_word_is_printed_as_codes, "apply_for_waiver", Check.SHOWN, "prints a code"),
    (more_time_is_offered_with_nothing_to_extend, "request_information", Check.POSSIBLE, "always refused"),
    (an_application_awaits_no_one, "apply_for_admission", Check.AWAITED, "admission:applied"),
    (no_one_is_told_that_an_exemption_expired, "apply_for_exemption", Check.TOLD, "to expired"),
    (the_register_shows_a_suspension_that_has_ended, "open_summary_action", Check.CONSISTENT, "The register says"),
    (a_strike_betrays_a_hidden_entry, "open_disciplinary_matter", Check.REPLAYED, "strike_entry"),
]


@pytest.mark.parametrize(("fault", "opener", "check", "words"), FAULTS, ids=[fault[0].__name__ for fault in FAULTS])
def test_a_fault_that_is_put_back_is_caught(db, monkeypatch, fault, opener, check, words):
    fault(monkeypatch.setattr)

    with pytest.raises(Caught):
        for seed in range(1, 5):
            rehearse(seed, Watching(check, words), Plan([opener]))
