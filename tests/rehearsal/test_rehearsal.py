"""Each procedure app is rehearsed from a few fixed seeds. The docs say how to run it for longer."""

import os
from itertools import count
from random import Random

import pytest

from cases.actions.definition import ACTIONS
from tests.rehearsal.report import Report, folder
from tests.rehearsal.run import rehearse
from tests.rehearsal.walk import Plan

# Each rehearsal must take the actions of these packages. Those that procedures share go with the longer ones.
PACKAGES = {"disciplinary": ("disciplinary", "cases"), "reviews": ("reviews",)}
ENOUGH = 0.95
FEWEST_SEEDS, MOST_SEEDS = 3, 7
STEPS_A_SEED = 1000
FIRST_SEED = int(os.environ.get("REHEARSAL_SEED", 1))
STEPS = int(os.environ.get("REHEARSAL_STEPS", 0))
OPENING = os.environ.get("REHEARSAL_OPENING", "").split()


def plan_for(report, openers, seed):
    names = [opener.name for opener in openers]
    if STEPS:
        # Each seed has a few procedures to itself, so that a long run is not spent on the first of them.
        last = min(report.steps.total() + STEPS_A_SEED, STEPS / len(PACKAGES))
        some = Random(seed).sample(names, min(3, len(names)))
        return Plan(some, wandering=0.7, exhaustive=seed % 4 == 0, last_step=last)
    if seed == FIRST_SEED:
        return Plan(names)
    if report.coverage >= ENOUGH:
        return Plan(Random(seed).sample(names, 1), wandering=0.5, last_step=report.steps.total() + 150)
    # It goes back for what it has not taken yet.
    kinds = {action.on.PROCEDURE for action in report.untaken()}
    folders = {folder(action) for action in report.untaken()}
    leading = [opener.name for opener in openers if opener.on.KIND in kinds or folder(opener) in folders]
    return Plan(leading or names, wandering=0, focus=folders)


@pytest.mark.parametrize("app", PACKAGES)
def test_every_procedure_holds_the_six_checks(db, app, record_property):
    report = Report([action for action in ACTIONS if folder(action).split(".")[0] in PACKAGES[app]])
    openers = [action for action in report.actions if action.opens and action.name in (OPENING or [action.name])]

    for done, seed in enumerate(count(FIRST_SEED), 1):
        rehearse(seed, report, plan_for(report, openers, seed))
        print(f"Seed {seed}: {report.steps.total():,} steps so far, and {report.coverage:.1%} of actions.", flush=True)
        enough = done >= (FEWEST_SEEDS if report.coverage >= ENOUGH else MOST_SEEDS)
        if not openers or (report.steps.total() >= STEPS / len(PACKAGES) if STEPS or OPENING else enough):
            break

    if report.findings or (report.coverage < ENOUGH and not OPENING):
        pytest.fail(str(report), pytrace=False)
    record_property(f"The rehearsal of {app}, from {done} seeds", str(report))
