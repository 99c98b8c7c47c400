"""Two people have a form open. The first to send it wins, and the other loses nothing."""

from cases.actions.models import Draft
from cases.log.models import StoredEvent
from disciplinary import staging
from tests.cases.stories import state


def entries(action):
    return list(StoredEvent.objects.filter(action=action).exclude(request_key="").values_list("actor", flat=True))


def test_the_second_to_confirm_is_told_who_was_first_and_keeps_what_they_typed(exchange, visit, matter):
    erin, sam = visit("officer"), visit("secretary")
    first = erin.press(erin.form(matter, "withdraw_charges"), "Continue", {"reasons": "The wrong firm."})
    second = sam.press(sam.form(matter, "withdraw_charges"), "Continue", {"reasons": "Out of time.\r\nSee the file."})

    assert "Entered “" in erin.press(first, "Confirm")
    lost = sam.press(second, "Confirm")

    assert lost.status == 409
    assert "While you were working, the case changed" in lost
    assert "Erin Example" in lost
    assert lost.value("reasons") == "Out of time.\nSee the file."
    assert [(d.account, d.data) for d in Draft.objects.all()] == [
        (exchange.account("secretary"), {"reasons": "Out of time.\nSee the file."})
    ]
    assert sam.form(matter, "withdraw_charges").value("reasons") == "Out of time.\nSee the file."
    assert entries("withdraw_charges") == ["Erin Example"]


def test_once_told_they_can_send_it_again_if_it_still_applies(exchange, visit, matter):
    erin = visit("officer")
    form = erin.form(matter, "withdraw_charges")
    staging.answer(exchange, matter)

    told = erin.press(form, "Continue", {"reasons": "The answer is convincing."})
    assert told.status == 409
    erin.press(erin.press(told, "Continue"), "Confirm")

    assert state(matter) == "withdrawn"
    assert not Draft.objects.exists()


def test_a_change_that_they_cannot_see_does_not_stop_them(exchange, visit, matter):
    sam = visit("secretary")
    form = sam.form(matter, "withdraw_charges")
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Tip-off")])

    assert "Check before you send" in sam.press(form, "Continue", {"reasons": "The wrong firm."})


def test_staff_acting_meanwhile_never_sends_a_respondent_round_again(exchange, visit, matter):
    robin = visit("alder")
    checked = robin.press(robin.form(matter, "file_answer"), "Continue", {"choice": "hearing"})
    exchange.do("officer", "assign_officer", matter, officer="Omar Sample")

    assert robin.press(checked, "Confirm").address.startswith("/receipts/")


def test_a_double_click_files_once_and_gives_the_same_receipt(visit, matter):
    robin = visit("alder")
    checked = robin.press(robin.form(matter, "file_answer"), "Continue", {"choice": "hearing"})

    first, second = robin.press(checked, "Confirm"), robin.press(checked, "Confirm")

    assert first.address == second.address
    assert entries("file_answer") == ["Robin Alder"]
    assert not Draft.objects.exists()


def test_a_double_click_on_an_action_that_ends_ones_access_is_not_an_error(visit, matter):
    colin = visit("committee2")
    checked = colin.press(colin.form(matter, "recuse"), "Continue", {"reason": "My brother works there."})

    first, second = colin.press(checked, "Confirm"), colin.press(checked, "Confirm")

    assert [(page.status, page.address) for page in (first, second)] == [(200, "/"), (200, "/")]
    assert entries("recuse") == ["Colin Placeholder"]


def test_what_was_typed_is_given_back_when_the_action_has_become_someone_elses(exchange, visit, matter):
    carla = visit("chair")
    form = carla.form(matter, "propose_decision")
    staging.answer(exchange, matter)
    staging.name_panel(exchange, matter)

    told = carla.press(form, "Save draft", {"evidence": "It is <b>far</b> from clear.", "step": "send"})

    assert told.status == 403
    assert "is not yours to do here" in told
    assert "“It is <b>far</b> from clear.”" in told
    assert entries("propose_decision") == []


def test_someone_who_has_lost_the_case_gets_back_their_own_words_and_nothing_else(exchange, visit, matter):
    omar = visit("officer2")
    checked = omar.press(omar.form(matter, "withdraw_charges"), "Continue", {"reasons": "The wrong firm."})
    exchange.do("officer2", "recuse", matter, reason="I once worked there.")

    told = omar.press(checked, "Confirm")

    assert told.status == 404
    assert "“The wrong firm.”" in told
    assert "Alder" not in told
    assert "The wrong firm." not in visit("operations").press(checked, "Confirm")
    assert state(matter) == "served"
