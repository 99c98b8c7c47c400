"""The committee's binding decision, and its effect on the case under review (CBL P9.2, P9.5)."""

from cases.access.roles import FILERS, SECRETARY, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.hearings.models import BodyHearing
from cases.log.events import Source, readable
from cases.matters.endings import wind_up
from cases.matters.linking import beside
from cases.matters.models import Matter
from cases.objections.models import Reviewable, Verdict, when_reviewed
from cases.publications.publishing import publish
from cases.refusals import Refusal
from cases.sanctions.history import party_history
from cases.sanctions.inputs import TermsInput, as_typed, terms_of
from cases.sanctions.models import Restraint
from cases.sanctions.paying import how_to_pay
from cases.sanctions.terms import RESTRAINTS, Terms
from cases.service.serving import plain_paper, presume_served
from reviews.decisions.events import RESULT, ReviewCarriedOut, ReviewDecided, ReviewWithdrawn
from reviews.decisions.models import (
    BINDING,
    DIRECTIONS,
    DISCIPLINE,
    DISPUTE,
    OUTCOMES,
    SIZE,
    STATEMENT,
    SUBJECTS,
    Review,
)
from reviews.decisions.register import check_anonymous

CITE = "P1.6, P9.2, P9.5"
DECISION = plain_paper("review_decision", "The Review Committee's decision")
# A docket gives every review one of the three general outcomes.
AS_FINDING = {"confirm": "breach", "modify": "breach", "vacate": "none"}
NONE_LEFT = "No suspension or limit is in force under the decision that was reviewed."
AGREED = {"adopted": "Adopted", "rejected": "Rejected"}


def _tell_source(act: Act, review: Review, verdict: Verdict) -> str:
    """Carries the verdict out in the case under review, and says where that leaves its restraints."""
    source = Matter.objects.filter(id__in=review.facts.links[:1]).first()
    if isinstance(source, Reviewable):
        with beside(act, source.case_id) as there:
            source = there.file.matter(source.id, Reviewable)
            when_reviewed.run(there, source, verdict)
            return NONE_LEFT if source.is_spent else "\n".join(found.status() for found in source.live(Restraint))
    if verdict.terms and verdict.terms.imposes_any:
        act.warn(
            "The decision under review has no case here, so this site will not collect or enforce these sanctions. "
            "Carry them out where that decision is kept (P9.2)."
        )
    return ""


class OutcomeInput(fields.Input):
    choice = fields.Option(
        "Decision",
        lambda act, review: ({**OUTCOMES, **review.question()} if act.imported else review.question()).items(),
        radios=True,
    )
    as_agreed = fields.choice("The outcome that both sides agreed", AGREED, optional=True, none="None was agreed")
    reasons = fields.text("Reasons", long=True)
    replacement = fields.text(
        "If it is modified or replaced, what now applies",
        long=True,
        optional=True,
        column="subject",
        help="Words change no suspension. Give that below, as a sanction.",
    )


class PublicationInput(fields.Input):
    pay_by = fields.day(
        "Last day to pay", optional=True, column="until", lies="future", help="Needed if anything is to be paid."
    )
    direction = fields.choice("What may be published", DIRECTIONS)
    summary = fields.text("The text that may be published", long=True, optional=True)


class DecisionInput(OutcomeInput, TermsInput, PublicationInput):
    pass


def _unheard(review: Review) -> str | None:
    held = review.hearings_held
    if review.live(BodyHearing) or not (held or review.facts.on_papers):
        return "The committee must first hold its hearing, or take written submissions instead (P9.2)."
    running = [d.due for d in review.file.deadlines if d.is_open and d.name.endswith("_submission") and not held]
    return f"Written submissions can still be made, until {readable(max(running))} (P9.2)." if running else None


def _unready(act: Act, review: Review) -> str | None:
    if len(review.seats(Role.REVIEWER)) < SIZE:
        return "A seat is empty, and all three members must vote (P1.6). The Secretary must fill it first."
    if act.imported:
        return None
    if review.lacks_statement:
        return "The operator has not given its statement, and the committee must have both sides' papers (P1.6, P9.2)."
    return None if review.facts.agreed else _unheard(review)


def _votes_awaited(act: Act, review: Review) -> str | None:
    """The Secretary can enter the rest from the minutes."""
    silent = any(seat.person_id not in review.facts.votes for seat in review.seats(Role.REVIEWER))
    return "Every member must vote first (P1.6)." if silent and not act.roles(review) & SECRETARY else None


def _check_agreed(act: Act, review: Review, form: Form) -> None:
    facts = review.facts
    if act.imported:
        return
    if facts.agreed != bool(form["as_agreed"]):
        raise Refusal(
            "Say whether the agreed outcome is adopted." if facts.agreed else "No outcome was agreed.",
            field="as_agreed",
        )
    if form["as_agreed"] == "rejected" and (reason := _cannot_reject(review)):
        raise Refusal(reason, field="as_agreed")


def _cannot_reject(review: Review) -> str | None:
    if review.hearings_held <= review.facts.hearings_before:
        return "Before it rejects an outcome that both sides agreed, the committee must hear them (P9.2)."
    return _unheard(review)


def _as_it_stands(act: Act, review: Review) -> dict[str, object]:
    """Until both sides have been heard on an outcome that they agreed, the committee can only adopt it."""
    facts = review.facts
    adopted = {"as_agreed": "adopted"} if facts.agreed and _cannot_reject(review) else {}
    return voting.as_voted(act, review) | (as_typed(facts.proposed) if facts.proposed else {}) | adopted


