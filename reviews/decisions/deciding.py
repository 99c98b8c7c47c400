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
from cases.matters.secrecy import names
from cases.objections.models import Reviewable, Verdict, when_reviewed
from cases.publications.publishing import publish
from cases.refusals import Refusal
from cases.sanctions.history import party_history
from cases.sanctions.inputs import TermsInput, as_typed, terms_of
from cases.sanctions.terms import Terms
from cases.service.serving import plain_paper, presume_served
from reviews.decisions.events import ReviewDecided, ReviewWithdrawn
from reviews.decisions.models import BINDING, DIRECTIONS, DISCIPLINE, OUTCOMES, SIZE, SUBJECTS, Review

CITE = "P1.6, P9.2, P9.5"
DECISION = plain_paper("review_decision", "The Review Committee's decision")
# A docket gives every review one of the three general outcomes.
AS_FINDING = {"confirm": "breach", "modify": "breach", "vacate": "none"}
AGREED = {"adopted": "Adopted", "rejected": "Rejected"}


def _tell_source(act: Act, review: Review, verdict: Verdict) -> None:
    source = Matter.objects.filter(id__in=review.facts.links[:1]).first()
    if isinstance(source, Reviewable):
        with beside(act, source.case_id) as there:
            when_reviewed.run(there, there.file.matter(source.id, Reviewable), verdict)
    elif verdict.terms and verdict.terms.imposes_any:
        act.warn(
            "The decision under review has no case here, so this site will not collect or enforce these sanctions. "
            "Carry them out where that decision is kept (P9.2)."
        )


class OutcomeInput(fields.Input):
    choice = fields.Option(
        "Decision",
        lambda act, review: ({**OUTCOMES, **review.question()} if act.imported else review.question()).items(),
        radios=True,
    )
    as_agreed = fields.choice("The outcome that both sides agreed", AGREED, optional=True, none="None was agreed")
    reasons = fields.text("Reasons", long=True)
    replacement = fields.text(
        "If it is modified or replaced, what now applies", long=True, optional=True, column="subject"
    )


class PublicationInput(fields.Input):
    pay_by = fields.day("Last day to pay", optional=True, column="until", help="Needed if anything is to be paid.")
    direction = fields.choice("What may be published", DIRECTIONS)
    summary = fields.text("The text that may be published", long=True, optional=True)


class DecisionInput(OutcomeInput, TermsInput, PublicationInput):
    pass


def _check_ready(act: Act, review: Review, form: Form) -> None:
    facts = review.facts
    if len(review.seats(Role.REVIEWER)) < SIZE:
        raise Refusal("A seat is empty, and all three members must vote (P1.6). The Secretary must fill it first.")
    if act.imported:
        return
    if facts.agreed != bool(form["as_agreed"]):
        raise Refusal(
            "Say whether the agreed outcome is adopted." if facts.agreed else "No outcome was agreed.",
            field="as_agreed",
        )
    if form["as_agreed"] == "adopted":
        return
    held = review.hearings_held
    if facts.agreed and held <= facts.hearings_before:
        raise Refusal(
            "Before it rejects an outcome that both sides agreed, the committee must hear them (P9.2).",
            field="as_agreed",
        )
    if review.live(BodyHearing) or not (held or facts.on_papers):
        raise Refusal("The committee must first hold its hearing, or take written submissions instead (P9.2).")
    if running := [d.due for d in act.file.deadlines if d.is_open and d.name.endswith("_submission") and not held]:
        raise Refusal(f"Written submissions can still be made, until {readable(max(running))} (P9.2).")


