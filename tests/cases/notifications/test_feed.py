import re
from datetime import UTC, date, datetime

from cases.deadlines.models import Deadline
from cases.feeds.models import Feed
from cases.log.rebuilding import rebuild
from cases.matters.models import Case
from cases.people.models import Account
from disciplinary import staging
from tests.cases.notifications import ical
from tests.cases.stories import deadline, served
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import scheduled


def subscribe(exchange, who, button="Make a calendar address"):
    visitor = Visitor(exchange, who)
    return re.search(r"/feeds/\S+\.ics", visitor.press(visitor.get("/account/"), button).text)[0]


def read(exchange, address):
    page = Visitor(exchange).get(address)
    assert page.response["Content-Type"] == "text/calendar; charset=utf-8"
    return ical.events(page.content)


def test_a_deadline_keeps_its_uid_as_it_moves_and_goes_when_it_is_met(exchange):
    matter = served(exchange)
    address, uid = subscribe(exchange, "alder"), f"{deadline(matter, 'answer').id}@duecourse"
    first = read(exchange, address)[uid]
    assert (first["DTSTART"], first["DTEND"], first["SEQUENCE"]) == (date(2025, 7, 8), date(2025, 7, 9), 0)
    assert read(exchange.on(date(2025, 6, 16)), address)[uid] == first

    exchange.do("alder", "request_extension", matter, subject="answer", until=date(2025, 7, 22), reasons="Records.")
    exchange.do("chair", "grant_extension", matter, subject="answer", until=date(2025, 7, 22))
    moved = read(exchange, address)[uid]
    assert (moved["DTSTART"], moved["SEQUENCE"]) == (date(2025, 7, 22), 1)
    assert moved["DTSTAMP"] > first["DTSTAMP"]
    rebuild()
    assert read(exchange, address)[uid] == moved

    staging.answer(exchange, matter)
    assert uid not in read(exchange, address)


def test_a_hearing_moves_when_adjourned_and_leaves_the_feed_of_one_who_stands_down(exchange):
    matter = scheduled(exchange)
    panelist, party = subscribe(exchange, "panelist1"), subscribe(exchange, "alder")
    [hearing] = [event for event in read(exchange, panelist).values() if event["SUMMARY"].startswith("Hearing")]
    assert (hearing["DTSTART"], hearing["SUMMARY"]) == (date(2025, 7, 22), "Hearing: case 2025-001")

    notice = {"time": "10:00", "place": "Room 2", "method": "mail", "reasons": "A witness is abroad."}
    exchange.do("attorney", "adjourn_hearing", matter, on=date(2025, 8, 5), **notice)
    moved = read(exchange, panelist)[hearing["UID"]]
    assert (moved["DTSTART"], moved["SEQUENCE"]) == (date(2025, 8, 5), 1)

    exchange.do("panelist1", "recuse", matter, reason="A new client.")
    assert read(exchange, panelist) == {}
    assert hearing["UID"] in read(exchange.on(date(2025, 8, 5)), party)
    assert hearing["UID"] not in read(exchange.on(date(2025, 8, 6)), party)


def test_a_feed_holds_only_its_owners_dates_and_no_names(exchange):
    alder, _ = staging.charge(exchange, "Alder LLC", "Birch LLC")
    exchange.do("officer", "serve_charges", alder, method="mail")
    for who in ("birch", "administrator", "panelist1", "operations"):
        assert read(exchange, subscribe(exchange, who)) == {}
    events = read(exchange, subscribe(exchange, "officer"))
    assert events and not re.search("alder|birch|answer|charge", str(events), re.IGNORECASE)


def test_a_deadline_that_passed_shows_so_though_no_sweep_has_run(exchange):
    answer = deadline(served(exchange), "answer")
    address = subscribe(exchange, "alder")
    events = read(exchange.on(date(2025, 7, 9)), address)
    assert events[f"{answer.id}@duecourse"]["SUMMARY"] == "Overdue: case 2025-001"
    assert Deadline.objects.get(id=answer.id).status == "missed"


def test_a_time_of_day_and_an_awkward_reference_are_read_back_exactly(exchange):
    answer, reference = deadline(served(exchange), "answer"), "Ø;1,\\2\nEND:VEVENT " + "é" * 70
    Case.objects.update(reference=reference)
    Deadline.objects.filter(id=answer.id).update(
        stored_count=answer.stored_count | {"due_at": "2025-07-08T17:00:00-04:00"}
    )
    event = read(exchange, subscribe(exchange, "alder"))[f"{answer.id}@duecourse"]
    assert (event["DTSTART"], event["SUMMARY"]) == (datetime(2025, 7, 8, 21, tzinfo=UTC), f"Deadline: case {reference}")


def test_an_address_is_shown_once_and_dies_when_replaced_stopped_or_its_account_is_closed(exchange):
    owner, stranger = Visitor(exchange, "officer"), Visitor(exchange)
    first = subscribe(exchange, "officer")
    assert first not in owner.get("/account/") and first[7:-4] not in str(Feed.objects.values())
    second = subscribe(exchange, "officer", "Replace the address")
    assert [stranger.get(address).status for address in (first, second)] == [404, 200]
    owner.press(owner.get("/account/"), "Stop the feed")
    assert stranger.get(second).status == 404
    third = subscribe(exchange, "officer")
    Account.objects.filter(pk=exchange.account("officer").pk).update(is_active=False)
    assert stranger.get(third).status == 404
