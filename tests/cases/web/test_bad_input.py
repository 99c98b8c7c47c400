"""Wrong input gets a message that says what is wrong. The test client raises on a server error, so none can pass."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from cases.log.models import StoredEvent
from tests.exits import everything

MARKUP = "<blink>\"'&amp;{{ 7|add:7 }}#panic()</textarea>"
HUGE = "9" * 60_000
ODD = ["\0", "a\0b", HUGE, "-1", "0", "²", "NaN", "1e999", "%", "0000-00-00", "9999-12", "2025-02-30", MARKUP]
EDGES = ["1969-12-31", "1970-01-01", "2099-12-31", "2100-01-01", "0001-01-01", "9999-12-31", "1970-01", "2099-12"]
QUERIES = {
    "/cases/": dict.fromkeys(("q", "kind", "state", "mine", "overdue", "page"), ""),
    "/venues/nfx/parties/": {"q": "", "page": ""},
    "/venues/nfx/calendar/": {"month": "", "day": "", "page": ""},
    "/venues/nfx/closed-days/": {"year": ""},
    "/venues/nfx/mail/": {"page": ""},
    "/venues/nfx/changes/": {"page": ""},
    "/venues/nfx/count/": {"period": "answer", "start": "2025-06-13", "time": "", "method": "mail"},
    "/matters/{}/past/": {"day": "2025-06-13", "recorded": ""},
    "/sign-in/": {"next": ""},
}


def is_plain(page):
    return "blink" not in page.markup.tags


@pytest.mark.parametrize("address", QUERIES)
def test_any_query_string_gets_the_page(visit, matter, address):
    sam, sound = visit("secretary"), QUERIES[address]
    for name in sound:
        for value in ODD + (EDGES if name in ("month", "start", "day") else []):
            page = sam.get(address.format(matter.id), **sound | {name: value})
            assert page.status == 200 and is_plain(page), (name, value[:40])


@pytest.mark.parametrize("text", ["a\0b", HUGE], ids=["NUL", "huge"])
def test_a_search_that_cannot_be_made_does_not_list_everything(visit, matter, text):
    for address in ("/cases/", "/venues/nfx/parties/"):
        assert "Alder Trading LLC" not in visit("secretary").get(address, q=text)


def test_the_apis_search_for_a_party_refuses_a_huge_name(visit, matter):
    assert visit("secretary").get("/api/parties/", name=HUGE).status == 400


@pytest.mark.parametrize(
    "address",
    [
        "/matters/1/",
        "/matters/{}/actions/no_such_action/",
        "/matters/{}/actions/issue_charges/",
        "/venues/nfx/actions/file_answer/",
        "/venues/nowhere/parties/",
        "/venues/nfx%00/parties/",
        "/previews/%00/",
        "/previews/a:b:c/",
        f"/receipts/{'f' * 64}/pdf/",
        "/%ff%fe/",
    ],
)
def test_a_wrong_address_is_not_found(visit, matter, address):
    page = visit("officer").get(address.format(matter.id))

    assert page.status == 404
    assert "Check the address" in page


@pytest.mark.parametrize("address", ["/password/%00/x/", "/password/AA/x-y/", f"/password/{'OTk5' * 20}/1-1/"])
def test_a_mangled_password_link_says_so(visit, address):
    assert "expired or been used" in visit().get(address)


@pytest.mark.parametrize(
    ("action", "typed", "told"),
    [
        ("offer_settlement", {"amount": "five"}, "Write the amount as a plain number"),
        ("offer_settlement", {"amount": "NaN"}, "Write the amount as a plain number"),
        ("offer_settlement", {"amount": "1,00"}, "Write the amount as a plain number"),
        ("offer_settlement", {"amount": "-5"}, "cannot be less than 0"),
        ("offer_settlement", {"amount": "1e999"}, "no more than 14 digits"),
        ("offer_settlement", {"stipulation": HUGE}, "no more than 50000 characters"),
        ("offer_settlement", {"stipulation": "\0"}, "is required"),
        ("offer_settlement", {"occurred_at": "2025-02-30"}, "is not a real date"),
        ("offer_settlement", {"occurred_at": "2025-06-13", "occurred_at.time": "25:00"}, "is not a real date"),
        ("offer_settlement", {"occurred_at": "0205-06-13"}, "looks like a typing error"),
        ("offer_settlement", {"occurred_at": "2025-06-16"}, "in the future"),
        ("offer_settlement", {"occurred_at": "2025-06-02"}, "before the step that it follows"),
        ("request_extension", {"until": "13/07/2025"}, "Write a real date"),
        ("request_extension", {"until": "9999-12-31"}, "looks like a typing error"),
        ("request_extension", {"subject": "nothing"}, "is not a choice here"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_one_wrong_value_is_named_and_kept_and_nothing_is_entered(visit, matter, action, typed, told):
    sound = {"stipulation": "The facts.", "amount": "100", "subject": "answer", "until": "2025-07-15", "reasons": "."}
    sam, events = visit("secretary"), StoredEvent.objects.count()

    refused = sam.press(sam.form(matter, action), "Save draft", sound | typed | {"step": "confirm"})

    assert refused.status == 422
    assert told in refused
    assert all(refused.value(name) == typed[name].strip("\0") for name in typed if name != "subject")
    assert StoredEvent.objects.count() == events


def test_an_amount_may_be_written_as_people_write_it(visit, matter):
    robin = visit("alder")
    typed = {"stipulation": "The facts.", "amount": " $12,500.50 "}

    assert "12,500.50" in robin.press(robin.form(matter, "offer_settlement"), "Continue", typed)


@pytest.mark.parametrize("name", ["step", "key", "seen", "owner", "checked", "attachments", "responses.0.allegation"])
def test_a_mangled_hidden_field_gets_a_form_back(visit, matter, name):
    robin = visit("alder")
    form = robin.form(matter, "file_answer")
    for value in [*ODD, "add:", "add:choice", "drop:choice:0", "drop:responses:99", "drop:::", "f" * 36]:
        page = robin.press(form, "Continue", {"choice": "hearing", name: value})
        assert page.status in (200, 409, 422) and is_plain(page), value[:40]
        assert "Answer the charges" in page or "Check before you send" in page


def test_an_empty_file_is_refused_by_name(visit, matter):
    robin = visit("alder")
    typed = {"subject": "A ledger", "attachments.new": SimpleUploadedFile("ledger.txt", b"")}

    assert "“ledger.txt” is empty" in robin.press(robin.form(matter, "file_document"), "Continue", typed)


def test_a_request_that_is_too_large_says_so(visit, matter):
    robin = visit("alder")
    refused = robin.post(f"/matters/{matter.id}/actions/file_answer/", {"responses.row": [""] * 5001})

    assert refused.status == 400
    assert "too large" in refused


def test_a_form_from_another_site_is_refused(exchange):
    client = Client(enforce_csrf_checks=True)
    client.force_login(exchange.account("secretary"))
    response = client.post("/venues/nfx/parties/", {"name": "Yew Trading", "since": "2025-06-10"})

    assert response.status_code == 403
    assert b"Nothing was entered" in response.content


@pytest.mark.parametrize(
    ("who", "address", "button", "sound"),
    [
        ("secretary", "/venues/nfx/parties/", "Add the party", {"name": "Yew Trading"}),
        ("secretary", "/venues/nfx/parties/{party}/", "Save", {}),
        ("secretary", "/venues/nfx/parties/{party}/", "Add the address", {"address-lines": "1 Lane"}),
        ("secretary", "/venues/nfx/parties/{party}/", "Send the invitation", {"representative-name": "Rae"}),
        ("secretary", "/venues/nfx/parties/{party}/?tie", "Record it", {"tie-tie": "family"}),
        ("secretary", "/venues/nfx/pool/{person}/", "Save", {}),
        ("secretary", "/venues/nfx/closed-days/", "Change", {"day": "2025-06-24", "reason": "A flood"}),
        ("secretary", "/account/", "Make a token", {}),
        ("administrator", "/venues/nfx/people/", "Save", {}),
        ("administrator", "/venues/nfx/people/new/", "Save", {"name": "Nia", "roles": "board", "invite": []}),
        ("administrator", "/new-venue/", "Add it", {}),
        (None, "/sign-in/", "Sign in", {"username": "officer@nfx.example", "password": "a guess"}),
    ],
)
def test_each_field_of_the_other_forms_refuses_nul_and_huge_values(
    exchange, visit, matter, who, address, button, sound
):
    visitor, events = visit(who), StoredEvent.objects.count()
    page = visitor.get(address.format(party=matter.party_id, person=exchange.people["panelist1"].id))
    # A box is ticked by any value.
    boxes = {"public", "employee", "invite", "details-participant"}
    names = set(page.button(button)[0].values) - {"csrfmiddlewaretoken", "next", *boxes}
    assert names
    for name in names:
        for value in ("a\0b", HUGE):
            refused = visitor.press(page, button, sound | {name: value})
            assert refused.status == 200 and b'role="alert"' in refused.content, (name, value[:9])
    assert StoredEvent.objects.count() == events


@pytest.mark.parametrize("day", ["1970-01-02", "2099-12-31"])
def test_the_first_and_last_years_can_be_entered_and_shown(exchange, visit, matter, day):
    sam = visit("secretary")
    panelist = sam.get(f"/venues/nfx/pool/{exchange.people['panelist1'].id}/")

    assert "was saved" in sam.press(panelist, "Save", {"term_from": day, "trained_on": day})
    assert "A flood" in sam.press(sam.get("/venues/nfx/closed-days/"), "Change", {"day": day, "reason": "A flood"})


def test_markup_stays_text_on_every_page_and_paper(exchange, visit, matter):
    sam, robin = visit("secretary"), visit("alder")
    party = sam.get(f"/venues/nfx/parties/{matter.party_id}/")
    sam.press(party, "Save", {"details-name": MARKUP})
    sam.press(party, "Add the address", {"address-lines": MARKUP})
    sam.press(party, "Send the invitation", {"representative-name": MARKUP, "representative-email": "r@alder.example"})
    sam.press(sam.get("/venues/nfx/closed-days/"), "Change", {"day": "2025-06-24", "reason": MARKUP})
    file = SimpleUploadedFile("<blink>.html", b"A page")
    typed = {"choice": "hearing", "defence": MARKUP, "note": MARKUP, "attachments.new": file}
    checked = robin.press(robin.form(matter, "file_answer"), "Continue", typed)
    assert MARKUP in checked and is_plain(checked)
    assert robin.press(checked, "Go back").value("defence") == MARKUP
    robin.press(checked, "Confirm")

    for who in ("secretary", "alder"):
        haul = everything(exchange, who)
        assert f"/matters/{matter.id}/" in haul.showing("&lt;blink&gt;")
        assert [exit for exit in haul.showing("<blink>") if "Content-Type: text/html" in haul[exit]] == []
        assert any(exit.startswith("/documents/") for exit in haul.showing("#panic()"))
