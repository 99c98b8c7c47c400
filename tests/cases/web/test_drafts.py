"""What is typed into an action's form outlives refusals, closed tabs and the end of a session."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.actions.models import Draft
from cases.documents.models import Document
from cases.people.models import Account
from tests.cases.stories import state

ANSWER = {"responses.0.plea": "deny", "responses.0.explanation": "They were real orders.", "choice": "hearing"}
PASSWORD = "a long enough password"


def exhibit():
    return {"attachments.new": SimpleUploadedFile("ledger.txt", b"Bought 5, sold 5.")}


def test_a_saved_draft_waits_in_another_browser_with_its_file_and_files_nothing(visit, matter):
    robin = visit("alder")
    assert "Draft saved" in robin.press(robin.form(matter, "file_answer"), "Save draft", ANSWER | exhibit())

    later = visit("alder")
    form = later.form(matter, "file_answer")
    assert {name: form.value(name) for name in ANSWER} == ANSWER
    assert "ledger.txt" in form
    assert "You have a draft that has not been sent" in later.get(f"/matters/{matter.id}/")
    assert state(matter) == "served"

    later.press(later.press(form, "Continue"), "Confirm")
    assert Document.objects.filter(title="ledger.txt").exists()
    assert not Draft.objects.exists()


def test_no_one_else_gets_the_draft(visit, matter):
    robin, sam = visit("alder"), visit("secretary")
    robin.press(robin.form(matter, "file_answer"), "Save draft", ANSWER)

    assert sam.form(matter, "file_answer").value("responses.0.explanation") == ""
    assert "You have a draft" not in sam.get(f"/matters/{matter.id}/")


def test_a_draft_is_discarded_only_after_asking(visit, matter):
    robin = visit("alder")
    saved = robin.press(robin.form(matter, "file_answer"), "Save draft", ANSWER)

    asked = robin.press(saved, "Discard")
    assert Draft.objects.exists()

    assert robin.press(asked, "Discard it for good").value("responses.0.explanation") == ""
    assert not Draft.objects.exists()


def test_a_refused_form_keeps_what_was_typed_and_attached(visit, matter):
    robin = visit("alder")
    refused = robin.press(robin.form(matter, "file_answer"), "Continue", ANSWER | exhibit() | {"choice": ""})

    assert refused.status == 422
    assert refused.value("responses.0.explanation") == "They were real orders."
    assert "ledger.txt" in refused
    assert "ledger.txt" not in robin.press(refused, "Remove")


def test_rows_are_added_and_removed_without_losing_the_others(exchange, visit):
    erin = visit("officer")
    form = erin.get("/venues/nfx/actions/issue_charges/")
    two = erin.press(form, "Add another allegation", {"allegations.0.rule": "III §1"})
    one = erin.press(two, "Remove allegation 1", {"allegations.1.rule": "III §24"})

    assert two.value("allegations.0.rule") == "III §1"
    assert one.value("allegations.0.rule") == "III §24"
    assert "Allegation 2" not in one


def test_what_is_confirmed_is_what_was_checked_whatever_another_tab_saved(visit, matter):
    robin = visit("alder")
    form = robin.form(matter, "file_answer")
    checked = robin.press(form, "Continue", ANSWER)
    robin.press(form, "Save draft", ANSWER | {"responses.0.explanation": "Second thoughts."})
    robin.press(checked, "Confirm")

    page = robin.get(f"/matters/{matter.id}/")
    assert "They were real orders." in page
    assert "Second thoughts." not in page


def test_what_was_checked_for_one_form_cannot_be_confirmed_on_another(visit, matter):
    robin = visit("alder")
    checked = robin.press(robin.form(matter, "file_answer"), "Continue", ANSWER)

    other = robin.press(robin.form(matter, "offer_settlement"), "Save draft", {"checked": checked.value("checked")})

    assert other.status == 200
    assert Draft.objects.get(action="offer_settlement").data == {}


def test_an_autosave_that_arrives_after_the_filing_leaves_no_draft(visit, matter):
    robin = visit("alder")
    form = robin.form(matter, "file_answer")
    assert robin.press(form, "Save draft", ANSWER | {"step": "autosave"}).status == 204
    assert Draft.objects.get().data["choice"] == "hearing"
    robin.press(robin.press(form, "Continue", ANSWER), "Confirm")

    robin.press(form, "Save draft", ANSWER | {"step": "autosave"})

    assert not Draft.objects.exists()


@pytest.fixture
def left_open(exchange, visit, matter):
    """Robin's browser with an answer on screen, 13 hours later. A session lasts 12."""
    account = exchange.account("alder")
    account.set_password(PASSWORD)
    account.save()
    robin = visit("alder", stays=False)
    form = robin.form(matter, "file_answer")
    exchange.now += timedelta(hours=13)
    return robin, form


def test_a_form_sent_after_the_session_ended_is_saved_and_waits_behind_the_sign_in(matter, left_open):
    robin, form = left_open

    asked = robin.press(form, "Continue", ANSWER | exhibit())
    assert "Your session had ended, so nothing was sent" in asked
    assert "They were real orders." not in asked
    assert state(matter) == "served"

    back = robin.press(asked, "Sign in", {"username": "Alder@nfx.example", "password": PASSWORD})
    assert back.value("responses.0.explanation") == "They were real orders."
    assert "ledger.txt" in back
    assert robin.press(robin.press(back, "Continue"), "Confirm").address.startswith("/receipts/")


def test_a_rescue_never_files_even_when_asked_to_confirm(matter, left_open):
    robin, form = left_open

    assert robin.press(form, "Continue", ANSWER | {"step": "confirm"}).address.startswith("/sign-in/")
    assert state(matter) == "served"
    assert Draft.objects.count() == 1


@pytest.mark.parametrize("why", ["a week has passed", "another form", "token altered", "deactivated", "access ended"])
def test_nothing_is_rescued_without_a_good_token_and_the_right_to_act(exchange, matter, left_open, why):
    robin, form = left_open
    address, token = form.address, form.value("owner")
    match why:
        case "a week has passed":
            exchange.now += timedelta(days=7)
        case "another form":
            address = address.replace("file_answer", "offer_settlement")
        case "token altered":
            token += "x"
        case "deactivated":
            Account.objects.filter(email="alder@nfx.example").update(is_active=False)
        case "access ended":
            exchange.people["alder"].delete()

    asked = robin.post(address, ANSWER | {"owner": token})

    assert asked.address.startswith("/sign-in/")
    assert "is saved" not in asked
    assert not Draft.objects.exists()
