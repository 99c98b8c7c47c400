"""Requests for information. An inquiry made on 10 June is due on 25 June."""

from disciplinary import staging
from tests.disciplinary.stories import ALDER, clocks, july, june, readable_by, refused, state, states, wait_until
from tests.disciplinary.test_dockets import bring_in as bring_in
from tests.disciplinary.test_dockets import row
from tests.who import FILERS

# Checked by the access matrix.
WHO_MAY = {
    "issue_prepared_fine": "enforcement",
    "receive_information": FILERS,
    "request_information": "enforcement",
    "withdraw_request": "enforcement",
}


def ask(exchange, **more):
    typed = {"party": exchange.firm(ALDER).name, "choice": "inquiry", "what": "The order logs.", **more}
    return exchange.open("officer", "request_information", **typed)[0]


def fine_for(exchange, request):
    exchange.do("officer", "issue_prepared_fine", request, subject="inquiry", on=june(26), acts="Nothing came.")
    return exchange.linked(request)


def test_each_sort_has_its_own_time_which_staff_cannot_shorten(exchange):
    assert clocks(ask(exchange, choice="examination"), "examination_response") == [(june(12), "open")]
    assert clocks(ask(exchange, choice="position", on=june(9)), "position_report") == [(june(10), "open")]
    with refused(r"25 June 2025 \(VI §6"):
        ask(exchange, until=june(24))


def test_the_party_answers_with_an_upload(exchange):
    request = ask(exchange)
    with refused(r"attach a document \(VI"):
        exchange.do("alder", "receive_information", request)
    exchange.on(june(25)).do("alder", "receive_information", request, attachments=[exchange.upload("alder", "Logs")])
    assert (state(request), clocks(request, "inquiry_response")) == ("received", [(june(25), "met")])
    assert any("Logs" in title for title in readable_by(exchange, "officer"))
    with refused("not been missed"):
        fine_for(exchange.on(june(27)), request)


def test_more_time_needs_a_timely_request_which_holds_off_the_fine(exchange):
    timely, late = ask(exchange), ask(exchange)
    more = {"subject": "inquiry_response", "until": july(10), "reasons": "The vendor is slow."}
    assert not exchange.on(june(24)).do("alder", "request_extension", timely, **more).late
    assert exchange.on(june(25)).do("alder", "request_extension", late, **more).late
    exchange.on(june(26))
    with refused("Grant or refuse that first"):
        fine_for(exchange, timely)
    exchange.do("officer", "grant_extension", timely, **more)
    assert (clocks(timely, "inquiry_response"), states(timely, "alert")) == ([(july(10), "open")], ["resolved"])
    with refused(r"before the due date, so by 24 June 2025 \(VI"):
        exchange.do("officer", "grant_extension", late, **more)
    fine_for(exchange, late)


def test_a_missed_request_is_fined_once_and_timely_paper_raises_an_alert(exchange):
    request = ask(exchange)
    wait_until(exchange, request, june(27))
    assert states(request, "alert") == ["open"]
    fine = fine_for(exchange, request)
    assert (fine.state, fine.amount) == ("issued", 1000)
    with refused("has been issued"):
        fine_for(exchange, request)
    exchange.do("officer", "receive_information", request, response="By post.", occurred_at="2025-06-24")
    assert (clocks(request, "inquiry_response"), states(request, "alert")[-1]) == ([(june(25), "met")], "open")
    exchange.do("officer", "withdraw_fine", fine, reasons="It came in time.")
    assert staging.fine(exchange, ALDER, subject="inquiry", on=june(27)).amount == 1000


def test_a_docket_fines_a_late_answer(bring_in):
    rows = [
        row("06-10", "request_information", party=ALDER, choice="inquiry"),
        row("06-20", "grant_extension", until="2025-06-30"),
        row("07-02", "receive_information"),
        row("07-03", "issue_prepared_fine"),
        row("07-07", "serve_fine", case="A-1-summary_fine", method="mail"),
    ]
    first, again = bring_in(*rows), bring_in(*rows)
    assert (first["refused"], first["late"]) == ([], [4])
    assert [(m["state"], m["amount"]) for m in first["matters"]] == [("received", None), ("final", "1000.00")]
    assert (again["added"], again["matters"]) == (0, first["matters"])
