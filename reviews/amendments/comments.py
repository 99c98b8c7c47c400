"""A comment on a circular. Each is a case of its own, so that no firm sees another's (CBL P1.4, P1.7)."""

from datetime import date

from cases.access.readers import Reader
from cases.access.roles import APPLICANTS, CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.matters.linking import beside, link
from cases.matters.models import Matter
from cases.matters.moves import Beginning, Move
from cases.publications.announcing import reads_notices
from cases.refusals import Refusal

CITE = "P1.4, P1.7"


class AmendmentComment(Matter):
    KIND = PROCEDURE = "amendment_comment"
    TITLE = "Comment on an amendment"
    STATES = {
        "received": "The operator is to consider it.",
        "considered": "The operator has considered it.",
    }
    EDGES = {"considered": ("received",)}
    ENDINGS = ("considered",)
    BEFORE = {"received": Role.ENFORCEMENT}

    class Meta:
        proxy = True


class AmendmentCommentedOn(Beginning):
    says, opens = "Comment on the amendment: {name}", AmendmentComment
    shows = {"name": "Amendment", "comment": "Comment"}

    name: str
    comment: str


class AmendmentCommentConsidered(Move):
    says, to, pinned = "The comment was considered", "considered", True
    shows = {"response": "The operator's response"}

    response: str


def unconsidered(amendment: Matter, day: date) -> list[str]:
    """The cases of the comments that had not been considered by `day`."""
    comments = Matter.objects.filter(id__in=amendment.facts.links, kind=AmendmentComment.KIND).select_related("case")
    return sorted(c.case.reference for c in comments if not c.closed or c.case.local(c.trail[-1].at).date() > day)


def _circulated(venue_id: str) -> list[Matter]:
    """This reads past the cases' audiences, so it gives only what a circular has told every participant."""
    proposed = Matter.objects.filter(venue=venue_id, kind="amendment", state="proposed")
    return [found for found in proposed.select_related("case").order_by("opened_at") if found.facts.earliest]


def _any_open(reader: Reader, venue_id: str) -> bool:
    return reads_notices(reader, venue_id) and bool(_circulated(venue_id))


def _circulars(act: Act, _: None) -> fields.Options:
    if act.reader and not reads_notices(act.reader, act.venue.id):
        return []
    return [(amendment.case.reference, amendment.facts.name) for amendment in _circulated(act.venue.id)]


class CommentInput(fields.Input):
    party = fields.party("Firm")
    subject = fields.Option("Proposed amendment", _circulars)
    comment = fields.text("Comment", long=True)


@action(
    "Comment on a proposed amendment",
    on=AmendmentComment,
    opens=True,
    by=APPLICANTS,
    input=CommentInput,
    cite=CITE,
    offered=_any_open,
    filing=True,
    strikable=False,
)
def comment_on_amendment(act: Act, _: None, form: Form) -> None:
    """Comments are taken until the amendment is made. No other firm sees yours."""
    if not act.imported and (not form["party"].participant or form["party"].left_on):
        raise Refusal(f"Only a participant can comment ({CITE}).", field="party")
    closed = Refusal(f"That amendment was not open for comment on the day of this one ({CITE}).", field="subject")
    found = next((found for found in _circulated(act.venue.id) if found.case.reference == form["subject"]), None)
    if found is None:
        raise closed
    with beside(act, found.case_id) as other:
        # It may have been made while this waited for its lock.
        amendment = other.file.roots[0]
        if amendment.state != "proposed" or act.today < act.venue.day_of(amendment.opened_at):
            raise closed
        comment = act.open(AmendmentCommentedOn.about(form["party"], form, name=amendment.facts.name), AmendmentComment)
        link(act, comment, other, amendment)


class ResponseInput(fields.Input):
    response = fields.text("What the operator made of it", long=True, help="The firm can read this.")


@action(
    "Record that the comment was considered",
    on=AmendmentComment,
    by=CLERKS,
    input=ResponseInput,
    cite=CITE,
    states=("received",),
    strikable=False,
)
def consider_comment(act: Act, comment: AmendmentComment, form: Form) -> None:
    act.record(AmendmentCommentConsidered.of(comment, form))
