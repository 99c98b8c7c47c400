"""In a real browser, what is typed or attached survives leaving, Back and a reload, and Enter sends."""

from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from cases.actions.models import Draft
from cases.demo.exchange import Exchange
from cases.documents.models import Document
from cases.matters.models import Matter
from disciplinary import staging
from tests.disciplinary.stories import ALDER, june
from tests.journeys.browser import PASSWORD

expect.set_options(timeout=60_000)
WORDS = "[name='responses.0.explanation']"


@pytest.fixture
def exchange(transactional_db):
    return Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC)).on(june(10))


@pytest.fixture
def answer_form(visitor, exchange):
    matter = staging.serve(exchange, ALDER)
    return visitor.be("alder").visit(f"/matters/{matter.id}/actions/file_answer/").page.url


def test_files_and_text_are_saved_while_typing_and_on_leaving(visitor, answer_form, tmp_path):
    page, status = visitor.page, visitor.page.locator("[data-saved]")
    (ledger := tmp_path / "ledger.txt").write_text("Bought 5, sold 5.")
    (blank := tmp_path / "blank.txt").touch()
    visitor.fill({"Attachments": ledger})
    expect(status).to_contain_text("Draft saved. It has not")
    visitor.fill({"Attachments": blank})
    expect(status).to_contain_text("not every file. “blank.txt” is empty")
    page.get_by_label("Attachments").set_input_files([])

    for _ in range(200):
        page.locator(WORDS).press("a", delay=100)
        if "explanation" in Draft.objects.get().data["responses"][0]:
            break
    else:
        pytest.fail("Nothing was saved while the typing went on.")

    page.locator(WORDS).fill("They were real orders.")
    expect(status).to_have_text("Not saved yet.")
    visitor.follow("Duecourse")
    page.goto(answer_form)
    expect(page.locator(WORDS)).to_have_value("They were real orders.")
    visitor.sees("ledger.txt").press("Discard the draft").sees("Discard the draft?").follow("Keep the draft")

    for plea in page.get_by_label("Deny").all():
        plea.check()
    page.locator("[name=choice][value=hearing]").check()
    visitor.send().sees("Receipt")
    assert Document.objects.filter(title="ledger.txt").count() == 1
    assert not Draft.objects.exists()


def test_a_refusal_takes_focus_and_back_or_reload_never_gives_an_error_page(visitor, answer_form):
    page = visitor.page
    page.locator(WORDS).fill("They were real orders.")
    visitor.press("Continue")
    expect(page.get_by_role("alert")).to_be_focused()
    expect(page.get_by_role("alert")).to_be_in_viewport()

    for plea in page.get_by_label("Deny").all():
        plea.check()
    page.locator("[name=choice][value=hearing]").check()
    visitor.press("Continue").page.reload()
    visitor.sees("Check before you send").page.go_back()
    expect(page.locator(WORDS)).to_have_value("They were real orders.")

    visitor.send().page.reload()
    visitor.sees("Receipt").page.go_back()
    visitor.sees("What you last sent from this form was entered")


def test_a_form_left_open_keeps_its_text_beside_a_newer_draft(visitor, answer_form):
    phone = visitor.page
    laptop = phone.context.browser.new_context(storage_state=phone.context.storage_state()).new_page()
    laptop.goto(answer_form)
    laptop.locator(WORDS).fill("Written at my desk.")
    expect(laptop.locator("[data-saved]")).to_contain_text("Draft saved")

    phone.locator(WORDS).fill("A stray tap.")
    expect(phone.locator("[data-saved]")).to_contain_text("also changed in another tab")
    phone.reload()

    expect(phone.locator(WORDS)).to_have_value("Written at my desk.")
    visitor.audit().follow("Open the draft saved")
    expect(phone.locator(WORDS)).to_have_value("A stray tap.")


def test_signing_in_again_in_a_second_tab_costs_the_first_nothing(visitor, exchange, answer_form):
    first = visitor.sign_in("alder").page
    first.goto(answer_form)
    first.locator(WORDS).fill("They were real orders.")
    with first.expect_popup() as second:
        first.evaluate("void window.open()")
    visitor.page = second.value
    visitor.leave().page.goto(f"{visitor.site}/sign-in/")
    visitor.fill({"E-mail address": exchange.account("alder").email, "Password": PASSWORD})
    visitor.press("Sign in", audit=False).page = first

    first.locator(WORDS).fill("They were all real orders.")
    expect(first.locator("[data-saved]")).to_contain_text("Draft saved")
    first.locator("[name=choice][value=hearing]").check()
    visitor.send().sees("Receipt", "They were all real orders.")


def test_enter_sends_a_challenge_whose_time_was_read_back(visitor, exchange):
    exchange.add_party(ALDER)
    visitor.be("alder").follow("Challenge a trade")
    visitor.fill({"Contract": "BFQ", "Trade id": "G-1", "Price traded": "1,036.40", "Time": "09:58:30"})
    visitor.sees("Understood as Tuesday 10 June 2025, 09:58:30, New York time")

    with visitor.page.expect_navigation():
        visitor.page.get_by_label("Trade id").press("Enter")

    visitor.sees("Receipt")
    assert Matter.objects.get(kind="trade_review").facts.trade == "G-1"
