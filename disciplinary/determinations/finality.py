"""What becomes of a determination once it is served: it is final, or goes to review (CBL P9)."""

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.objections.models import WINDOW, Verdict, when_objected, when_reviewed
from cases.sanctions.effects import demand_payment, lift, take_effect
from cases.sanctions.terms import Measure, Terms
from cases.service.serving import Served, paper
from disciplinary.determinations import events
from disciplinary.determinations.models import Determination


@paper("determination", "Notice of determination")
def notice(act: Act, matter: Determination, served: Served) -> None:
    facts = matter.facts
    if matter.state == "determination" and not clocks.latest(matter, WINDOW):
        act.record(events.DeterminationServed.of(matter, finding=facts.finding))
        clocks.start_stated(act, matter, WINDOW, served, facts.until, facts.made_on)


def _take_effect(act: Act, matter: Determination) -> None:
    facts = matter.facts
    demand_payment(act, matter, facts.due_by)
    reasons = facts.finding.reasons if facts.finding else ""
    take_effect(
        act,
        matter,
        Measure(
            what="Determination",
            rules=facts.rule,
            reasons=reasons,
            findings=facts.conduct,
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
    if matter.state == "final":
        _take_effect(act, matter)
