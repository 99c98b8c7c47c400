"""Begins and ends suspensions and limits."""

from collections.abc import Collection, Iterable
from datetime import date
from functools import partial

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.matters.hooks import Hook
from cases.matters.models import Matter
from cases.refusals import Refusal
from cases.sanctions.events import RestraintBegan, RestraintDated, RestraintEnded, RestraintImposed, RestraintShortened
from cases.sanctions.models import Restraint
from cases.sanctions.terms import RESTRAINTS, Sanction
from rulebooks import counting
from rulebooks.counting import DAY
from rulebooks.counts import Count
from rulebooks.lengths import Length, Unit
from rulebooks.wording import long_date

COVERED = "The time already served covers it."
when_restraint_ends = Hook()  # On the matter that imposed it.


def impose(act: Act, root: Matter, sanctions: Iterable[Sanction]) -> list[Restraint]:
    """They are pending until they are given their dates."""
    events = [RestraintImposed.under(root, sanction=found) for found in sanctions if found.kind in RESTRAINTS]
    return [act.open(event, Restraint) for event in events]


def days_served(earlier: Iterable[Restraint], sanction: Sanction, today: date) -> set[date]:
    """Days under the restraints of the same sort that `sanction` replaces. A part of a day counts as a day."""
    alike = [r for r in earlier if r.facts.sanction.kind == sanction.kind and not r.facts.sanction.until_paid]
    same = [r for r in alike if r.facts.sanction.starts == sanction.starts] or alike
    spells = [spell for restraint in same for spell in restraint.spells(today)]
    return {first + DAY * n for first, last in spells for n in range((last - first).days + 1)}


def credit_for(restraint: Restraint, today: date) -> set[date]:
    """It was served before the matter was heard again, on a review or a late appeal."""
    earlier = (r for r in restraint.parts(Restraint) if r.closed and r.sequence < restraint.sequence)
    return days_served(earlier, restraint.facts.sanction, today)


def span(act: Act, sanction: Sanction, earliest: date, served: Collection[date] = ()) -> tuple[date, Count | None]:
    """Its first day, and the count to its last. Where the days `served` cover it, the last comes before `earliest`."""
    first = max(earliest, sanction.starts or earliest)
    if not sanction.length:
        return first, None
    term = partial(counting.term, act.venue.rulebook, changes=act.venue.calendar_changes)
    length, days = Length.parse(sanction.length), [day for day in served if day < first]
    began = min(days, default=first)
    whole = term(began, length)
    if not days or (len(days) == (first - began).days and first <= act.today):
        return began, whole
    unit, left = Unit.DAY, (whole.due - began).days + 1 - len(days)
    if length.unit is Unit.BUSINESS_DAY:
        unit, left = length.unit, length.number - sum(term(day, Length(1, length.unit)).due == day for day in days)
    return (first, term(first, Length(left, unit))) if left > 0 else (began, whole)


def describe(act: Act, sanction: Sanction, earliest: date, served: Collection[date] = ()) -> str:
    """Its dates, for a letter."""
    first, last = span(act, sanction, earliest, served)
    if last and last.due < earliest:
        return f"The time already served covers the {sanction.kind}, so it is over."
    through = f" through {long_date(last.due)}" if last else ""
    counts = " The time already served is counted." if last and any(day < earliest for day in served) else ""
    return f"The {sanction.kind} runs from {long_date(first)}{through}.{counts}"


def schedule(act: Act, restraint: Restraint, earliest: date, *why: str, resumed: bool = False) -> None:
    """One that is `resumed` after a stay has had its days served taken off already."""
    first, last = span(act, restraint.facts.sanction, earliest, () if resumed else credit_for(restraint, act.today))
    if last and last.due < earliest:
        end(act, [restraint], COVERED)
        return
    act.record(RestraintDated.of(restraint, first=first, last=last.due if last else None))
    name = restraint.facts.sanction.kind.capitalize()
    if first > act.today:
        clocks.begin_on(act, restraint, first, f"{name} begins", *why)
    else:
        begin(act, restraint)
    if last:
        clocks.start(act, restraint, "ends", on=first, counted=last, title=f"{name} ends")


def shorten(act: Act, restraint: Restraint, length: str) -> None:
    """Gives one that has its dates a new whole length, towards which its days in force count."""
    sanction = restraint.facts.sanction.model_copy(update={"length": length})
    earliest = max(act.today, restraint.facts.first or act.today)
    served = days_served([restraint], sanction, act.today) | credit_for(restraint, act.today)
    first, last = span(act, sanction, earliest, served)
    if last is None or (restraint.last_day and last.due > restraint.last_day):
        raise Refusal(f"That is longer than what it replaces: {restraint}.", field="length")
    act.record(RestraintShortened.of(restraint, sanction=sanction, last=last.due))
    if last.due < earliest:
        end(act, [restraint], COVERED)
        when_restraint_ends.run(act, restraint.root)
    else:
        clocks.cancel(act, restraint, "ends")
        clocks.start(act, restraint, "ends", on=first, counted=last, title=f"{sanction.kind.capitalize()} ends")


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
