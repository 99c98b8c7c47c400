"""Every form, on a slow network: tapped twice, reloaded, and gone back to."""

import re
import time

from django.conf import settings as site
from django.test.signals import template_rendered

from cases.demo.exchange import Exchange
from cases.log.models import StoredEvent
from cases.notifications.models import Mail
from cases.people.venues import rulebooks
from disciplinary import staging
from tests.cases.signin.steps import code_at, key_in
from tests.journeys.browser import PASSWORD
from tests.journeys.network import SlowNetwork, Tapper
from tests.journeys.test_sign_in import DEVICE
from tests.reviews.test_trade_files import GOLD

NFX = "/venues/nfx"


def table(text):
    return {"name": "table.csv", "mimeType": "text/csv", "buffer": text.encode()}


def link_in(text):
    return re.search(r"/(join|password)/\S+/", text)[0]


def administration(tap, exchange):
    tap.visitor.be("administrator")
    tap.send(f"{NFX}/people/", {"Address for filings": "2 Fictional Plaza"}, "Save", "Saved.")
    nia = {"Name": "Nia New", "E-mail address": "nia@nfx.example", "Enforcement staff": True}
    tap.send(f"{NFX}/people/new/", nia, "Save", "Nia New was saved")
    person = f"{NFX}/people/{exchange.people['officer2'].id}/"
    tap.send(person, {}, "Sign them out everywhere", "was signed out everywhere")
    tap.send(person, {"Why it is closed": "Left"}, "Close the account", "account was closed")
    tap.send(f"{NFX}/letters/", {"Footer": "A fictional footer"}, "Save the letterhead", "Saved.")
    tap.page.locator("details.card summary").last.click()
    tap.page.locator("details.card textarea").last.fill("A {wrong} name")
    tap.twice(re.compile("^Save$"), "wrong", again="wrong")
    tap.send(f"{NFX}/how-to-pay/", {}, "Save", "Saved.")
    hook = {"What it is for": "Archive", "Address": "https://hooks.example/in"}
    tap.send(f"{NFX}/webhooks/", hook, "Add it", "Copy the signing secret", again="Copy the signing secret")
    tap.send(None, {}, "Disable", "is disabled")
    tap.send(f"{NFX}/closed-days/", {"Day": "2025-06-24", "Reason": "A flood"}, "Change the calendar", "A flood")
    Mail.objects.update(error="The server was down.")
    tap.send(f"{NFX}/mail/", {}, "Try again now", "will be tried again")
    tap.send("/new-venue/", {"Rulebook": rulebooks().get("cbl").name}, "Add it", "Accounts and roles")


def own_account(tap, exchange, settings, mailoutbox):
    visitor, page, nia = tap.visitor.leave(), tap.page, {"E-mail address": "nia@nfx.example", "Password": PASSWORD}
    invitation = link_in(Mail.objects.get(to="nia@nfx.example", kind="invitation").body)
    tap.send(invitation, {"Choose a password": "too short"}, "Join", "too short", again="too short")
    tap.send(None, {"Choose a password": PASSWORD}, "Join")
    tap.send("/account/", {}, "Make a calendar address", "Copy this address", again="Copy this address")
    assert page.request.get(page.locator(".notice .code").inner_text()).ok
    tap.send(None, {"What the token is for": "Reports"}, "Make a token", "Copy this token", again="Copy this token")
    tap.send(None, {}, "Revoke", "no longer works")
    tap.send(None, {}, "Turn the digest off", "digest is off")
    tap.send(None, {}, "End my other sessions", "signed out everywhere else")
    change = {"Old password": PASSWORD, "New password": [PASSWORD, PASSWORD]}
    tap.send(None, change, "Change it", "Your password was changed")

    visitor.visit("/account/second-factor/app/")
    key = key_in(page.locator("main").inner_text())
    tap.send(None, {"Code": "000000"}, "Turn it on", "That code is wrong")
    tap.send(None, {"Code": code_at(key, time.time())}, "Turn it on", "Keep these", again="Keep these")
    tap.send("/account/second-factor/", {}, "Replace the codes", "Keep these", again="Keep these")
    code = page.locator(".secrets li").first.inner_text()
    tap.twice("Sign out", "Sign in")
    tap.send(None, nia, "Sign in", "Confirm that it is you")
    tap.send(None, {"Code": code}, "Continue", "You have 9 left")

    devices = page.context.new_cdp_session(page)
    devices.send("WebAuthn.enable")
    devices.send("WebAuthn.addVirtualAuthenticator", {"options": DEVICE})
    tap.send("/account/second-factor/passkey/", {"A name": "Phone"}, "Add the passkey", "Passkey: Phone", copies=1)
    visitor.leave()
    tap.send("/sign-in/passkey/", {}, "Use my passkey", copies=1)

    settings.EMAIL_HOST = "mail.example"  # The test's backend keeps mail in memory.
    visitor.leave()
    tap.send("/password/", {"Email": "nia@nfx.example"}, "Send me a link", "Check your e-mail")
    [reset] = [mail for mail in mailoutbox if "/password/" in mail.body]
    tap.send(link_in(reset.body), {"New password": [PASSWORD, PASSWORD]}, "Save it", "Confirm that it is you")
    settings.EMAIL_HOST = ""


