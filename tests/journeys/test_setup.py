"""From an empty installation to served charges, by keyboard."""

import re
from datetime import UTC, date, datetime
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from pypdf import PdfReader

from cases.log.verification import verify
from cases.people.invitations import first_administrator_link
from tests.journeys.browser import DESKTOP, PASSWORD
from tests.journeys.typist import Typist

FIRM = "Alder Trading LLC"


@pytest.fixture
def exchange(db):
    """Only a clock: there is no venue, and no account."""
    return SimpleNamespace(now=datetime(2025, 6, 13, 15, tzinfo=UTC))


def invitation_for(user, address):
    return re.search(r"/join/\S+", user.page.locator("main li").filter(has_text=address).inner_text())[0]


def test_an_administrator_sets_up_and_an_officer_serves_charges(visitor, exchange):
    user = Typist(visitor, DESKTOP)
    user.visit("/").sees("This installation has no account yet")
    user.visit(urlsplit(first_administrator_link(exchange.now)).path)
    user.fill({"Your exchange": "NASDAQ", "Your name": "Ana First", "Your e-mail": "ana@nfx.example"})
    user.fill({"Choose a password": PASSWORD}).press("Create").sees("8 left", "Start with the enforcement staff")

    for role, name in (("Enforcement staff", "Erin"), ("Secretary", "Sam"), ("Committee chair", "Cora")):
        user.follow(f"Add: {role}").fill({"Name": f"{name} Example", "E-mail": f"{name}@nfx.example"}).press("Save")
    user.sees("7 left", "Waiting for Erin Example to join").follow("copy the invitation")
    officer = invitation_for(user, "erin@nfx.example")
    user.follow("Home").follow("check the closed days")
    user.fill({"Day": date(2025, 7, 3), "Reason": "Moving offices"}).press("Change the calendar").sees("Moving offices")
    user.follow("Home").follow("Add: Letterhead").fill({"Address for filings": "2 Fictional Plaza"})
    user.press("Save the letterhead").follow("Home").sees("6 left")

    user.leave().visit(officer).sees("Enforcement staff").fill({"Choose a password": PASSWORD}).press("Join")
    user.follow("Start a case").follow("Issue charges").follow("Add a party")
    user.fill({"Name": FIRM, "Address on the books": "1 Imaginary Street"}).press("Add the party")
    user.fill({"Their name": "Robin Alder", "Their e-mail": "robin@alder.example"}).press("Send the invitation")
    user.follow("Home").follow("Start a case").follow("Issue charges")
    user.choose(user.page.get_by_label(FIRM).first)
    user.fill({"Rule violated": "III §24", "The specific acts": "Spoofing."}).send()
    assert "2 Fictional Plaza" in PdfReader(user.download("Statement of charges")).pages[0].extract_text()
    # Fifteen business days from 13 June end on 8 July, and the day that was closed adds one.
    user.act("Serve the charges", {"Registered or certified mail": True}).sees("9 Jul 2025")

    user.leave().visit("/").fill({"E-mail address": "ana@nfx.example", "Password": PASSWORD}).press("Sign in")
    user.sees("Staff can open cases now").follow("Accounts").follow("Erin Example")
    user.fill({"Why it is closed": "She has left."}).press("Close the account").sees("account was closed")
    user.follow("Import").follow("Webhooks")
    assert verify().problems == []
