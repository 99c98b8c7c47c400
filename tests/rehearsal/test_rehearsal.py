"""Each procedure app is rehearsed from a few fixed seeds. The docs say how to run it for longer."""

import os
from itertools import count
from random import Random

import pytest

from cases.actions.definition import ACTIONS
from tests.rehearsal.report import Report
from tests.rehearsal.run import rehearse
from tests.rehearsal.walk import Plan

# Each rehearsal must take the actions of these packages. Those that procedures share go with the longer ones.
PACKAGES = {"disciplinary": ("disciplinary", "cases"), "reviews": ("reviews",)}
ENOUGH = 0.95
FEWEST_SEEDS, MOST_SEEDS = 3, 7
FIRST_SEED = int(os.environ.get("REHEARSAL_SEED", 1))
STEPS = int(os.environ.get("REHEARSAL_STEPS", 0))
OPENING = os.environ.get("REHEARSAL_OPENING", "").split()


def folder(action):
    return action.run.__module__.rpartition(".")[0]


def leading_to(untaken, openers):
    """The ways to open a case in which those actions can be taken."""
    kinds, folders = {action.on.PROCEDURE for action in untaken}, {folder(action) for action in untaken}
    return [opener.name for opener in openers if opener.on.KIND in kinds or folder(opener) in folders]


@pytest.mark.parametrize("app", PACKAGES)
def test_every_procedure_holds_the_six_checks(db, app, record_property):
    report = Report([action for action in ACTIONS if folder(action).split(".")[0] in PACKAGES[app]])
    openers = [action for action in report.actions if action.opens and action.name in (OPENING or [action.name])]
    names = [opener.name for opener in openers]

    for done, seed in enumerate(count(FIRST_SEED), 1):
        if STEPS:
            rehearse(seed, report, Plan(names, wandering=0.5, exhaustive=True))
        elif done == 1:
            rehearse(seed, report, Plan(names))
        elif report.coverage < ENOUGH:
            rehearse(seed, report, Plan(leading_to(report.untaken(), openers) or names))
        else:
            rehearse(seed, report, Plan(Random(seed).sample(names, 1), wandering=0.1))
        enough = done >= (FEWEST_SEEDS if report.coverage >= ENOUGH else MOST_SEEDS)
        if not names or (report.steps.total() >= STEPS / len(PACKAGES) if STEPS or OPENING else enough):
            break

    if report.findings or (report.coverage < ENOUGH and not OPENING):
        pytest.fail(str(report), pytrace=False)
    record_property(f"The rehearsal of {app}, from {done} seeds", str(report))