def the_books(tap, exchange):
    tap.visitor.be("secretary")
    tap.send(f"{NFX}/parties/", {"Name": ["", "Yew Trading"]}, "Add the party", "Yew Trading was added")
    tap.send(None, {"New address": "1 Lane"}, "Add the address", "The address was added")
    tap.send(None, {"Their name": "Yan", "Their e-mail": "yan@yew.example"}, "Send the invitation", "works once")
    tap.send(None, {}, "End access", "no longer has access")
    tap.send(f"{NFX}/pool/{exchange.people['panelist1'].id}/", {"Class of": "Bank"}, "Save", "was saved")
    upload = {"Parties": True, "File": table("firm title\nAsh LLC\n")}
    tap.send(f"{NFX}/imports/", upload, "Upload and check", "Match the columns")
    tap.send(None, {"Name": "firm title"}, "Continue", "Every row passed")
    tap.send(None, {}, "Import 1 row", "The file was imported")


def the_market(tap, exchange):
    tap.visitor.exchange = Exchange(exchange.now, "liffe")
    tap.visitor.exchange.firm("Alder Trading LLC")
    tap.visitor.be("operations").exchange = exchange
    tap.send("/venues/liffe/test-trades/", {"A workbook": table(GOLD)}, "Test the trades", "2 trades tested")
    tap.send(None, {}, "Open a review for each", "Reviews opened: 2", again="Reviews opened: 2")


def a_case(tap, exchange):
    matter = staging.serve(exchange, "Alder Trading LLC")
    actions, events = f"/matters/{matter.id}/actions", StoredEvent.objects.filter(case_id=matter.case_id)
    tap.visitor.be("officer")
    tap.send(f"{actions}/add_note/", {}, "Add a staff note", "This was not sent", again="This was not sent")
    tap.page.locator("main textarea").first.fill("They telephoned.")
    tap.twice("Add a staff note", "Entered", again="They telephoned.")
    assert events.filter(action="add_note").count() == 1

    tap.visitor.be("alder")
    tap.send(f"{NFX}/representatives/", {"Their role": "Partner"}, "Save Robin", "Saved.")
    tap.send(f"{actions}/add_counsel/", {"Counsel's name": "Lee"}, "Save draft", "Draft saved", again="Draft saved")
    tap.twice("Discard the draft", "Discard the draft?")
    tap.twice("Discard it for good")
    tap.visitor.visit(f"{actions}/file_answer/")
    for row in range(2):
        tap.page.locator(f"[name='responses.{row}.plea'][value=deny]").check()
        tap.page.locator(f"[name='responses.{row}.explanation']").fill("They were real orders.")
    tap.page.locator("[name=choice][value=hearing]").check()
    tap.twice("Continue to check", "They were real orders.", again="Nothing has been sent yet")
    tap.twice("Confirm", "Receipt", again="Receipt")
    assert events.filter(action="file_answer").exclude(request_key="").count() == 1
    tap.twice("Check it now", "This receipt is genuine", again="This receipt is genuine")

    tap.visitor.leave()
    tap.send("/verify/", {}, "Check it", "Choose the receipt", again="Choose the receipt")
    tap.visitor.visit("/public/nfx/accuse/")
    for control in tap.page.locator("main :is(textarea, input[type=text])").all():
        control.fill("Elm Securities")
    # As a sign-in in another tab would.
    tap.page.context.add_cookies([{"name": site.CSRF_COOKIE_NAME, "value": "r" * 32, "url": tap.visitor.site}])
    tap.visitor.press("Send it").sees("has not been sent yet", "Elm Securities")
    tap.twice("Send it now", "It has been received", again="Your reference is")
    assert StoredEvent.objects.filter(action="accuse").exclude(request_key="").count() == 1


def test_every_form_survives_a_second_tap_a_reload_and_back(visitor, exchange, settings, monkeypatch, mailoutbox):
    visitor.audits, shown = False, set()

    def note(template, **_):
        shown.add(template.name)

    template_rendered.connect(note)
    tap = Tapper(visitor, SlowNetwork(monkeypatch))
    browser = visitor.page.context.new_cdp_session(visitor.page)
    browser.send("Emulation.setScriptExecutionDisabled", {"value": True})
    administration(tap, exchange)
    browser.send("Emulation.setScriptExecutionDisabled", {"value": False})
    own_account(tap, exchange, settings, mailoutbox)
    for journey in (the_books, the_market, a_case):
        journey(tap, exchange)

    folder = site.ROOT / "templates"
    with_forms = {str(path.relative_to(folder)) for path in folder.rglob("*.html") if '"post"' in path.read_text()}
    assert with_forms - shown == set(), "Add these pages' forms to this journey."
