"""The register of decisions, limited by each committee's directions and open on application (CBL P9.5)."""

from collections.abc import Iterator

from cases.access.roles import APPLICANTS, CLERKS, SECRETARY, VENUE_WIDE, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.matters.models import Matter
from cases.names import distinctive_words, mentions
from cases.people.models import Person
from cases.publications.publishing import add_to_published
from cases.refusals import Refusal
from cases.reports.definition import Asking, Row, report
from reviews.decisions.events import RegisterAccessRuledOn, RegisterAppliedFor, SummaryCorrected
from reviews.decisions.models import SUBJECTS, RegisterAccess, Review, ReviewFacts
from rulebooks.wording import long_date

CITE = "P9.5"


class ApplicationInput(fields.Input):
    party = fields.party("Firm")
    purpose = fields.text("Why you want it", long=True, optional=True)


@action(
    "Apply to read the register of decisions",
    on=RegisterAccess,
    opens=True,
    by=APPLICANTS,
    input=ApplicationInput,
    cite=CITE,
    filing=True,
    strikable=False,
)
def apply_for_register(act: Act, _: None, form: Form) -> None:
    """It holds the Review Committees' decisions, as far as each committee allowed."""
    if not form["party"].participant or form["party"].left_on:
        raise Refusal(f"The register is open only to participants ({CITE}).", field="party")
    act.record(RegisterAppliedFor.about(form["party"], form))


class RulingInput(fields.Input):
    choice = fields.choice(
        "Ruling", {"grant": "Open the register to the firm", "refuse": "Refuse it, or end its access"}
    )
    reasons = fields.text("Reasons", long=True, optional=True, help="Needed to refuse.")


@action(
    "Rule on access to the register",
    on=RegisterAccess,
    by=CLERKS,
    input=RulingInput,
    cite=CITE,
    states=("applied", "granted"),
    prompts=lambda access: not access.closed,
)
def rule_on_register_access(act: Act, access: RegisterAccess, form: Form) -> None:
    if form["choice"] == "grant" and access.closed:
        raise Refusal("The firm has access already.", field="choice")
    if form["choice"] == "refuse" and not (form["reasons"] or act.imported):
        raise Refusal(
            f"The register is open to a participant that applies ({CITE}), so give reasons for refusing.",
            field="reasons",
        )
    act.record(RegisterAccessRuledOn.of(access, form))


def check_anonymous(act: Act, review: Review, text: str, field: str) -> None:
    """The firm's name is refused. Its first word, or the name of one of its people, may be innocent, so only warns."""
    party = review.party
    if mentions(text, party.name):
        raise Refusal(f"The text names the firm, though the direction is that it must not ({CITE}).", field=field)
    people = Person.objects.filter(roles__party=party).values_list("name", flat=True)
    for name in (*distinctive_words(party.name)[:1], *people):
        if mentions(text, name):
            act.warn(f"The text to be published has “{name}” in it, which could identify the firm ({CITE}).")


class CorrectionInput(fields.Input):
    words = fields.text("The correction", long=True, column="subject", help="It is published exactly as you type it.")


@action(
    "Add a correcting line to the register of decisions",
    on=Review,
    by=SECRETARY,
    input=CorrectionInput,
    cite=CITE,
    states=("decided",),
    unless=lambda review: (
        None if review.facts.summary else f"The committee directed that nothing be published ({CITE})."
    ),
    dated=False,
    strikable=False,
    group=Group.HOUSEKEEPING,
    briefing=lambda act, review: [("What the register says", _as_registered(review.facts))],
    confirm="The line is shown wherever the decision was published, and stays there.",
)
def correct_review_summary(act: Act, review: Review, form: Form) -> None:
    if review.facts.direction == "anonymous":
        check_anonymous(act, review, form["words"], "words")
    act.record(SummaryCorrected.of(review, form, on=act.today))
    add_to_published(act, review, f"Correction: {form['words']}")


def _as_registered(facts: ReviewFacts) -> str:
    return "\n".join([facts.summary, *(f"Correction, {long_date(day)}: {words}" for day, words in facts.corrections)])


@report(
    "Register of decisions",
    ("Decided", "Sort of decision", "Firm", "Decision"),
    by=VENUE_WIDE | {Role.REVIEWER, Role.EXECUTIVE, Role.RESPONDENT},
    needs=Review.KIND,
)
def decisions(asking: Asking) -> Iterator[Row]:
    """What each Review Committee directed may be published. A participant can read it after a written application."""
    granted = Matter.objects.filter(
        venue=asking.venue,
        kind=RegisterAccess.KIND,
        state="granted",
        party__in=asking.reader.parties,
        party__left_on=None,
    )
    if Role.RESPONDENT in asking.reader.roles[asking.venue.id] and not granted.exists():
        asking.note = (
            "This opens once the operator has granted your written application "
            f"({CITE}). Make one under “Apply or report”."
        )
        return
    # This reads past the cases' audiences, so it gives nothing but what the directions allow.
    decided = Matter.objects.filter(venue=asking.venue, kind=Review.KIND, state="decided").select_related("party")
    for review in sorted(decided, key=lambda found: found.trail[-1].at, reverse=True):
        if (facts := review.facts).direction != "none":
            yield (
                asking.venue.day_of(review.trail[-1].at),
                SUBJECTS[facts.subject],
                "Not named" if facts.direction == "anonymous" else review.party.name,
                _as_registered(facts),
            )
