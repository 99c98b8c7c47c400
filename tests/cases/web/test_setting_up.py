"""What an administrator is told is missing, and the closing of accounts."""

from datetime import UTC, date, datetime, timedelta

import pytest

from cases.access.readers import Reader
from cases.access.roles import Role
from cases.people.models import Account, HeldRole, Person
from cases.people.register import Registrar, take_charge
from cases.people.setup import posts
from tests.cases.web.test_joining import PASSWORD, newest_link

NOW, TODAY = datetime(2025, 6, 10, 14, tzinfo=UTC), date(2025, 6, 10)


def new_venue(rulebook):
    return take_charge(rulebook, Account.objects.create(name="Ana First", email="ana@exchange.example"), NOW)


def add(venue, name, role, **more):
    HeldRole.objects.create(person=Person.objects.create(venue=venue, name=name, **more), role=role)


def lacks(venue):
    return {post.role: post.lack for post in posts(venue, TODAY) if post.lack}


def test_a_venue_is_asked_only_for_the_roles_that_its_procedures_use(db):
    assert list(lacks(new_venue("nodal"))) == [Role.ENFORCEMENT, Role.OPERATIONS]


def test_staff_must_join_but_a_chair_need_not(db):
    venue = new_venue("nfx")
    add(venue, "Erin Example", Role.ENFORCEMENT)
    add(venue, "Cora Chair", Role.COMMITTEE_CHAIR)
    assert lacks(venue)[Role.ENFORCEMENT] == "Waiting for Erin Example to join."
    assert Role.COMMITTEE_CHAIR not in lacks(venue)


def test_the_pool_must_be_able_to_fill_a_panel(db):
    venue = new_venue("nfx")
    for name in "ABC":
        add(venue, name, Role.PANELIST)
    assert "The pool has 3, with 0 from the public" in lacks(venue)[Role.PANELIST]
    Person.objects.filter(name="A").update(public=True)
    assert "training and terms" in lacks(venue)[Role.PANELIST]
    Person.objects.update(trained_on=TODAY, term_from=TODAY)
    assert Role.PANELIST not in lacks(venue)


def test_the_list_goes_once_nothing_is_missing(exchange, visit):
    exchange.venue.address = ""
    exchange.venue.save()
    assert "It has no address" in visit("administrator").get("/").text
    Registrar(exchange.venue, None, exchange.now).update(exchange.venue, {"address": "2 Fictional Plaza"})
    assert "Set up" not in visit("administrator").get("/").text


def page_of(exchange, who):
    return f"/venues/nfx/people/{exchange.people[who].id}/"


def close(exchange, visit, who, reason="They have left."):
    return visit("administrator").post(page_of(exchange, who), {"press": "close", "reason": reason})


def test_a_closed_account_loses_every_way_in_and_a_new_invitation_starts_afresh(exchange, visit):
    erin, old = visit("officer"), exchange.account("officer")
    assert erin.get("/api/matters/").status == 200
    assert "account was closed" in close(exchange, visit, "officer").text
    assert (erin.send("get", "/").status, erin.get("/api/matters/").status) == (302, 401)
    closed = Account.objects.get(pk=old.pk)
    assert not (closed.is_active or closed.has_usable_password() or closed.tokens.exists())
    administrator = visit("administrator")
    assert "They have left." in administrator.get("/venues/nfx/changes/").text

    exchange.now += timedelta(seconds=1)
    again = {"roles": ["enforcement"], "invite": "on"}
    administrator.press(administrator.get(page_of(exchange, "officer")), "Save", again)
    back = visit()
    assert "What needs doing" in back.press(back.get(newest_link()), "Join", {"password": PASSWORD}).text
    assert Account.objects.get(email=old.email).pk != old.pk


def test_closing_leaves_a_place_at_another_venue(exchange, visit):
    account = exchange.account("officer")
    take_charge("nodal", account, exchange.now)
    close(exchange, visit, "officer")
    assert Reader.of(Account.objects.get(email=account.email)).roles == {"nodal": {Role.ADMINISTRATOR}}


@pytest.mark.parametrize(
    ("who", "reason", "said"), [("administrator", "Leaving.", "your own account"), ("officer", " ", "is required")]
)
def test_a_closing_that_is_refused_changes_nothing(exchange, visit, who, reason, said):
    assert said in close(exchange, visit, who, reason).text
    assert Reader.of(exchange.account(who)).roles


def test_a_second_closing_says_that_there_is_no_account(exchange, visit):
    close(exchange, visit, "officer")
    assert "has no account" in close(exchange, visit, "officer").text


def test_signing_someone_out_ends_their_sessions_but_not_their_roles(exchange, visit):
    erin, administrator = visit("officer"), visit("administrator")
    administrator.press(administrator.get(page_of(exchange, "officer")), "Sign them out everywhere")
    assert erin.send("get", "/").status == 302
    assert erin.get("/api/matters/").status == 200
