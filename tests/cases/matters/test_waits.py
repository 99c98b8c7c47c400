"""Whom a matter awaits, since when, and whose list it is on."""

from datetime import date

from cases.access.roles import Role
from cases.log.verification import verify
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.matters.waits import TO_DECLARE, TO_SERVE, TO_VOTE
from cases.people.models import HeldRole
from disciplinary import staging
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor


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
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    staging.decide(exchange.on(date(2025, 7, 1)), matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    staging.appeal(exchange.on(date(2025, 7, 7)), matter)
    exchange.on(date(2025, 9, 15))
    queue = Visitor(exchange, "board_chair").get("/venues/nfx/queue/")
    last = max(
        d.due for d in open_matter(exchange.reader("officer"), matter.id, exchange.now).deadlines if d.has_passed
    )
    assert last > date(2025, 7, 7)
    assert "Waiting since" in queue
    assert "Waiting since 7 Jul 2025" not in queue


def test_an_unserved_paper_does_not_hide_whoever_else_is_awaited(exchange):
    [_matter] = staging.charge(exchange, "Alder Trading LLC")
    staging.serve(exchange, "Birch Futures LLC")
    inquiry = exchange.open(
        "officer", "open_investigation", subjects=["Alder Trading LLC"], why="Orders.", choice="accusation"
    )[0]
    staging.notify_subject(exchange, inquiry)
    staging.report(exchange.on(date(2025, 6, 25)), inquiry)
    root = open_matter(exchange.reader("officer"), inquiry.id, exchange.now).root
    root.facts.to_serve.append(("letter", root.id))
    assert [(wait.role, wait.what) for wait in root.waits() if not wait.person] == [
        (Role.ENFORCEMENT, TO_SERVE),
        (Role.COMMITTEE, ""),
    ]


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
    assert Matter.objects.get(id=matter.id).before == ""
