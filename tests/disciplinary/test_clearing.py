"""A firm that is cleared is told, if it knew of the matter, and nothing more is asked of it."""

from cases.access.readers import visible
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from disciplinary import staging
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    awaited,
    clocks,
    july,
    june,
    mailing,
    pdf_text,
    readable_by,
    scheduled,
    state,
    states,
    wait_until,
)

ENDED, WITHDRAWN = "Notice that the investigation has ended", "Notice that the charges are withdrawn"


def investigate(exchange, *firms):
    subjects = [exchange.firm(firm).name for firm in firms]
    return exchange.on(june(2)).open(
        "officer", "open_investigation", subjects=subjects, choice="official", why="Orders."
    )


def ask(exchange, root, firm):
    name = exchange.firm(firm).name
    exchange.do("officer", "ask_for_information", root, party=name, choice="inquiry", what="The order logs.")
    return exchange.linked(root)


def close(exchange, root):
    exchange.do("officer", "close_investigation", root, why="Orders.", found="Nothing.", analysis="A secret method.")


def reported(exchange):
    """With a request to the subject, made on 17 June and due on 2 July, still open."""
    [root] = investigate(exchange, ALDER)
    staging.notify_subject(exchange, root)
    exchange.do("alder", "file_statement", root, statement="The price had moved.")
    request = ask(exchange.on(june(17)), root, ALDER)
    staging.report(exchange, root)
    return root, request


def test_a_subject_that_knew_gets_a_letter_without_the_report(exchange):
    [root] = investigate(exchange, ALDER)
    staging.notify_subject(exchange, root)
    with mailing(exchange) as told:
        close(exchange, root)
    assert "alder" in told and ENDED in readable_by(exchange, "alder")
    letter = pdf_text(root, ENDED)
    assert "No charges are brought" in letter and "secret method" not in letter
    assert [what for _, what, _ in awaited(root)] == ["A paper awaits service."]


def test_a_subject_that_never_knew_learns_only_that_the_request_has_ended(exchange):
    [root] = investigate(exchange, ALDER)
    request = ask(exchange, root, ALDER)
    with mailing(exchange) as told:
        close(exchange.on(june(5)), root)
    wait_until(exchange, request, july(1))
    assert (state(request), states(request, "alert"), "alder" in told) == ("withdrawn", [], True)
    assert clocks(request, "inquiry_response") == [(june(16), "cancelled")]
    assert readable_by(exchange, "alder") == {"Request for information", "Notice that the request is withdrawn"}
    assert list(visible(exchange.reader("alder"), Matter)) == [request]
    assert not visible(exchange.reader("alder"), StoredEvent).filter(action="close_investigation").exists()


def test_a_witness_must_still_answer_while_another_subject_is_investigated(exchange):
    alder, birch = investigate(exchange, ALDER, BIRCH)
    own, witness = ask(exchange, alder, ALDER), ask(exchange, alder, "Cedar Brokers Inc.")
    close(exchange, alder)
    assert (state(own), state(witness)) == ("withdrawn", "requested")
    close(exchange, birch)
    assert state(witness) == "withdrawn"


def test_declined_charges_clear_the_subject_and_keep_the_minutes_back(exchange):
    root, request = reported(exchange)
    with mailing(exchange) as told:
        exchange.rule("rule_on_report", root, choice="decline", reasons="A weak witness.")
    assert (state(request), "alder" in told) == ("withdrawn", True)
    assert "weak witness" not in pdf_text(root, ENDED)


def test_charges_withdrawn_before_service_are_told_in_the_investigation(exchange):
    root, request = reported(exchange)
    exchange.rule("rule_on_report", root, choice="authorise")
    charges = exchange.linked(root)
    assert state(request) == "requested"
    exchange.do("officer", "withdraw_charges", charges, reasons="The wrong firm.")
    assert (state(request), WITHDRAWN in readable_by(exchange, "alder")) == ("withdrawn", True)
    assert charges not in visible(exchange.reader("alder"), Matter)


def test_charges_that_no_one_knew_of_end_in_silence(exchange):
    [charges] = staging.charge(exchange.on(june(2)), ALDER)
    with mailing(exchange) as told:
        exchange.do("officer", "withdraw_charges", charges, reasons="The wrong firm.")
    assert ("alder" in told, readable_by(exchange, "alder"), awaited(charges)) == (False, set(), [])


def test_withdrawn_charges_are_told_to_the_firm_and_the_panel(exchange):
    matter = scheduled(exchange)
    with mailing(exchange) as told:
        exchange.do("officer", "withdraw_charges", matter, reasons="The orders were another firm's.")
    assert told >= {"alder", *staging.PANEL}
    assert "orders were another firm" in pdf_text(matter, WITHDRAWN)


def test_a_withdrawn_fine_has_its_letter(exchange):
    fine = staging.fine(exchange.on(june(10)), ALDER)
    exchange.do("officer", "withdraw_fine", fine, reasons="The report had come.")
    assert "You owe nothing" in pdf_text(fine, "Notice that the fine is withdrawn")


def test_what_was_typed_joins_the_file_of_the_charges_whenever_it_comes(exchange):
    root, request = reported(exchange)
    exchange.do("alder", "receive_information", request, response="They are with our vendor.")
    exchange.rule("rule_on_report", root, choice="authorise")
    charges = exchange.linked(root)
    assert "They are with our vendor." in pdf_text(charges, f"Response to a request, from {ALDER}")
    assert "The price had moved." in pdf_text(charges, f"Statement to the committee, from {ALDER}")


def test_a_response_after_the_ruling_joins_the_file_unseen_by_its_author(exchange):
    root, request = reported(exchange)
    exchange.rule("rule_on_report", root, choice="authorise")
    charges, logs = exchange.linked(root), [exchange.upload("alder", "Logs")]
    exchange.do("alder", "receive_information", request, response="Here at last.", attachments=logs)
    title = f"Response to a request, from {ALDER}"
    assert "Here at last." in pdf_text(charges, title) and pdf_text(charges, "Logs.pdf")
    assert title not in readable_by(exchange, "alder")


def test_what_two_officers_each_open_or_enter_warns_the_second(exchange):
    root, _ = reported(exchange)
    again = [
        ("open_investigation", None, {"subjects": [ALDER], "choice": "official", "why": "The same orders."}),
        ("request_information", None, {"party": ALDER, "choice": "inquiry", "what": "the order logs"}),
        ("file_statement", root, {"statement": "The price had moved."}),
        ("issue_charges", None, {"respondents": [ALDER], "allegations": staging.ALLEGATIONS}),
    ]
    staging.charge(exchange, ALDER)
    for action, matter, typed in again:
        assert "already" in exchange.do("officer2", action, matter, **typed).warnings[-1], action
