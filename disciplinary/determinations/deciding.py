"""The recommendation and the determination (CBL P9)."""

from cases.access.roles import SERVED, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.objections.actions import open_review
from cases.objections.models import WINDOW
from cases.refusals import Refusal
from cases.sanctions.history import with_history
from cases.sanctions.inputs import TermsInput, terms_of
from cases.sanctions.paying import how_to_pay
from cases.sanctions.terms import Terms
from disciplinary.determinations import clearing, events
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
    "If it has had a draft report, it is told at once that one was made. If there was no breach, it is told that."
)
NOTICE = "Notice of determination"
WHEN_TO_PAY = (
    "Nothing is due until the time to object has passed. "
    "If the last day to object moves, the last day to pay moves by as many days."
)
RIGHT = Standing("determination")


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
    if (finding.terms.imposes_any or finding.terms.customer_harm) and not finding.breach:
        raise Refusal(f"With no breach there can be no sanction ({CITE}).", field="amount")
    return finding


@voting.ruling(
    "Enter the committee's recommendation",
    on=Determination,
    by=speaking_for(Role.COMMITTEE),
    input=FindingInput,
    cite=CITE,
    states=REFERRED,
    unless=lambda matter: None if matter.question() else f"It is not before the Compliance Committee ({CITE}).",
    briefing=with_history,
    confirm="It goes to the Executive. The firm cannot read it.",
)
def recommend(act: Act, matter: Determination, form: Form) -> None:
    act.record(
        events.Recommended.of(matter, recommendation=_finding(act, form), **voting.carry(act, matter, form, CITE))
    )
    seat_body(act, matter, Role.EXECUTIVE)


class DatesInput(fields.Input):
    """What the notice needs besides the finding."""

    rule = fields.text("Rule", optional=True, help="If empty, the one under which the matter was opened.")
    facts = fields.text("The facts", long=True, optional=True, help="As found. The firm reads them in the notice.")
    until = fields.day("Last day to object", optional=True, lies="future", help="Needed if a breach is found.")
    on = fields.day(
        "Last day to pay",
        optional=True,
        lies="future",
        help="Needed if anything is to be paid. Interest runs after it.",
    )


def _check_dates(act: Act, finding: Finding, form: Form) -> None:
    if form["until"] and not (finding.breach or act.imported):
        raise Refusal("With no breach there is nothing to object to. Leave the day empty.", field="until")
    if form["on"] and not (finding.terms.sums or act.imported):
        raise Refusal("Nothing is to be paid. Give the amount, or leave the last day to pay empty.", field="on")
    if finding.breach:
        clocks.check_stated(act, WINDOW, form["until"])
    if finding.terms.sums:
        clocks.check_stated(act, "payment", form["on"], "on")
        if form["on"] and form["until"] and form["on"] <= form["until"]:
            raise Refusal(f"The last day to pay must come after the last day to object ({CITE}).", field="on")


def _determine(act: Act, matter: Determination, finding: Finding, form: Form) -> None:
    _check_dates(act, finding, form)
    if not finding.breach:
        clearing.close(act, matter, finding.reasons, tell=True, rule=form["rule"], facts=form["facts"])
        return
    if not (form["facts"] or act.imported):
        act.warn(f"The notice must give the facts ({CITE}). None are stated, so the firm will have only the reasons.")
    event = events.Determined.of(
        matter,
        form,
        rule=form["rule"] or matter.facts.rule,
        conduct=form["facts"],
        reasons=finding.reasons,
        terms=finding.terms,
        made_on=act.today,
        due_by=form["on"] if finding.terms.sums else None,
    )
    act.record(with_letter(act, matter.party, event, NOTICE, *closing_parts(act, finding.terms)))
    if matter.audience in SERVED:
        act.record(events.DeterminationAwaitsService.of(matter))


def closing_parts(act: Act, terms: Terms) -> list[tuple[str, object]]:
    owed = terms.owed
    return [("Your right to object", RIGHT), ("When to pay", WHEN_TO_PAY if owed else ""), how_to_pay(act, owed)]


def _as_opened(act: Act, matter: Determination) -> dict[str, str]:
    return {"rule": matter.facts.rule}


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
    initial=_as_opened,
    briefing=with_history,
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
    initial=_as_opened,
    briefing=with_history,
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
    briefing=with_history,
    confirm="The review opens as a linked case, in which the firm can read the recommendation and these reasons.",
)
def refer_to_review(act: Act, matter: Determination, form: Form) -> None:
    """The only course open to an Executive that does not accept the committee's recommendation."""
    act.record(
        events.SentForReview.of(matter, why="The Executive referred it to a Review Committee", grounds=form["reasons"])
    )
    open_review(act, matter, form["reasons"], referred=True)
