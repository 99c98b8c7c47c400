from datetime import date

from cases.actions.perform import Command, perform
from cases.log.docket import docket
from cases.matters.reading import open_matter
from cases.requests.models import LateFiling
from tests.disciplinary.stories import ALDER, refused


def issued(exchange):
    typed = {"subject": "order_data", "on": "2025-06-02", "acts": "Orders lacked their data."}
    return exchange.open("officer", "issue_fine", party=exchange.firm(ALDER).name, **typed)[0]


def test_a_timely_contest_found_after_a_late_one_is_one_entry_and_ends_the_late_one(exchange):
    fine = issued(exchange)
    exchange.do("officer", "serve_fine", fine, method="personal", until="2025-06-30")
    exchange.on(date(2025, 7, 7)).do("alder", "contest_fine", fine, response="We deny it.")
    with refused("on file already"):
        exchange.do("alder", "contest_fine", fine, response="We deny it again.")
    data = {"response": "Denied, on paper.", "occurred_at": "2025-06-27", "note": "Found in the post room."}
    reader = exchange.reader("secretary")
    command = Command(action="contest_fine", data=data, reader=reader, matter=fine.id, key="once")

    first, second = (perform(command, exchange.now) for _ in range(2))

    root = open_matter(reader, fine.id, exchange.now).root
    assert (root.state, root.live(LateFiling), second.repeated) == ("contested", [], True)
    entry = docket(reader, root)[-1]
    assert entry.receipt == first.main.row.hash and ("Note", "Found in the post room.") in entry.details


def test_service_in_the_portal_cannot_be_dated_before_the_party_could_read_it(exchange):
    fine = issued(exchange)

    with refused("cannot be dated earlier"):
        exchange.on(date(2025, 6, 20)).do(
            "officer", "serve_fine", fine, method="portal", until="2025-07-30", occurred_at="2025-06-11"
        )
