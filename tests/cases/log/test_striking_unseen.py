"""A strike's outcome never turns on an entry that its maker cannot read."""

from datetime import date

import pytest

from cases.log.verification import verify
from cases.matters.reading import open_matter
from disciplinary import staging
from tests.cases.stories import entry, paper_answer, served, state
from tests.cases.web.visitor import Visitor


def page(exchange, who, matter):
    return Visitor(exchange, who).get(f"/matters/{matter.id}/")


def strike(exchange, who, matter, action):
    outcome = exchange.do(who, "strike_entry", matter, subject=entry(action).hash, reason="Meant for another case.")
    return [recorded.event.title() for recorded in outcome.recorded], outcome.warnings


def obstacle(exchange, who, matter, name):
    return next(
        c.obstacle for c in open_matter(exchange.reader(who), matter.id, exchange.now).menu if c.action.name == name
    )


@pytest.mark.parametrize("proposed", [False, True])
def test_an_officer_strikes_alike_whether_or_not_a_decision_has_been_proposed(exchange, proposed):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    exchange.do("officer", "add_note", matter, note="A call from another firm.")
    if proposed:
        exchange.do("chair", "propose_decision", matter, **staging.six_parts())
    assert strike(exchange, "officer", matter, "add_note") == (["Entry struck: Staff note"], [])
    assert "Decision proposed" not in page(exchange, "officer", matter)
    assert "Needs attention" not in Visitor(exchange, "officer").get("/")
    assert ("Strike any of these that rested on it" in Visitor(exchange, "secretary").get("/")) is proposed
    assert ("Proposed sanctions" in page(exchange, "chair", matter)) is proposed
    assert verify().problems == []


def test_the_investigation_file_never_holds_back_the_secretary(exchange):
    matter = served(exchange)
    paper_answer(exchange.on(date(2025, 6, 20)), matter, "")
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Order data")])
    strike(exchange, "secretary", matter, "file_answer")
    assert state(matter) == "served"
    assert "cannot read all that followed" in page(exchange, "officer", matter)
    assert "cannot read all that followed" not in page(exchange, "secretary", matter)
    assert verify().problems == []


def test_a_hidden_entry_that_cannot_stand_alone_falls_with_the_struck_one(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    terms = {"stipulation": "The orders were cancelled.", "amount": "12500"}
    exchange.do("officer", "offer_settlement", matter, **terms)
    exchange.do("committee2", "vote_on_offer", matter, choice="accept", no_conflict=True)
    assert len(strike(exchange, "officer", matter, "offer_settlement")[0]) == 1
    assert "It rested on an entry that was struck" in page(exchange, "committee2", matter)
    assert "voted" not in page(exchange, "officer", matter)
    assert verify().problems == []


def test_striking_is_offered_only_to_someone_with_an_entry_to_strike(exchange):
    matter = served(exchange)
    assert obstacle(exchange, "officer", matter, "strike_entry") is None
    assert "nothing to choose" in obstacle(exchange, "officer2", matter, "strike_entry")


def test_a_strike_is_previewed_and_then_confirmed_on_its_page(exchange):
    matter, secretary = served(exchange), Visitor(exchange, "secretary")
    form = secretary.get(f"/matters/{matter.id}/actions/strike_entry/")
    assert "Statement of charges issued" not in form
    typed = {"subject": entry("serve_charges").hash, "reason": "It was not sent."}
    [label] = {label for found in form.markup.forms for label, _, value in found.buttons if label and value == "send"}
    preview = secretary.press(form, label, typed)
    assert (preview.status, "Statement of charges served by mail" in preview, state(matter)) == (200, True, "served")
    secretary.press(preview, "Confirm")
    assert state(matter) == "issued"


def test_assigning_an_officer_is_not_offered_when_no_other_is_free(exchange):
    matter = served(exchange)
    assert obstacle(exchange, "secretary", matter, "assign_officer") is None
    exchange.do("officer2", "recuse", matter, reason="A cousin works there.")
    assert "No other member" in obstacle(exchange, "secretary", matter, "assign_officer")
