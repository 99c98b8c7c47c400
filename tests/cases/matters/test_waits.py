"""Whom a matter awaits, since when, and whose list it is on."""

from datetime import date

from cases.access.roles import Role
from cases.log.verification import verify
from cases.matters.reading import open_matter
from cases.matters.waits import TO_DECLARE, TO_SERVE, TO_VOTE
from cases.people.models import HeldRole
from disciplinary import staging
from tests.cases.stories import decided, served
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER
from tests.reviews.test_membership import apply, deny


def waits(exchange, who, matter):
    reading = open_matter(exchange.reader(who), matter.id, exchange.now)
    return {(wait.whom, wait.what): str(wait.since) for wait in reading.waits}


def home(exchange, who):
    return Visitor(exchange, who).get("/")


def test_a_panelist_is_awaited_until_they_declare(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    exchange.do("chair", "name_panel", matter, people=[exchange.people[who].name for who in staging.PANEL])
    exchange.do("panelist1", "declare_no_conflict", matter, no_conflict=True)
    assert [TO_DECLARE in home(exchange, who) for who in staging.PANEL] == [False, True, True]
    menu = open_matter(exchange.reader("panelist1"), matter.id, exchange.now).menu
    assert [c.obstacle for c in menu if c.action.name == "declare_no_conflict"] == ["You have declared already."]


def test_only_the_members_and_the_secretary_know_whose_vote_is_awaited(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    before = waits(exchange, "officer", matter)
    exchange.on(date(2025, 6, 24)).do("chair", "propose_decision", matter, **staging.six_parts())
    exchange.on(date(2025, 6, 25)).do("chair", "vote_on_decision", matter, choice="for", no_conflict=True)
    assert waits(exchange, "secretary", matter)["Chandra Madeup and Colin Placeholder", TO_VOTE] == "2025-06-24"
    assert [TO_VOTE in home(exchange, who) for who in ("chair", "committee2", "officer")] == [False, True, False]
    assert (waits(exchange, "officer", matter), waits(exchange, "alder", matter)) == (before, {})
    assert verify().problems == []


def test_the_board_has_waited_only_since_it_could_act(exchange):
    """The appeal is of 7 July, and staff's time to respond ends on 28 July."""
    matter = decided(exchange)
    staging.appeal(exchange.on(date(2025, 7, 7)), matter)
    assert "Waiting since" not in Visitor(exchange, "board_chair").get("/venues/nfx/queue/")
    queue = Visitor(exchange.on(date(2025, 9, 15)), "board_chair").get("/venues/nfx/queue/")
    assert "Waiting since 29 Jul 2025" in queue


def test_an_unserved_paper_does_not_hide_the_body_that_is_also_awaited(exchange):
    application = apply(exchange, ALDER)
    deny(exchange, application)
    exchange.on(date(2025, 6, 12)).do("alder", "take_denial_to_committee", application, statement="It is signed.")
    exchange.rule("rule_on_membership", application, choice="deny", reasons="It is unsigned.")
    exchange.on(date(2025, 6, 13)).do("alder", "request_membership_hearing", application)
    assert TO_SERVE in home(exchange, "secretary")
    assert "Waiting since 13 Jun 2025" in Visitor(exchange, "executive").get("/venues/nfx/queue/")


def test_a_draft_is_on_its_authors_home_page(exchange):
    matter = served(exchange)
    firm = Visitor(exchange, "alder")
    firm.press(firm.get(f"/matters/{matter.id}/actions/file_answer/"), "Save draft", {"defence": "We kept them."})
    assert ["Your drafts" in home(exchange, who) for who in ("alder", "officer")] == [True, False]


def test_an_answer_on_file_is_no_longer_overdue(exchange):
    matter = served(exchange)
    assert "Overdue" in home(exchange.on(date(2025, 7, 10)), "alder")
    staging.answer(exchange, matter)
    assert "Overdue" not in home(exchange, "alder")


def test_a_body_with_no_one_seated_says_so_and_awaits_the_secretary(exchange):
    HeldRole.objects.filter(role__in=(Role.COMMITTEE, Role.COMMITTEE_CHAIR)).delete()
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    assert "No member of the committee is seated" in home(exchange, "secretary")
    assert "The committee cannot act yet" in Visitor(exchange, "secretary").get("/venues/nfx/queue/")


def test_a_hearing_is_on_the_home_page_of_its_panel_and_its_firm(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    staging.name_panel(exchange, matter)
    staging.schedule(exchange, matter, date(2025, 7, 21))
    shown = ["Hearing on Monday 21 July 2025" in home(exchange, who) for who in ("panelist1", "alder", "panelist4")]
    assert shown == [True, True, False]
