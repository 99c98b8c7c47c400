"""Whoever a change affects is told, though its event names no one."""

from datetime import date

from cases.access.roles import Role
from cases.deadlines.closures import change_day
from cases.imports.docket import import_docket
from cases.notifications.models import Mail
from disciplinary import staging
from tests.cases.stories import served, state, sweep_on
from tests.cases.web.visitor import Visitor
from tests.reviews.test_exemptions import granted


def told():
    """Everyone who was mailed since this was last asked, once for each message."""
    names = sorted(to.partition("@")[0] for to in Mail.objects.values_list("to", flat=True))
    Mail.objects.all().delete()
    return names


def imported(exchange, tmp_path, cases=4):
    rows = [
        f"{n},2025-06-09,issue_charges,Alder Trading LLC,\n{n},2025-06-10,serve_charges,,mail" for n in range(cases)
    ]
    exchange.firm("Alder Trading LLC")
    (tmp_path / "docket.csv").write_text("\n".join(["case,date,action,party,method", *rows]))
    assert import_docket(tmp_path / "docket.csv", "nfx", exchange.on(date(2025, 6, 11)).now)["refused"] == []


def test_the_end_of_a_time_to_appeal_is_news_to_the_party(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    staging.decide(exchange.on(date(2025, 7, 1)), matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    sweep_on(exchange, date(2025, 7, 16))
    told()
    sweep_on(exchange, date(2025, 7, 17))
    assert "alder" in told()


def test_the_panel_is_told_when_a_withdrawal_cancels_its_hearing(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    staging.name_panel(exchange, matter)
    told()
    exchange.do("officer", "withdraw_charges", matter, reasons="The data were wrong.")
    assert {"alder", "panelist1", "panelist2", "panelist3"} <= set(told())


def test_a_hidden_step_tells_no_one_who_cannot_see_it(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter, "none")
    told()
    exchange.do("chair", "propose_decision", matter, **staging.six_parts())
    assert {"committee2", "committee3"} <= set(names := told())
    assert not {"alder", "officer", "officer2"} & set(names)


def test_a_staff_note_tells_no_one(exchange):
    matter = served(exchange)
    told()
    exchange.do("secretary", "add_note", matter, note="Rang the firm.")
    assert told() == []


def test_a_closed_day_is_one_message_a_person_however_many_cases_it_moves(exchange, tmp_path):
    for number in range(3):
        exchange.add_person(f"staff{number}", f"Stella Number{number}", Role.ENFORCEMENT)
    imported(exchange, tmp_path)
    change_day(exchange.venue, date(2025, 6, 25), closed=True, reason="A storm", by=None, now=exchange.now)
    sweep_on(exchange, date(2025, 6, 12))
    assert told() == ["alder", "officer", "officer2", "staff0", "staff1", "staff2"]


def test_cases_with_no_officer_are_one_message_a_day_that_leads_to_their_list(exchange, tmp_path):
    imported(exchange, tmp_path)
    sweep_on(exchange, date(2025, 7, 7))
    [news] = Mail.objects.filter(to="officer@nfx.example", kind="news")
    assert "/cases/?unassigned=on" in news.body
    assert Mail.objects.filter(to="alder@nfx.example", kind="news").count() == 4
    assert "have no officer" in Visitor(exchange, "officer").get("/").content.decode()
    assert "4 matters" in Visitor(exchange, "officer").get("/cases/", unassigned="on").content.decode()


def test_a_case_with_an_officer_is_not_among_those_with_none(exchange):
    assert state(served(exchange)) == "served"
    assert "0 matters" in Visitor(exchange, "officer").get("/cases/", unassigned="on").content.decode()


def test_the_firm_and_staff_are_told_when_an_exemption_expires(exchange):
    matter = granted(exchange)
    sweep_on(exchange, date(2026, 6, 24))
    told()
    sweep_on(exchange, date(2026, 6, 25))
    assert (state(matter), told()) == ("expired", ["alder", "officer", "officer2"])


def test_the_panel_is_told_when_a_settlement_cancels_its_hearing(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    staging.offer(exchange, matter)
    staging.name_panel(exchange, matter)
    staging.schedule(exchange, matter, date(2025, 7, 21))
    told()
    staging.rule_on_offer(exchange, matter, "accept")
    assert {"attorney", *staging.PANEL} <= set(told())
