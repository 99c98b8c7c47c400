"""A check page shows all that was typed and all that follows from it, and every warning brings it up."""

from datetime import date, time

from django.core.files.uploadedfile import SimpleUploadedFile

from cases.actions.perform import Command, perform
from cases.demo.exchange import Exchange
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.web.check_page import check_page
from tests.cases.matters.test_naming_a_source import charged
from tests.cases.web.visitor import Visitor

LONG_AGO = {"occurred_at": "2023-06-01"}


def charges_against_two(exchange):
    alder, birch = (str(exchange.firm(name).id) for name in ("Alder Trading LLC", "Birch Capital LP"))
    return {
        "respondents": [alder, birch],
        "allegations.row": ["", ""],
        "allegations.0.rule": "III §24(a)",
        "allegations.0.acts": "Entered orders in order to cancel them.",
        "allegations.0.on": "2025-03-04",
        "allegations.0.respondents": [alder],
        "allegations.1.rule": "III §9",
        "allegations.1.acts": "Failed to supervise its traders.",
        "allegations.1.respondents": [birch],
        "attachments.new": SimpleUploadedFile("orders.txt", b"Order 1"),
    }


def test_charges_against_two_firms_show_every_allegation_date_and_file(exchange, visit):
    typed, erin = charges_against_two(exchange), visit("officer")
    page = erin.press(erin.get("/venues/nfx/actions/issue_charges/"), "Continue", typed)

    entered, follows = page.text.split("What will happen")
    for words in ("in order to cancel them", "4 March 2025", "Failed to supervise", "Birch Capital LP", "orders.txt"):
        assert words in entered
    assert follows.index("Alder Trading LLC") < follows.index("Birch Capital LP") < follows.index("Failed to supervise")
    assert all(erin.get(link).status == 200 for link in page.markup.links if "preview" in link)
    assert not Matter.objects.exists()


def test_a_list_of_fines_shows_its_dates_and_each_case_that_it_opens(exchange):
    rows = [
        {"party": exchange.firm(name).name, "subject": "order_data", "on": day, "acts": "Reported late."}
        for name, day in (("Alder Trading LLC", "2025-06-02"), ("Birch Capital LP", "2025-06-03"))
    ]
    command = Command(action="issue_fines", data={"fines": rows}, reader=exchange.reader("officer"), venue="nfx")
    page = check_page(perform(command, exchange.now, preview=True))

    assert "Date of the violation: 3 June 2025" in page.text()
    opened = [effect for effect in page.effects if effect.case == "A new case"]
    assert [effect.heading for effect in opened] == ["Alder Trading LLC", "Birch Capital LP"]
    assert all(effect.steps for effect in opened)


def test_a_stated_time_is_shown_with_its_zone_and_so_is_the_deadline_that_it_starts(exchange):
    [matter] = exchange.open(
        "officer",
        "issue_charges",
        respondents=[exchange.firm("Alder Trading LLC").name],
        allegations=[{"rule": "III §24", "acts": "Spoofing."}],
    )
    outcome = exchange.on(date(2025, 6, 16)).do(
        "officer", "serve_charges", matter, method="mail", occurred_at="2025-06-13T19:30Z"
    )
    page = check_page(outcome)

    assert page.when == "Friday 13 June 2025, 15:30:00 EDT (New York time)"
    assert any("8 July 2025" in step.title for step in page.effects[0].deadlines)


def test_a_party_is_not_shown_what_its_filing_starts_inside_the_exchange(exchange, matter):
    denials = [{"allegation": number, "plea": "deny"} for number in (1, 2)]
    outcome = exchange.do("alder", "file_answer", matter, responses=denials, choice="hearing")

    hidden = [r.event.title() for r in outcome.act.journal.recorded if r not in outcome.recorded]
    assert hidden
    assert [title for title in hidden if title in check_page(outcome).text()] == []


def investigation(exchange, visit, typed):
    firm, erin = exchange.firm("Alder Trading LLC"), visit("officer")
    form = erin.get("/venues/nfx/actions/open_investigation/")
    return erin, erin.press(form, "Open", {"subjects": [firm.id], "why": "Wash trades.", "choice": "official"} | typed)