def _sanctions(act: Act, review: Review, form: Form, choice: str) -> Terms | None:
    terms, proposed = terms_of(act, form), review.facts.proposed
    if choice == "breach":
        if act.imported and proposed and form["amount"] is None:
            return proposed
        if terms.sums and not act.imported:
            clocks.check_stated(act, "payment", form["pay_by"], "pay_by")
        return terms
    if terms.sums or (choice == "none" and terms.imposes_any):
        raise Refusal("A fine or other sanction needs a breach, found on a disciplinary review (P9.2).", field="amount")
    if choice == "confirm" and terms.imposes_any:
        raise Refusal("Confirming leaves the decision as it is. To change its terms, modify it.", field="sanctions")
    if choice in ("modify", "vacate") and not (form["replacement"] or act.imported):
        raise Refusal("Say what now applies in place of the decision (P1.6).", field="replacement")
    return terms if terms.imposes_any else None


def _check_direction(review: Review, direction: str, summary: str) -> None:
    if direction != "none" and not summary:
        raise Refusal("Give the text that may be published (P9.5).", field="summary")
    if direction == "anonymous" and names(review.party.name, summary):
        raise Refusal("The text names the firm, though the direction is that it must not (P9.5).", field="summary")


@voting.ruling(
    "Enter the committee's decision",
    on=Review,
    by=SECRETARY | {Role.REVIEWER},
    input=DecisionInput,
    cite=CITE,
    states=("convened",),
    refusals={"requested": "The Review Committee has not been convened (P1.6).", "decided": BINDING},
    meets=("dispute_review",),
    strikable=False,
    initial=lambda act, review: (
        voting.as_voted(act, review) | (as_typed(review.facts.proposed) if review.facts.proposed else {})
    ),
    briefing=lambda act, review: [
        *voting.before_ruling(act, review),
        *(party_history(act, review) if review.facts.subject == DISCIPLINE else ()),
    ],
    confirm="It is binding, takes effect on the case under review at once, and cannot be appealed.",
)
def decide_review(act: Act, review: Review, form: Form) -> None:
    """All three members must have voted, and two must agree. To keep or change a restriction, give it as a sanction."""
    given: str = form["choice"]
    choice = AS_FINDING.get(given, given) if review.facts.subject == DISCIPLINE else given
    _check_ready(act, review, form)
    terms, direction = _sanctions(act, review, form, choice), form["direction"] or "none"
    _check_direction(review, direction, form["summary"])
    carried = voting.carry(act, review, form, "P1.6", choice, all_vote=True)
    published = {"direction": direction, "summary": form["summary"] if direction != "none" else ""}
    event = ReviewDecided.of(
        review, form, choice=choice, terms=terms, as_agreed=AGREED.get(form["as_agreed"], ""), **published, **carried
    )
    parts = ("The decision under review", review.to_be_heard()), ("What follows", Standing("review_decision"))
    act.record(with_letter(act, review.party, event, "Decision of the Review Committee", *parts))
    if act.imported:
        presume_served(act, review, DECISION)
    clocks.meet(act, review, "dispute_review")
    wind_up(act, review, "the committee has decided")
    if direction == "public":
        publish(
            act,
            review,
            "Decision of a Review Committee",
            [("Sort", SUBJECTS[review.facts.subject]), ("Decision", form["summary"])],
        )
    pay_by = form["pay_by"] or (act.today if terms and terms.sums else None)
    _tell_source(
        act,
        review,
        Verdict(
            choice=choice,
            reference=act.file.case.reference,
            reasons=form["reasons"],
            terms=terms,
            replacement=form["replacement"],
            pay_by=pay_by,
        ),
    )


@action(
    "Withdraw the review",
    on=Review,
    by=FILERS,
    cite=CITE,
    states=("requested", "convened"),
    refusals={"decided": BINDING},
    filing=True,
    strikable=False,
    prompts=lambda review: False,
    confirm="The decision under review stands, and cannot be objected to again. A referral goes back to the Executive.",
)
def withdraw_review(act: Act, review: Review, form: Form) -> None:
    if review.facts.referred and act.source is Source.PARTY:
        raise Refusal("The operator referred this matter, so only the operator can withdraw it (P9.2).")
    act.record(ReviewWithdrawn.of(review))
    wind_up(act, review, "the review was withdrawn")
    _tell_source(act, review, Verdict(reference=act.file.case.reference))
