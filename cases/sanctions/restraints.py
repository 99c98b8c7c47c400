"""Begins and ends suspensions and limits."""

from collections.abc import Iterable
from datetime import date

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.matters.hooks import Hook
from cases.matters.models import Matter
from cases.sanctions.events import RestraintBegan, RestraintDated, RestraintEnded, RestraintImposed
from cases.sanctions.models import Restraint
from cases.sanctions.terms import RESTRAINTS, Sanction
from rulebooks import counting
from rulebooks.counts import Count
from rulebooks.lengths import Length

when_restraint_ends = Hook()  # On the matter that imposed it.


def impose(act: Act, root: Matter, sanctions: Iterable[Sanction]) -> list[Restraint]:
    """They are pending until they are given their dates."""
    events = [RestraintImposed.under(root, sanction=found) for found in sanctions if found.kind in RESTRAINTS]
    return [act.open(event, Restraint) for event in events]


def span(act: Act, sanction: Sanction, earliest: date) -> tuple[date, Count | None]:
    """Its first day, and the count to its last."""
    first = max(earliest, sanction.starts or earliest)
    if not sanction.length:
        return first, None
    length = Length.parse(sanction.length)
    return first, counting.term(act.venue.rulebook, first, length, changes=act.venue.calendar_changes)


def schedule(act: Act, restraint: Restraint, earliest: date, *why: str) -> None:
    first, last = span(act, restraint.facts.sanction, earliest)
    act.record(RestraintDated.of(restraint, first=first, last=last.due if last else None))
    name = restraint.facts.sanction.kind.capitalize()
    if first > act.today:
        clocks.begin_on(act, restraint, first, f"{name} begins", *why)
    else:
        begin(act, restraint)
    if last:
        clocks.start(act, restraint, "ends", on=first, counted=last, title=f"{name} ends")


@when_passed(Restraint, "begins")
def begin(act: Act, restraint: Restraint) -> None:
    if restraint.state == "pending":
        act.record(RestraintBegan.of(restraint, what=str(restraint)))


def end(act: Act, restraints: Iterable[Restraint], why: str) -> None:
    for restraint in restraints:
        act.record(RestraintEnded.of(restraint, what=str(restraint), why=why))
        clocks.cancel(act, restraint)


@when_passed(Restraint, "ends")
def run_out(act: Act, restraint: Restraint) -> None:
    end(act, [restraint], "Its term ran out.")
    when_restraint_ends.run(act, restraint.root)
