"""The recommendation, the determination, and what becomes of it (CBL P9)."""

from cases.access.roles import CLERKS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.endings import wind_up
from cases.objections.actions import open_review
from cases.objections.models import WINDOW, Verdict, when_objected, when_reviewed
from cases.publications.publishing import publish
from cases.refusals import Refusal
from cases.sanctions.effects import demand_payment, lift, take_effect
from cases.sanctions.history import history
from cases.sanctions.inputs import TermsInput, terms_of
from cases.sanctions.terms import Measure, Terms
from cases.service.serving import Served, paper
from disciplinary.determinations import events
from disciplinary.determinations.models import FINDINGS, Determination, Finding

CITE = "P9"
EXECUTIVE = speaking_for(Role.EXECUTIVE)
REFERRED = ("referral",)
TWO_CHOICES = (
    "The committee has recommended. The Executive either determines accordingly, "
    f"or refers the matter to a Review Committee ({CITE})."
)
UNSERVED = (
    "The firm can read the determination once it is served. "
    "If it has had a draft report, it can see at once that one was made."
)
RIGHT = Standing("determination")


def _papers(act: Act, matter: Determination) -> list[tuple[str, object]]:
    return [*voting.before_ruling(act, matter), *history(act, matter)]


def _not_lesser(matter: Determination) -> str | None:
    if matter.facts.recommendation:
        return TWO_CHOICES
    return (
        f"It is significant, so the Compliance Committee must recommend first ({CITE})."
        if matter.facts.significant
        else None
    )


def _unrecommended(matter: Determination) -> str | None:
    return None if matter.facts.recommendation else f"The Compliance Committee has made no recommendation ({CITE})."


@action(
    "Pass it to the Compliance Committee",
    on=Determination,
    by=EXECUTIVE,
    input=fields.ReasonsInput,
    cite=CITE,
    states=REFERRED,
    unless=_not_lesser,
)
def pass_to_committee(act: Act, matter: Determination, form: Form) -> None:
    """The Executive must pass on a matter that it finds significant."""
    act.record(events.PassedToCommittee.of(matter, form))
    seat_body(act, matter, Role.COMMITTEE)


class ChoiceInput(fields.Input):
    choice = fields.choice("Finding", FINDINGS)
    reasons = fields.text("Reasons", long=True)


class FindingInput(ChoiceInput, TermsInput):
    pass


def _finding(act: Act, form: Form) -> Finding:
    finding = Finding(breach=form["choice"] == "breach", reasons=form["reasons"], terms=terms_of(act, form))
    if finding.terms.imposes_any and not finding.breach:
        raise Refusal(f"With no breach there can be no sanction ({CITE}).", field="amount")
    return finding


@action(
    "Enter the committee's recommendation",
    on=Determination,
    by=speaking_for(Role.COMMITTEE),
    input=FindingInput,
    cite=CITE,
    states=REFERRED,
    unless=lambda matter: None if matter.question() else f"It is not before the Compliance Committee ({CITE}).",
    ruling=True,
    initial=voting.as_voted,
    briefing=_papers,
    confirm="It goes to the Executive. The firm cannot read it.",
)
def recommend(act: Act, matter: Determination, form: Form) -> None:
    act.record(
        events.Recommended.of(matter, recommendation=_finding(act, form), **voting.carry(act, matter, form, CITE))
    )
    seat_body(act, matter, Role.EXECUTIVE)


class DatesInput(fields.Input):
    until = fields.day("Last day to object", optional=True, help="Needed if a breach is found.")
    on = fields.day("Last day to pay", optional=True, help="Needed if anything is to be paid. Interest runs after it.")


def _determine(act: Act, matter: Determination, finding: Finding, form: Form) -> None:
    if not finding.breach:
        act.record(events.MatterClosed.of(matter, reasons=finding.reasons))
        wind_up(act, matter, "no breach was found")
        return
    clocks.check_stated(act, WINDOW, form["until"])
    due_by = form["on"] if finding.terms.sums else None
    if finding.terms.sums:
        clocks.check_stated(act, "payment", due_by, "on")
    if due_by and form["until"] and due_by <= form["until"]:
        raise Refusal(f"The last day to pay must come after the last day to object ({CITE}).", field="on")
    facts = matter.facts
    event = events.Determined.of(
        matter,
        form,
        rule=facts.rule,
        conduct=facts.conduct,
        reasons=finding.reasons,
        terms=finding.terms,
        made_on=act.today,
        due_by=due_by,
    )
    act.record(with_letter(act, matter.party, event, "Notice of determination", ("Your right to object", RIGHT)))


class DeterminationInput(FindingInput, DatesInput):
    pass


@action(
    "Determine the matter",
    on=Determination,
    by=EXECUTIVE,
    input=DeterminationInput,
    cite=CITE,
    states=REFERRED,
    unless=_not_lesser,
    briefing=_papers,
    confirm=UNSERVED,
)
def determine(act: Act, matter: Determination, form: Form) -> None:
    """The Executive determines a lesser matter itself."""
    _determine(act, matter, _finding(act, form), form)


@action(
    "Determine as recommended",
    on=Determination,
    by=EXECUTIVE,
    input=DatesInput,
    cite=CITE,
    states=REFERRED,
    unless=_unrecommended,
    briefing=_papers,
    confirm=UNSERVED,
)
def adopt_recommendation(act: Act, matter: Determination, form: Form) -> None:
    if recommendation := matter.facts.recommendation:
        _determine(act, matter, recommendation, form)


@action(
    "Refer it to a Review Committee",
    on=Determination,
    by=EXECUTIVE,
    input=fields.ReasonsInput,
    cite="P9.2",
    states=REFERRED,
    unless=_unrecommended,
    briefing=_papers,
    confirm="The review opens as a linked case, in which the firm can read the recommendation and these reasons.",
)
def refer_to_review(act: Act, matter: Determination, form: Form) -> None:
    """The only course open to an Executive that does not accept the committee's recommendation."""
    act.record(
        events.SentForReview.of(matter, why="The Executive referred it to a Review Committee", grounds=form["reasons"])
    )
    open_review(act, matter, form["reasons"], referred=True)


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


def _unpublishable(matter: Determination) -> str | None:
    if matter.facts.review in FINDINGS:
        return "A Review Committee decided it, so only what that committee directs is published (P9.5)."
    return f"It has been published ({CITE})." if matter.facts.published else None


@action(
    "Publish the determination",
    on=Determination,
    by=CLERKS,
    cite=CITE,
    states=("final",),
    refusals=dict.fromkeys(
        ("determination", "review"),
        f"Nothing is published until the time to object has passed unused, or a Review Committee allows it ({CITE}).",
    ),
    unless=_unpublishable,
    dated=False,
    strikable=False,
    briefing=lambda act, matter: _public_lines(matter),
    confirm="It goes on the public register at once, and stays there.",
)
def publish_determination(act: Act, matter: Determination, form: Form) -> None:
    act.record(events.DeterminationPublished.of(matter))
    publish(act, matter, "Determination", _public_lines(matter))


def _public_lines(matter: Determination) -> list[tuple[str, object]]:
    facts = matter.facts
    return [
        ("Rule", facts.rule),
        ("The facts", facts.conduct),
        ("Determination", facts.finding),
        ("Final on", matter.final_on),
    ]
