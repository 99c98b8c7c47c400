"""A form that is open twice, left for a day, or gone back to never costs anyone their text."""

from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from cases.actions.models import Draft
from cases.web.drafts import unsent
from tests.cases.web.test_drafts import ANSWER, exhibit

WORDS = "responses.0.explanation"
TRADE = "/venues/nfx/actions/request_trade_review/"


def autosave(visitor, form, text, edits=1, **more):
    return visitor.press(form, "Save draft", ANSWER | {WORDS: text, "step": "autosave", "edits": edits} | more)


def other_draft(visitor, page):
    [link] = [link for link in page.markup.links if "?draft=" in link]
    return visitor.get(link)


def test_a_stale_form_never_overwrites_a_newer_draft_and_keeps_its_own_text_too(exchange, visit, matter):
    phone, laptop = visit("alder"), visit("alder")
    left_open = phone.form(matter, "file_answer")
    autosave(phone, left_open, "Begun on the train.")
    autosave(laptop, laptop.form(matter, "file_answer"), "Finished at my desk.")
    assert Draft.objects.count() == 1

    exchange.now += timedelta(hours=1)
    assert autosave(phone, left_open, "Begun on the train!", 2).response.json()["behind"]
    assert autosave(phone, left_open, "Begun on the train!!", 3).status == 409

    form = laptop.form(matter, "file_answer")
    assert form.value(WORDS) == "Finished at my desk."
    assert other_draft(laptop, form).value(WORDS) == "Begun on the train!!"


def test_with_no_script_the_stale_form_says_so_and_leads_to_the_newer_draft(visit, matter):
    phone, laptop = visit("alder"), visit("alder")
    left_open = phone.form(matter, "file_answer")
    laptop.press(laptop.form(matter, "file_answer"), "Save draft", {WORDS: "Newer."})

    page = phone.press(left_open, "Save draft", {WORDS: "Older."})

    assert "also changed in another tab or on another device" in page
    assert (page.value(WORDS), other_draft(phone, page).value(WORDS)) == ("Older.", "Newer.")


def test_discarding_or_sending_a_stale_form_spares_the_newer_draft(visit, matter):
    phone, laptop = visit("alder"), visit("alder")
    saved = phone.press(phone.form(matter, "file_answer"), "Save draft", ANSWER)
    laptop.press(laptop.form(matter, "file_answer"), "Save draft", {WORDS: "Newer."})

    assert phone.press(phone.press(saved, "Discard"), "Discard it for good").value(WORDS) == "Newer."
    assert "is still kept" in phone.press(phone.press(saved, "Continue"), "Confirm")
    assert Draft.objects.get().data["responses"][0]["explanation"] == "Newer."


def test_a_save_that_was_overtaken_on_its_way_changes_nothing(visit, matter):
    robin = visit("alder")
    form = robin.form(matter, "file_answer")
    autosave(robin, form, "The whole sentence.", 19)
    autosave(robin, form, "The wh", 6)

    assert robin.form(matter, "file_answer").value(WORDS) == "The whole sentence."


def test_an_autosave_keeps_files_and_names_one_that_it_cannot(visit, matter):
    robin = visit("alder")
    files = {"attachments.new": [exhibit()["attachments.new"], SimpleUploadedFile("blank.txt", b"")]}
    kept, refused = autosave(robin, robin.form(matter, "file_answer"), "Text.", **files).response.json()["files"]

    assert "ledger.txt" in kept["html"]
    assert "“blank.txt” is empty" in refused["problem"]
    assert "ledger.txt" in robin.form(matter, "file_answer")


def test_a_draft_with_no_tab_is_taken_up_and_not_doubled(exchange, visit, matter):
    account, data = exchange.account("alder"), {"responses": [{"allegation": "1", "explanation": "From before."}]}
    Draft.objects.create(account=account, target=matter.id, action="file_answer", data=data, saved_at=exchange.now)
    robin = visit("alder")
    form = robin.form(matter, "file_answer")
    assert form.value(WORDS) == "From before."

    assert autosave(robin, form, "From before, and more.").status == 204
    assert Draft.objects.count() == 1


def test_an_urgent_form_opens_on_today_and_only_offers_an_old_draft(exchange, visit, matter):
    robin = visit("alder")
    robin.press(robin.get(TRADE), "Save draft", {"trade": "T-1"})
    assert robin.get(TRADE).value("trade") == "T-1"

    exchange.now += timedelta(days=1)
    form = robin.get(TRADE)
    assert (form.value("trade"), form.value("executed")) == ("", "2025-06-14")
    assert other_draft(robin, form).value("trade") == "T-1"
    assert robin.press(form, "Save draft", {"trade": "T-2", "step": "autosave"}).status == 204
    assert robin.get(TRADE).value("trade") == "T-2"


def test_a_form_sent_again_with_other_text_says_that_the_first_stands_and_can_go_as_a_new_entry(visit, matter):
    erin = visit("officer")
    form = erin.form(matter, "add_note")
    erin.press(form, "Add", {"note": "First thoughts."})

    again = erin.press(form, "Add", {"note": "Second thoughts."})
    assert "What you sent first stands" in again
    assert again.value("note") == "Second thoughts."

    case = erin.press(again, "Send it as a further entry")
    assert "First thoughts." in case
    assert "Second thoughts." in case
    assert not Draft.objects.exists()


def test_going_back_to_a_form_that_was_entered_says_so(visit, matter):
    robin = visit("alder")
    robin.press(robin.press(robin.form(matter, "file_answer"), "Continue", ANSWER), "Confirm")

    assert "What you last sent from this form was entered" in robin.form(matter, "file_answer")


def test_only_drafts_that_could_be_sent_are_listed(exchange, visit, matter):
    robin, sam = visit("alder"), visit("secretary")
    robin.press(robin.form(matter, "file_answer"), "Save draft", ANSWER)
    [draft] = unsent(exchange.reader("alder"), exchange.now)
    assert draft.about == "Case 2025-001: Alder Trading LLC"
    assert robin.get(draft.url).value(WORDS) == ANSWER[WORDS]
    assert unsent(exchange.reader("secretary"), exchange.now) == []

    sam.press(sam.press(sam.form(matter, "file_answer"), "Continue", ANSWER), "Confirm")
    assert unsent(exchange.reader("alder"), exchange.now) == []


def stand_down(visit, matter):
    colin = visit("committee2")
    form = colin.form(matter, "recuse")
    colin.press(colin.press(form, "Continue", {"reason": "My brother works there."}), "Confirm")
    return colin, form


def test_going_back_to_a_form_that_ended_ones_access_leads_home(visit, matter):
    colin, form = stand_down(visit, matter)

    page = colin.get(form.address)

    assert (page.status, page.address) == (200, "/")
    assert visit("committee2").get(form.address).status == 404


def test_other_text_for_a_form_that_is_no_longer_theirs_is_given_back(visit, matter):
    colin, form = stand_down(visit, matter)

    assert "first stands" not in colin.press(form, "Continue", {"reason": "My brother works there."})
    assert "“So does my aunt.”" in colin.press(form, "Continue", {"reason": "So does my aunt."})
