"""Second factors, the warning before a time-out, and the API's page under the content security policy."""

import time

from playwright.sync_api import expect

from cases.log.models import StoredEvent
from cases.log.receipts import receipt_for
from disciplinary import staging
from tests.cases.signin.steps import code_at, key_in
from tests.journeys.browser import PASSWORD

DEVICE = {
    "protocol": "ctap2",
    "transport": "internal",
    "hasResidentKey": True,
    "hasUserVerification": True,
    "isUserVerified": True,
}


def with_password(visitor, who="officer"):
    account = visitor.exchange.account(who)
    account.set_password(PASSWORD)
    account.save()
    visitor.leave().visit("/sign-in/").fill({"E-mail address": account.email, "Password": PASSWORD})
    return visitor.press("Sign in")


def test_staff_add_a_passkey_and_an_app_and_sign_in_with_each(visitor, settings):
    settings.SECOND_FACTOR_REQUIRED = True
    devices = visitor.page.context.new_cdp_session(visitor.page)
    devices.send("WebAuthn.enable")
    device = devices.send("WebAuthn.addVirtualAuthenticator", {"options": DEVICE})

    with_password(visitor).sees("needs a second factor").follow("Add a passkey").fill({"A name": "<b>Laptop</b>"})
    visitor.press("Add the passkey").sees("Keep these recovery codes").follow("I have kept them")
    visitor.visit("/account/").follow("Manage it").follow("Set up an authenticator app")
    key = key_in(visitor.page.locator("main").inner_text())
    visitor.fill({"Code": code_at(key, time.time())}).press("Turn it on").sees("Passkey: <b>Laptop</b>", "10 left")

    with_password(visitor).press("Use my passkey", audit=False)
    assert visitor.page.url == f"{visitor.site}/"
    visitor.leave().visit("/cases/").follow("Use a passkey").press("Use my passkey", audit=False)
    assert visitor.page.url == f"{visitor.site}/cases/"

    visitor.visit("/account/second-factor/").press("Remove <b>Laptop")
    visitor.leave().visit("/sign-in/passkey/").press("Use my passkey").sees("was not accepted")
    devices.send("WebAuthn.setUserVerified", {**device, "isUserVerified": False})
    visitor.page.get_by_role("button", name="Use my passkey").click()
    visitor.sees("No passkey was given")


def test_a_warning_can_put_off_the_time_out_and_a_draft_outlives_it(visitor, exchange):
    page = visitor.page
    matter = staging.serve(exchange, "Alder Trading LLC")
    page.clock.install()
    with_password(visitor, "alder").visit(f"/matters/{matter.id}/actions/file_answer/")
    typed = page.locator("[name='responses.0.explanation']")
    typed.fill("They were real orders.")
    page.clock.fast_forward(3000)
    visitor.sees("Draft saved")
    warning = page.get_by_role("alertdialog")

    def wait(minutes):
        visitor.clock.shift(minutes * 60)
        page.clock.fast_forward(minutes * 60_000)

    wait(29)
    expect(warning.get_by_role("button", name="Stay signed in")).to_be_focused()
    visitor.audit()
    page.keyboard.press("Enter")
    expect(warning).to_be_hidden()
    wait(29)
    expect(warning).to_contain_text("Are you still there?")
    wait(2)
    expect(warning).to_contain_text("You have been signed out")
    visitor.press("Sign in again").fill({"E-mail address": "alder@nfx.example", "Password": PASSWORD}).press("Sign in")
    expect(typed).to_have_value("They were real orders.")


def test_a_token_is_made_and_a_stranger_checks_a_receipt(visitor, exchange, settings):
    settings.OIDC = {"NAME": "Example ID"}
    matter = staging.serve(exchange, "Alder Trading LLC")
    with_password(visitor).visit("/account/").fill({"What the token is for": "Monthly report"})
    visitor.press("Make a token").sees("Copy this token now", "Read only")

    receipt = receipt_for(StoredEvent.objects.filter(case_id=matter.case_id).latest("id"), matter.case)
    visitor.leave().visit("/public/nfx/").follow("check that it is genuine").press("Check it").sees(
        "Choose the receipt"
    )
    visitor.visit("/sign-in/").follow("check that it is genuine")
    visitor.fill({"Or its signed text": receipt.signed_text, "With its signature": receipt.signature})
    visitor.press("Check it").sees("This receipt is genuine")


def test_the_apis_page_works_under_the_policy(visitor):
    page = visitor.page
    page.goto(f"{visitor.site}/api/docs/")
    page.get_by_role("button", name="Authorize").click()
    expect(page.locator(".modal-ux")).to_contain_text("readOnlyToken")
    page.get_by_role("button", name="Close").last.click()
    page.locator(".opblock-tag[data-tag=Reference]").click()
    page.locator(".opblock-summary-control", has_text="Read the public register").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_placeholder("venue").fill("nfx")
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"count": 0')
