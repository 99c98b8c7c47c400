"""The benchmarks' data is sound. Nothing here is timed."""

from collections import Counter
from random import Random

from benchmarks.exchange.copying import Copier, originals
from benchmarks.exchange.people import add_firms, add_team, made_up_words
from benchmarks.importing import write_docket
from cases.imports.docket import import_docket
from cases.log.rebuilding import rebuild
from cases.log.verification import verify
from cases.matters.models import Matter
from cases.rows.writing import insert
from disciplinary import staging


def test_a_copy_of_a_case_verifies_and_is_about_another_firm_on_other_days(exchange):
    first = staging.serve(exchange, "Alder Trading LLC")
    staging.answer(exchange, first)
    chance, names = Random(1), iter(made_up_words("x"))
    [original], firms = originals(exchange.now), add_firms(chance, "nfx", names, 1)

    insert(Copier(chance, Counter()).copy(original, -364, firms, add_team(chance, names)))

    assert (rebuild(), verify().problems) == (2, [])
    copy = Matter.objects.get(parent=None, party=firms[0].party)
    assert (copy.state, copy.case.reference, (first.opened_at - copy.opened_at).days) == ("answered", "2024-001", 364)


def test_the_generated_docket_is_taken_whole(exchange, tmp_path):
    write_docket(tmp_path / "docket.csv", 60, seed=1)

    report = import_docket(tmp_path / "docket.csv", "nfx", exchange.now.replace(year=2026))

    assert (report["refused"], report["added"], verify().problems) == ([], 60, [])
