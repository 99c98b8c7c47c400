from datetime import date, timedelta

from cases.people.models import Party
from disciplinary import staging
from tests.cases.signin.steps import PASSWORD, sign_in

PARTIES = "/venues/nfx/parties/"
ELM = {"name": "Elm Securities", "address": "1 Elm Row\nExampleville", "participant": "yes"}


def test_a_draft_is_saved_after_signing_in_again_in_another_tab(exchange, browser):
    matter = staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")
    visitor = browser("alder")
    form = visitor.form(matter, "file_document")
    sign_in(visitor, "alder")
    assert visitor.press(form, "Save draft", {"subject": "Appearance"}).status == 200
    assert visitor.form(matter, "file_document").value("subject") == "Appearance"


def test_a_form_sent_after_a_time_out_is_offered_again_after_signing_in(exchange, browser):
    visitor = browser("officer")
    form = visitor.get(PARTIES)
    exchange.now += timedelta(minutes=31)
    asked = visitor.press(form, "Add the party", ELM)
    assert "What you typed is kept" in asked
    offered = sign_in(visitor, at=asked.address)
    assert "1 Elm Row Exampleville" in offered
    assert not Party.objects.exists()
    assert "Elm Securities was added" in visitor.press(offered, "Send it now")
    assert "No form of yours is waiting" in visitor.get(offered.address)


def test_one_persons_form_is_neither_sent_as_another_nor_shown_to_them(browser):
    browser("secretary")
    visitor = browser("officer")
    form = visitor.get(PARTIES)
    sign_in(visitor, "secretary")
    asked = visitor.press(form, "Add the party", ELM)
    assert "Elm Securities" not in sign_in(visitor, "secretary", at=asked.address)
    assert not Party.objects.exists()
    assert "Elm Securities" in sign_in(visitor, at=asked.address)


def test_a_public_form_is_kept_when_someone_signs_in_meanwhile(browser):
    browser("officer")
    visitor = browser()
    form = visitor.get("/public/nfx/accuse/")
    name = first_text_area(form)
    sign_in(visitor)
    offered = visitor.press(form, "Send it", {name: "They traded ahead of my order."})
    assert "They traded ahead of my order." in visitor.get(offered.address)
    assert visitor.press(offered, "Send it now").value(name) == "They traded ahead of my order."


def first_text_area(form):
    return form.content.decode().partition("<textarea")[2].partition('name="')[2].partition('"')[0]


def test_a_password_is_never_kept(exchange, browser):
    visitor = browser("officer")
    form = visitor.get("/account/")
    exchange.now += timedelta(minutes=31)
    asked = visitor.press(form, "Make a token", {"name": "Reports", "old_password": PASSWORD})
    offered = sign_in(visitor, at=asked.address)
    assert "Reports" in offered
    assert PASSWORD.encode() not in offered.content


def test_a_form_from_another_site_is_refused_and_not_offered_whatever_its_token(browser):
    visitor = browser("officer")
    form, _ = visitor.get(PARTIES).button("Add the party")
    visitor.client.defaults["HTTP_ORIGIN"] = "https://elsewhere.example"
    refused = visitor.post(PARTIES, form.values | ELM)
    assert (refused.status, "Send it now" in refused, Party.objects.exists()) == (403, False, False)


def test_a_token_that_is_forged_or_a_week_old_is_not_renewed(exchange, browser):
    visitor = browser("officer")
    form = visitor.get(PARTIES)
    sign_in(visitor)
    csrf, account, until, signature = form.button("Add the party")[0].values["csrfmiddlewaretoken"][0].split("_")[:4]
    for token in (f"{csrf}_{account}_{int(until) + 1}_{signature}", f"{csrf}_{account}", "é_é_é_é_é_é", "_"):
        assert visitor.press(form, "Add the party", {**ELM, "csrfmiddlewaretoken": token}).status in (200, 403)
    exchange.now += timedelta(days=8)
    sign_in(visitor)
    assert "Send it now" in visitor.press(form, "Add the party", ELM)
    assert not Party.objects.exists()
