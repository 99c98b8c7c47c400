"""Asking for review, and what the two sides put before the committee. The rest is in the modules imported here."""

from uuid import uuid4

from cases.access.roles import APPLICANTS, CLERKS, FILERS, SERVED, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate
from cases.documents.letters import with_letter
from cases.hearings.models import BodyHearing
from cases.log.events import Attached, Source
from cases.matters.endings import overtake
from cases.matters.models import KINDS
from cases.matters.reports import matters_of
from cases.objections.models import WINDOW, Reviewable, when_objected
from cases.refusals import Refusal
from cases.requests.models import LateFiling
from cases.service.serving import plain_paper
from reviews.decisions import convening as convening
from reviews.decisions import deciding as deciding
from reviews.decisions import events
from reviews.decisions import register as register
from reviews.decisions.models import BINDING, DISCIPLINE, STATEMENT, SUBJECTS, Review

CITE = "P1.6, P9.2"
PENDING = ("requested", "convened")
SIDES = {"party": "The firm", "staff": "The operator"}
plain_paper(STATEMENT, "The operator's statement")


class RequestInput(fields.Input):
    party = fields.party("Firm", help="Only the firm that the decision concerns may ask.")
    subject = fields.choice("Sort of decision", SUBJECTS, wrong="is not a rule whose decisions can be reviewed (P1.6)")
    decision = fields.text("The decision, with its date", long=True)
    facts = fields.text("Your grounds, with all the material facts", long=True)
    attachments = fields.uploads("The documents that you rely on", optional=True)


def _check_not_on_file(act: Act, form: Form) -> None:
    """A request that is not tied to its decision would let that decision become final meanwhile."""
    kinds = [name for name, kind in KINDS.items() if issubclass(kind, Reviewable)]
    served = [
        matter
        for matter in matters_of(act, [form["party"].id], *kinds)
        if isinstance(matter, Reviewable)
        and clocks.latest(matter, WINDOW)
        and matter.decision_for_review()[0] == form["subject"]
    ]
    for matter in served:
        if clocks.is_running(matter, WINDOW):
            raise Refusal(
                f"If this is about case {matter.file.case}, ask for review from "
                "that case's page, so that it waits (P9.4).",
                field="subject",
            )
    if served:
        act.warn(
            "This cannot change a decision that has a case here: a late request is made from that case's page (P9.4). "
            + BINDING
        )


@action(
    "Ask for review of a decision",
    on=Review,
    opens=True,
    by=APPLICANTS,
    input=RequestInput,
    cite="P1.6, P7.5, P9.4",
    filing=True,
    strikable=False,
    confirm="A Review Committee's decision is binding, and cannot be appealed.",
)
def request_review(act: Act, _: None, form: Form) -> None:
    """For a decision that has no case here. If it has one, ask from that case's page."""
    subject, source = form["subject"], act.origin
    if source is None and not act.imported:
        _check_not_on_file(act, form)
    event = events.ReviewRequested.about(
        form["party"],
        form,
        sort=SUBJECTS[subject],
        goes_to="Market Operations" if subject == "7.5" else "Market Compliance",
        grounds=form["facts"],
        meanwhile="Nothing is published." if subject == DISCIPLINE else "The decision stays in force.",
        referred=form.get("referred", False),
        proposed=source.sanctions_for_review() if isinstance(source, Reviewable) else None,
    )
    review = act.open(event, Review)
    given = (
        [d for d in source.file.documents if d.party_id == review.party_id and d.audience in SERVED] if source else []
    )
    filed = {document.digest for document in act.file.documents}
    if copies := [
        Attached(id=uuid4(), title=d.title, filename=d.filename, digest=d.digest, size=d.size)
        for d in given
        if d.digest not in filed
    ]:
        act.record(events.PapersCarriedOver.of(review, documents=tuple(copies)))
    if subject == "7.5":
        clocks.start(act, review, "dispute_review")


@when_objected(Reviewable)
def overtake_late_objection(act: Act, matter: Reviewable, grounds: str) -> None:
    """Allowing it later would ask for a second review."""
    overtake(act, matter.live(LateFiling), "a timely filing was entered")


class StatementInput(fields.Input):
    statement = fields.text("The operator's statement", long=True)