def _sanctions(act: Act, review: Review, form: Form, choice: str) -> Terms | None:
    terms, proposed = terms_of(act, form), review.facts.proposed
    if form["pay_by"] and not (terms.sums or act.imported):
        raise Refusal("Nothing is to be paid. Give the amount, or leave the last day to pay empty.", field="pay_by")
    if choice == "breach":
        if act.imported and proposed and form["amount"] is None:
            return proposed
        if terms.sums and not act.imported:
            clocks.check_stated(act, "payment", form["pay_by"], "pay_by")
        if form["replacement"] and terms == proposed and not act.imported:
            raise Refusal(
                "The sanctions below are those under review, and words alone do not change them. "
                "Change the sanctions, or move these words to the reasons.",
                field="replacement",
            )
        return terms
    penal = terms.sums or terms.customer_harm or any(sanction.kind not in RESTRAINTS for sanction in terms.sanctions)
    if penal or (terms.imposes_any and (choice == "none" or review.facts.subject == DISPUTE)):
        raise Refusal(
            "A fine or other sanction needs a breach, found on a disciplinary review (P9.2).",
            field="amount" if terms.sums else "sanctions",
        )
    if choice == "confirm" and (terms.imposes_any or (form["replacement"] and not act.imported)):
        raise Refusal(
            "Confirming leaves the decision as it is. To change its terms, modify it.",
            field="sanctions" if terms.imposes_any else "replacement",
        )
    if choice == "none" and form["replacement"] and not act.imported:
        raise Refusal("With no breach, nothing applies in the determination's place (P9.2).", field="replacement")
    if choice in ("modify", "vacate") and not (form["replacement"] or terms.sanctions or act.imported):
        raise Refusal("Say what now applies in place of the decision (P1.6).", field="replacement")
    return terms if terms.imposes_any else None


def _check_direction(act: Act, review: Review, direction: str, summary: str) -> None:
    if direction != "none" and not summary:
        raise Refusal("Give the text that may be published (P9.5).", field="summary")
    if direction == "none" and summary:
        raise Refusal("The direction is that nothing is published. Change it, or take this text out.", field="summary")
    if direction == "anonymous":
        check_anonymous(act, review, summary, "summary")


@voting.ruling(
    "Enter the committee's decision",
    on=Review,
    by=SECRETARY | {Role.REVIEWER},
    input=DecisionInput,
    cite=CITE,
    states=("convened",),
    refusals={"requested": "The Review Committee has not been convened (P1.6).", "decided": BINDING},
    not_now=_unready,
    idle=_votes_awaited,
    meets=("dispute_review",),
    strikable=False,
    initial=_as_it_stands,
    briefing=lambda act, review: [
        *voting.before_ruling(act, review),
        *(party_history(act, review) if review.facts.subject == DISCIPLINE else ()),
    ],
    confirm="It is binding, takes effect on the case under review at once, and cannot be appealed.",
)
def decide_review(act: Act, review: Review, form: Form) -> None:
    """All three members must have voted, and two must agree.

    To change a suspension or restriction, give it below as a sanction, with its whole length: time served counts.
    """
    given: str = form["choice"]
    choice = AS_FINDING.get(given, given) if review.facts.subject == DISCIPLINE else given
    _check_agreed(act, review, form)
    terms, direction = _sanctions(act, review, form, choice), form["direction"] or "none"
    _check_direction(act, review, direction, form["summary"])
    if any(name == STATEMENT for name, _ in review.facts.to_serve) and not act.imported:
        act.warn(
            "The operator's statement has not been served on the firm, which can read it only in the portal (P9.2)."
        )
    carried = voting.carry(act, review, form, "P1.6", choice, all_vote=True)
    owed = terms.owed if terms else None
    verdict = Verdict(
        choice=choice,
        reference=act.file.case.reference,
        reasons=form["reasons"],
        terms=terms,
        replacement=form["replacement"],
        pay_by=form["pay_by"] or (act.today if owed else None),
    )
    result = _tell_source(act, review, verdict)
    event = ReviewDecided.of(
        review,
        form,
        choice=choice,
        terms=terms,
        as_agreed=AGREED.get(form["as_agreed"], ""),
        direction=direction,
        **carried,
    )
    source = Matter.objects.filter(id__in=review.facts.links[:1]).select_related("case").first()
    parts = (
        (RESULT, result),
        ("The decision under review", review.to_be_heard()),
        ("What follows", Standing("review_decision")),
        how_to_pay(act, owed, source.case if source else None),
    )
    act.record(with_letter(act, review.party, event, "Decision of the Review Committee", *parts))
    if result:
        act.record(ReviewCarriedOut.of(review, result=result))
    if act.imported:
        presume_served(act, review, DECISION)
    clocks.meet(act, review, "dispute_review")
    wind_up(act, review, "the committee has decided")
    if direction == "public":
        lines = [("Sort", SUBJECTS[review.facts.subject]), ("Decision", form["summary"])]
        publish(act, review, "Decision of a Review Committee", lines)


@action(
    "Withdraw the review",
    on=Review,
    by=FILERS,
    cite=CITE,
    states=("requested", "convened"),
    refusals={"decided": BINDING},
    not_now=lambda act, review: (
        "The operator referred this matter, so only the operator can withdraw it (P9.2)."
        if review.facts.referred and act.source is Source.PARTY
        else None
    ),
    filing=True,
    strikable=False,
    prompts=lambda review: False,
    confirm="The decision under review stands, and cannot be objected to again. A referral goes back to the Executive.",
)
def withdraw_review(act: Act, review: Review, form: Form) -> None:
    act.record(ReviewWithdrawn.of(review))
    wind_up(act, review, "the review was withdrawn")
    _tell_source(act, review, Verdict(reference=act.file.case.reference))