def test_an_action_that_needs_no_check_is_entered_at_once(exchange, visit):
    _, page = investigation(exchange, visit, {})

    assert "Entered “" in page


def test_a_warning_brings_up_the_check_page_and_is_not_repeated_afterwards(exchange, visit):
    erin, page = investigation(exchange, visit, LONG_AGO)
    assert "Check before you send" in page
    assert "1 June 2023 is more than a year ago" in page
    assert not StoredEvent.objects.filter(action="open_investigation").exists()

    entered = erin.press(page, "Confirm")
    assert "Entered “" in entered
    assert "more than a year ago" not in entered


def test_a_warning_that_arises_after_the_check_is_shown_before_anything_binds(exchange, visit):
    firm, erin = exchange.firm("Alder Trading LLC"), visit("officer")
    typed = {"respondents": [firm.id], "allegations.0.rule": "III §24", "allegations.0.acts": "Spoofing."}
    form = erin.get("/venues/nfx/actions/issue_charges/")
    checked = erin.press(form, "Continue", typed | {"occurred_at": "2024-06-09"})
    assert "more than a year ago" not in checked

    exchange.on(date(2025, 6, 11))
    again = erin.press(checked, "Confirm")
    assert "a warning that you had not been shown" in again
    assert not Matter.objects.exists()
    assert "Entered “" in erin.press(again, "Confirm")


def apply_for_a_waiver(exchange, at):
    carbon = Exchange(exchange.now, "cbl").on(date(2025, 6, 10), at)
    carbon.add_party("Alder Trading LLC")
    robin = Visitor(carbon, "alder")
    typed = {"rule": "3.1", "reasons": "We are merging.", "first": "2025-07-01", "last": "2035-07-01"}
    typed |= {"basis": "It harms no one.", "terms": "We report monthly."}
    return robin.press(robin.get("/venues/cbl/actions/apply_for_waiver/"), "Apply", typed)


def test_a_partys_filing_stops_for_a_warning_while_there_is_time(exchange):
    assert "Check before you send" in apply_for_a_waiver(exchange, time(15))


def test_a_partys_filing_in_the_days_last_minutes_goes_at_once_with_the_warning_on_its_receipt(exchange):
    receipt = apply_for_a_waiver(exchange, time(23, 59))

    assert receipt.address.startswith("/receipts/")
    assert "more than a year ahead" in receipt
    assert "We are merging." in receipt


def test_a_pdf_that_will_not_open_is_warned_of_on_the_form_the_check_page_and_the_receipt(visit, matter):
    robin, warning = visit("alder"), "A filing with this copy still keeps its time."
    typed = {"choice": "hearing", "attachments.new": SimpleUploadedFile("scan.pdf", b"%PDF-1.7 and no more")}
    saved = robin.press(robin.form(matter, "file_answer"), "Save draft", typed)
    checked = robin.press(saved, "Continue")
    receipt = robin.press(checked, "Confirm")

    assert [warning in page for page in (saved, checked, receipt)] == [True, True, True]
    assert receipt.address.startswith("/receipts/")


def test_a_sources_name_needs_a_reason_which_the_form_then_asks_for(exchange, visit):
    matter = charged(exchange, "Wilhelmina Whistler")
    erin = visit("officer")
    form = erin.form(matter, "withdraw_charges")
    assert "despite the warning" not in form

    asked = erin.press(form, "Continue", {"reasons": "Wilhelmina Whistler has recanted."})
    checked = erin.press(asked, "Continue", {"override_reason": "She has agreed to be named."})

    assert (asked.status, asked.value("override_reason")) == (422, "")
    assert "She has agreed to be named." in checked
    assert "Entered “" in erin.press(checked, "Confirm")


def test_a_choice_keeps_its_label_though_the_action_takes_it_off_the_list(exchange, matter):
    entry = exchange.do("officer", "add_note", matter, note="About the wrong firm.").main
    outcome = exchange.do("officer", "strike_entry", matter, subject=entry.row.hash, reason="A slip.")

    [[(label, text), _]] = [group.lines for group in check_page(outcome).typed]
    assert label == "Entry"
    assert entry.event.title() in text
