"""When a federal notice is needed, and what follows when its day comes (17 CFR §9.11–9.13)."""

from collections.abc import Iterable
from datetime import date

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.events import DeadlineCancelled
from cases.deadlines.expiry import when_passed
from cases.federal.events import NoticeExcused, NoticeRequired, NoticeTookEffect, StayRecorded
from cases.federal.models import FederalNotice
from cases.matters.hooks import Hook
from cases.matters.models import OVERTAKEN, Matter
from cases.publications.models import Publication
from cases.publications.publishing import add_line, add_to_published, publish
from cases.requests.alerts import raise_alert
from cases.sanctions.models import Restraint
from cases.sanctions.terms import Measure

DUTY, CUSTOMERS, STAY = "federal_notice", "customers", "stay"
when_in_effect = Hook()  # On the matter that the notice is about.


def applies(act: Act) -> bool:
    return DUTY in act.rulebook.periods


def is_awaited(root: Matter) -> bool:
    """Whether its sanctions still wait for a notice, for the day that one states, or for a stay to end."""
    return bool(root.live(FederalNotice)) or is_stayed(root)


def is_stayed(root: Matter) -> bool:
    return any(notice.facts.stayed and notice.state != OVERTAKEN for notice in root.parts(FederalNotice))


def restraints_of(notice: FederalNotice) -> list[Restraint]:
    return [restraint for restraint in notice.parts(Restraint) if restraint.id in notice.facts.restraints]


def notice_of(restraint: Restraint) -> FederalNotice | None:
    return next((notice for notice in restraint.parts(FederalNotice) if restraint.id in notice.facts.restraints), None)


def tell_public(act: Act, restraints: Iterable[Restraint], words: str) -> None:
    """Adds `words` to the register's entries for these restraints, and to no other."""
    concerned = {*restraints}
    for publication in [found for found in act.file.matters if isinstance(found, Publication)]:
        if concerned & {*publication.restraints()}:
            add_line(act, publication, words)


def require(
    act: Act, root: Matter, measure: Measure, restraints: Iterable[Matter], final_on: date | None = None
) -> None:
    day = final_on or act.today
    event = NoticeRequired.under(root, measure=measure, taken_on=day, restraints=tuple(r.id for r in restraints))
    clocks.start(act, act.open(event, FederalNotice), DUTY, on=day)
    if measure.terms.customer_harm:
        raise_alert(
            act, root, "Customers were harmed. Tell the firm that carries their accounts (17 CFR §1.67).", CUSTOMERS
        )
    if measure.exception == "emergency":
        tell_commission(act, root)


def tell_commission(act: Act, root: Matter) -> None:
    if not act.imported:
        raise_alert(act, root, "This took effect as an emergency. Tell the Commission at once (17 CFR §9.12(b)).")


@when_passed(FederalNotice, DUTY)
def excuse_if_imported(act: Act, notice: FederalNotice) -> None:
    """A docket has no rows for these notices, so their absence from it shows nothing."""
    duty = clocks.latest(notice, DUTY)
    if act.journal.importing and duty and notice.state == "due":
        act.record(DeadlineCancelled(matter=notice.id, deadline=duty.id, what=duty.title))
        act.record(NoticeExcused.of(notice))
        when_in_effect.run(act, notice.root)


@when_passed(FederalNotice, "begins")
def come_into_effect(act: Act, notice: FederalNotice) -> None:
    if notice.state == "given" and not notice.facts.stayed:
        act.record(NoticeTookEffect.of(notice))
        publish(act, notice, notice.facts.measure.what, notice.facts.entry)
        for restraint in restraints_of(notice):
            if restraint.closed and not restraint.reached_on("in_force"):
                add_to_published(act, notice, f"Lifted before it began: {restraint}.")
        when_in_effect.run(act, notice.root)


def end_stay(act: Act, notice: FederalNotice) -> None:
    """A notice whose day came during the stay takes effect now."""
    act.record(StayRecorded.of(notice, choice="ended"))
    add_to_published(act, notice, "The stay has ended.")
    if notice.state == "in_effect":
        when_in_effect.run(act, notice.root)
    elif not clocks.is_running(notice, "begins"):
        come_into_effect(act, notice)
