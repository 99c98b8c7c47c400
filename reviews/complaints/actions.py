"""A complaint about the operator or its staff, hidden from anyone that it names (CBL P13.2, P13.7)."""

from typing import Any

from django.db.models import Q

from cases.access.roles import APPLICANTS, CLERKS, VENUE_WIDE, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.events import Member, Unseated
from cases.documents.letters import with_letter
from cases.matters.models import BARRED
from cases.names import mentions
from cases.notifications.models import Mail
from cases.people.models import Person
from cases.people.register import insiders
from cases.refusals import Refusal
from reviews.complaints.events import FINDINGS, ComplaintAddedTo, ComplaintAnswered, ComplaintMade, ComplaintWithdrawn
from reviews.complaints.models import Complaint

CITE = "P13.2, P13.7"
STAFF = Q(employee=True) | Q(roles__role__in=VENUE_WIDE | {Role.OPERATIONS, Role.ADMINISTRATOR})


class StaffField(fields.PersonField):
    """Names alone, and only of staff: a firm learns no one's role, nor who sits on a committee."""

    def _people(self) -> Any:
        return super()._people() if self.act.imported else super()._people().filter(STAFF).distinct()

    def options(self) -> fields.Options:
        return [(str(person.id), person.name) for person in self._people()]


def _people_field() -> fields.AnyField:
    advice = (
        "They will not see it, or be told of it. Nor will staff whose full name you type. "
        "Attachments are not searched, so tick anyone named there."
    )
    each = StaffField(None, **fields.declared("Member of staff"))
    return fields.several("Staff that it is about", each, optional=True, help=advice)


def _named(act: Act, form: Form) -> list[Person]:
    """Those ticked or mentioned, who are not barred yet."""
    typed = f"{form.get('subject', '')}\n{form['statement']}\n{form['note']}"
    staff = insiders(act.venue).filter(STAFF).distinct()
    mentioned = [person for person in staff if mentions(typed, person.name)]
    barred = {seat.person_id for seat in act.file.seats if seat.active and seat.role == BARRED}
    named = [person for person in dict.fromkeys([*form["people"], *mentioned]) if person and person.id not in barred]
    if act.reader and any(person.id in act.reader.people for person in named):
        raise Refusal(f"This names you, so it must be hidden from you ({CITE}). Have a colleague enter it.")
    return named


def _members(people: list[Person]) -> tuple[Member, ...]:
    return tuple(Member(person=person.id, name=person.name) for person in people)


def _warn_if_unread(act: Act, complaint: Complaint) -> None:
    clerks = Person.objects.filter(venue=act.venue, roles__role__in=CLERKS)
    if complaint.seats(BARRED) and not clerks.exclude(id__in=[s.person_id for s in complaint.seats(BARRED)]).exists():
        act.warn(
            f"It names everyone who could deal with it ({CITE}), so it will wait until someone else is appointed. "
            "Write to the operator's management too."
        )


class ComplaintInput(fields.Input):
    party = fields.party("Firm")
    subject = fields.text("Subject")
    statement = fields.text("What happened", long=True)
    people = _people_field()


@action(
    "Complain about the operator or its staff",
    on=Complaint,
    opens=True,
    by=APPLICANTS,
    input=ComplaintInput,
    cite=CITE,
    filing=True,
    strikable=False,
)
def make_complaint(act: Act, _: None, form: Form) -> None:
    """It goes to Market Compliance, and is hidden from any member of staff that it names."""
    event = ComplaintMade.about(form["party"], form, named=_members(_named(act, form)))
    _warn_if_unread(act, act.open(event, Complaint))


class AdditionInput(fields.Input):
    statement = fields.text("What you want to add", long=True, optional=True)
    people = _people_field()


@action(
    "Add to the complaint, or name someone else",
    on=Complaint,
    by=APPLICANTS,
    input=AdditionInput,
    cite=CITE,
    filing=True,
    strikable=False,
    prompts=lambda complaint: False,
)
def add_to_complaint(act: Act, complaint: Complaint, form: Form) -> None:
    """Anyone newly named loses sight of the whole complaint at once, and for good."""
    named = _named(act, form)
    if not (named or form["statement"] or form["attachments"] or form["note"]):
        raise Refusal(f"Write or attach something, or name someone from whom it is not hidden yet ({CITE}).")
    act.record(ComplaintAddedTo.of(complaint, form, named=_members(named)))
    for seat in complaint.seats(Role.ENFORCEMENT):
        if seat.person_id in {person.id for person in named}:
            ended = {"role": seat.role, "person": seat.person_id, "name": seat.name, "readers": Audience.STAFF}
            act.record(Unseated(matter=complaint.id, **ended))
    addresses = [person.account.email for person in named if person.account]
    unsent = Mail.objects.filter(case_id=complaint.case_id, to__in=addresses).exclude(status=Mail.Status.SENT)

    def recall_mail() -> None:
        unsent.delete()

    act.journal.effects.append(recall_mail)
    _warn_if_unread(act, complaint)


class AnswerInput(fields.Input):
    choice = fields.choice("Finding", FINDINGS)
    answer = fields.text("Answer to the firm", long=True, help="What was found, and what will be done.")


@action(
    "Answer the complaint",
    on=Complaint,
    by=CLERKS,
    input=AnswerInput,
    cite=CITE,
    states=("received",),
    confirm="The firm can read the answer at once.",
)
def answer_complaint(act: Act, complaint: Complaint, form: Form) -> None:
    act.record(with_letter(act, complaint.party, ComplaintAnswered.of(complaint, form), "Answer to your complaint"))


@action(
    "Withdraw the complaint",
    on=Complaint,
    by=APPLICANTS,
    cite=CITE,
    states=("received",),
    filing=True,
    prompts=lambda complaint: False,
    confirm="The complaint ends. It stays hidden from those that it names.",
)
def withdraw_complaint(act: Act, complaint: Complaint, form: Form) -> None:
    act.record(ComplaintWithdrawn.of(complaint))
