"""What becomes of a determination once it is served: it is final, or goes to review (CBL P9)."""

from datetime import date, timedelta

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.objections.models import WINDOW, Verdict, when_objected, when_reviewed
from cases.publications.publishing import add_to_published
from cases.sanctions.effects import demand_payment, lift, restore, take_effect
from cases.sanctions.terms import Measure, Terms
from cases.service.serving import Served, paper
from disciplinary.determinations import events
from disciplinary.determinations.deciding import NOTICE, closing_parts
from disciplinary.determinations.models import Determination
from disciplinary.information.ending import end_requests
from rulebooks.wording import long_date

CORRECTED = "Corrected notice of determination"


@paper("determination", NOTICE)
def notice(act: Act, matter: Determination, served: Served) -> None:
    facts = matter.facts
    if matter.state == "determination" and not clocks.latest(matter, WINDOW):
        act.record(events.DeterminationServed.of(matter, finding=facts.finding))
        clocks.start_stated(act, matter, WINDOW, served, facts.until, facts.made_on)
        _correct_dates(act, matter)


def _day_to_pay(matter: Determination) -> date | None:
    """It keeps its distance from the last day to object, whether late service or an extension has moved that."""
    facts, window = matter.facts, clocks.latest(matter, WINDOW)
    moved = window.due - facts.until if window and facts.until and window.due > facts.until else timedelta()
    return facts.due_by and facts.due_by + moved


def _correct_dates(act: Act, matter: Determination) -> None:
    facts, window = matter.facts, clocks.latest(matter, WINDOW)
    if act.imported or not (window and facts.finding and facts.until) or window.due == facts.until:
        return
    due_by, first = _day_to_pay(matter), long_date(facts.made_on)
    dates = tuple(
        (label, day) for label, day in (("Last day to object", window.due), ("Last day to pay", due_by)) if day
    )
    parts = [
        ("Why this is sent", f"The notice of {first} reached you too late for its dates. This one replaces it."),
        ("Rule breached", facts.rule),
        ("The facts", matter.stated_facts),
        ("Reasons", facts.finding.reasons),
        ("Proposed sanction", facts.finding.terms),
        *closing_parts(act, facts.finding.terms),
    ]
    redated = events.DeterminationRedated.of(matter, what=NOTICE, dates=dates, until=window.due, due_by=due_by)
    act.record(with_letter(act, matter.party, redated, CORRECTED, *parts))


def _take_effect(act: Act, matter: Determination) -> None:
    facts = matter.facts
    demand_payment(act, matter, facts.due_by if matter.is_replaced else _day_to_pay(matter))
    if not matter.is_replaced:
        restore(act, matter)
    reasons = facts.finding.reasons if facts.finding else ""
    take_effect(
        act,
        matter,
        Measure(
            what="Determination",
            rules=facts.rule,
            reasons=reasons,
            findings=matter.stated_facts,
            terms=facts.terms or Terms(),
        ),
    )


@when_passed(Determination, WINDOW)
def become_final(act: Act, matter: Determination) -> None:
    if matter.state == "determination":
        act.record(events.DeterminationBecameFinal.of(matter))
        _take_effect(act, matter)


@when_objected(Determination)
def await_review(act: Act, matter: Determination, grounds: str) -> None:
    act.record(events.SentForReview.of(matter, why="The firm objected", grounds=grounds))
    lift(act, matter, "a Review Committee has the matter")


@when_reviewed(Determination)
def follow_review(act: Act, matter: Determination, verdict: Verdict) -> None:
    facts = matter.facts
    choice = verdict.choice or ("withdrawn" if facts.finding else "returned")
    terms = {"breach": verdict.terms, "withdrawn": facts.terms}.get(choice)
    due_by = verdict.pay_by or facts.due_by
    act.record(
        events.ReviewConcluded.of(
            matter,
            reference=verdict.reference,
            choice=choice,
            terms=terms,
            due_by=due_by,
            review="" if choice == "returned" else choice,
        )
    )
    if matter.is_replaced:
        add_to_published(act, matter, "The Review Committee has decided, and this determination no longer stands.")
    if matter.state == "final":
        _take_effect(act, matter)
    elif matter.state == "closed":
        end_requests(act, matter)
