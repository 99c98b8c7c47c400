"""What was vacated, struck or corrected says so where it stands."""

from datetime import date

from cases.log.docket import docket
from cases.matters.reading import open_matter
from tests.cases.stories import entry, paper_answer, served, sweep_on
from tests.cases.web.visitor import Visitor


def tags(exchange, matter, title, who="alder", **how):
    reader = exchange.reader(who)
    entries = docket(reader, open_matter(reader, matter.id, exchange.now).root, **how)
    return [found.tags for found in entries if found.title.startswith(title)]


def test_a_default_is_marked_vacated_once_a_timely_answer_is_entered(exchange):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 9))
    before = exchange.now
    paper_answer(exchange.on(date(2025, 7, 10)), matter, "2025-07-07")
    assert tags(exchange, matter, "Default entered") == [["Vacated"]]
    assert tags(exchange, matter, "Default entered", recorded_by=before) == [[]]
    assert "Vacated on 10 Jul 2025" in Visitor(exchange, "alder").get(f"/matters/{matter.id}/")


def test_a_default_stands_again_if_the_answer_that_vacated_it_is_struck(exchange):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 9))
    paper_answer(exchange.on(date(2025, 7, 10)), matter, "2025-07-07")
    exchange.do("secretary", "strike_entry", matter, subject=entry("file_answer").hash, reason="Another firm's.")
    assert tags(exchange, matter, "Default entered") == [[]]
    assert "Another firm's." in Visitor(exchange, "alder").get(f"/matters/{matter.id}/")
    assert tags(exchange, matter, "Answer filed") == [["Struck"]]


def test_a_correction_is_shown_at_the_entry_that_it_corrects(exchange):
    matter = served(exchange)
    typed = {"subject": entry("serve_charges").hash, "reason": "Mistyped.", "correction": "Tracking no. 0002"}
    exchange.do("officer", "annotate_entry", matter, **typed)
    assert tags(exchange, matter, "Statement of charges served") == [["Corrected"]]
    assert "It should have said: Tracking no. 0002" in Visitor(exchange, "alder").get(f"/matters/{matter.id}/")