@action(
    "Respond for the operator",
    on=Review,
    by=CLERKS,
    input=StatementInput,
    cite=CITE,
    states=PENDING,
    prompts=lambda review: not review.facts.statement,
)
def respond_to_review(act: Act, review: Review, form: Form) -> None:
    """The firm and every member of the committee can read it at once. Serve it next."""
    act.record(with_letter(act, review.party, events.OperatorResponded.of(review, form), "The operator's statement"))


class DirectionInput(fields.Input):
    on = fields.day("Last day for the operator's submission", lies="future")
    until = fields.day("Last day for the firm's submission", lies="future")


@action(
    "Take written submissions",
    on=Review,
    by=speaking_for(Role.REVIEWER),
    input=DirectionInput,
    cite=CITE,
    states=("convened",),
    unless=lambda review: (
        "A hearing has a date, or submissions have been directed."
        if review.facts.on_papers or review.live(BodyHearing)
        else None
    ),
    group=Group.REQUEST,
)
def take_written_submissions(act: Act, review: Review, form: Form) -> None:
    """The committee may do this in place of a hearing."""
    act.record(events.WrittenSubmissionsTaken.of(review))
    for field, period in (("on", "staff_submission"), ("until", "party_submission")):
        clocks.check_stated(act, period, form[field], field)
        clocks.start(act, review, period, until=form[field], why=f"The Review Committee set this date ({CITE}).")


class SideInput(fields.Input):
    choice = fields.choice("For which side", SIDES, only="staff")


def _side(act: Act, form: Form) -> str:
    return "party" if act.source is Source.PARTY else str(form["choice"])


class SubmissionInput(SideInput):
    submission = fields.text("Submission", long=True)


@action(
    "Make a written submission",
    on=Review,
    by=FILERS,
    input=SubmissionInput,
    cite=CITE,
    states=("convened",),
    unless=lambda review: None if review.facts.on_papers else "The committee has not asked for written submissions.",
    answers=("party_submission",),
    filing=True,
    confirm="The other side and every member of the committee can read it at once.",
)
def file_submission(act: Act, review: Review, form: Form) -> None:
    side = _side(act, form)
    period = f"{side}_submission"
    vacate(act, review, [period])
    late = clocks.warn_late(
        act, review, period, "It is kept, and the committee decides whether to consider it.", by_party=side == "party"
    )
    act.record(events.ReviewSubmissionMade.of(review, form, side=SIDES[side].lower(), late=late))
    clocks.meet(act, review, period)


def _settled(review: Review) -> str | None:
    return "Both sides have agreed an outcome already." if review.facts.agreed else None


class OutcomeInput(SideInput):
    outcome = fields.text("The outcome that you propose", long=True, column="subject")


@action(
    "Propose an outcome",
    on=Review,
    by=FILERS,
    input=OutcomeInput,
    cite=CITE,
    states=PENDING,
    unless=_settled,
    filing=True,
    group=Group.REQUEST,
)
def propose_outcome(act: Act, review: Review, form: Form) -> None:
    """The committee learns of it only if the other side accepts. It replaces any earlier proposal."""
    act.record(events.OutcomeProposed.of(review, form, offered_by=SIDES[_side(act, form)].lower()))


def _own_proposal(review: Review, side: str) -> str | None:
    by = review.facts.offered_by
    return f"It was proposed by {by}, so it is for the other side to accept." if SIDES[side].lower() == by else None


@action(
    "Accept the proposed outcome",
    on=Review,
    by=FILERS,
    input=SideInput,
    cite=CITE,
    states=PENDING,
    unless=lambda review: _settled(review) or (None if review.facts.outcome else "No outcome has been proposed."),
    not_now=lambda act, review: _own_proposal(review, "party") if act.source is Source.PARTY else None,
    briefing=lambda act, review: [(f"Proposed by {review.facts.offered_by}", review.facts.outcome)],
    filing=True,
    confirm="It goes to the committee, which must hear both sides before it rejects it.",
    group=Group.REQUEST,
)
def accept_outcome(act: Act, review: Review, form: Form) -> None:
    if reason := _own_proposal(review, _side(act, form)):
        raise Refusal(reason, field="choice")
    act.record(events.OutcomeAgreed.of(review, outcome=review.facts.outcome, hearings_before=review.hearings_held))
