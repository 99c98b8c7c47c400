"""A party's counsel in one case."""

from collections.abc import Iterable
from datetime import datetime

from django.conf import settings
from django.db.models import Q, prefetch_related_objects

from cases.access.roles import CLERKS, FILERS, OUTSIDERS, SERVED, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.events import Appointed, Unseated
from cases.bodies.seating import member
from cases.log.events import Source
from cases.matters.linking import beside
from cases.matters.models import Matter, Seat, Topic
from cases.names import fold
from cases.people.events import CounselInvited
from cases.people.invitations import OUTSIDE_TERMS, invite, progress, withdraw
from cases.people.models import HeldRole, Person
from cases.refusals import Refusal
from rulebooks.wording import listed

CITE = "counsel"
COUNSEL = frozenset({Role.COUNSEL})
# The party decides who acts for it, and staff enter what it sent on paper. Counsel can only withdraw.
APPOINTERS = CLERKS | {Role.RESPONDENT}


def _people(matter: Matter) -> list[Person]:
    seated = [seat.person_id for seat in matter.seats(Role.COUNSEL)]
    return list(Person.objects.filter(id__in=seated)) if seated else []


def counsel_of(matter: Matter, now: datetime) -> list[str]:
    """As the party and staff see them: "Lee Lawyerly (lee@law.example: joined)"."""
    people = _people(matter)
    prefetch_related_objects([person for person in people if not person.account_id], "invitations")
    return [f"{person} ({person.email or 'no e-mail address'}: {progress(person, now).lower()})" for person in people]


def _check_eligible(act: Act, name: str, address: str, others: list[Person]) -> None:
    inside = Person.objects.filter(Q(employee=True) | Q(roles__role__in=set(Role) - OUTSIDERS), venue=act.venue)

    def is_among(people: Iterable[Person]) -> bool:
        return any(fold(p.name) == fold(name) != "" or p.email == address != "" for p in people)

    # A refusal must not tell one respondent who the others are.
    respondents = [root.party for root in act.file.roots if act.sees(root)]
    if is_among(inside.only("name", "email")) or any(fold(party.name) == fold(name) for party in respondents):
        raise Refusal(
            f"{name} holds a role at the exchange or is a respondent, so "
            f"cannot act as counsel{act.rulebook.citing(CITE)}.",
            field="name",
        )
    if is_among(others):
        raise Refusal(
            "They are counsel in this case already. If they have not joined, invite them again.", field="email"
        )


def _invite(act: Act, matter: Matter, person: Person) -> None:
    act.record(CounselInvited(matter=matter.id, name=person.name, email=person.email))
    sender = act.reader.account if act.reader else None
    act.journal.effects.append(lambda: invite(person, act.journal.now, case=matter.case_id, by=sender))
    if act.source is Source.PARTY and not settings.EMAIL_HOST:
        act.warn("This site sends no e-mail. Ask the exchange's staff to pass the invitation to counsel.")


class CounselInput(fields.Input):
    name = fields.text("Counsel's name", column="people")
    email = fields.email("Counsel's e-mail address", help=f"An invitation goes there. It {OUTSIDE_TERMS}.")
    eligible = fields.flag(
        "They are not a Board or panel member, an employee of the exchange, a material witness or a respondent"
    )


@action(
    "Add counsel",
    on=Matter,
    topic=Topic.COUNSEL,
    by=APPOINTERS,
    input=CounselInput,
    cite=CITE,
    confirm="Once they join, counsel can read all that the party can read in this case, and can file for it.",
    dated=False,
    strikable=False,
    group=Group.PEOPLE,
)
def add_counsel(act: Act, matter: Matter, form: Form) -> None:
    """Counsel gets their own sign-in, for this case and any that it leads to. The party keeps its access, and no
    date moves."""
    if not (form["eligible"] or act.imported):
        raise Refusal(f"Confirm that this person may act as counsel{act.rulebook.citing(CITE)}.", field="eligible")
    address = form["email"].lower()
    _check_eligible(act, form["name"], address, _people(matter))
    # A person of their own for each case, so that every case needs its own invitation.
    person = Person.objects.create(venue=act.venue, name=form["name"], email=address)
    HeldRole.objects.create(person=person, role=Role.COUNSEL)
    act.record(Appointed(matter=matter.id, role=Role.COUNSEL, members=(member(person),)))
    if address:
        _invite(act, matter, person)


def _not_joined(act: Act, matter: Matter) -> fields.Options:
    return [(str(person.id), person.name) for person in _people(matter) if not person.account_id]


class InvitationInput(fields.Input):
    member = fields.Option("Counsel", _not_joined, column="people")
    email = fields.email("A new e-mail address", optional=True, help="Leave it empty to use the same address.")


@action(
    "Invite counsel again",
    on=Matter,
    topic=Topic.COUNSEL,
    by=APPOINTERS,
    input=InvitationInput,
    cite=CITE,
    not_now=lambda act, matter: None if _not_joined(act, matter) else "No counsel in this case is yet to join.",
    briefing=lambda act, matter: [("Counsel", line) for line in counsel_of(matter, act.journal.now)],
    confirm="The earlier link stops working.",
    dated=False,
    strikable=False,
    group=Group.PEOPLE,
)
def invite_counsel_again(act: Act, matter: Matter, form: Form) -> None:
    """Use this if the invitation did not arrive, has expired or went to the wrong address."""
    person = voting.own_seat(act, matter, form, COUNSEL).person
    person.email = form["email"].lower() or person.email
    if not person.email:
        raise Refusal(f"{person} has no e-mail address yet. Give one.", field="email")
    _check_eligible(act, person.name, person.email, [other for other in _people(matter) if other != person])
    act.journal.effects.append(lambda: person.save(update_fields=["email"]))
    _invite(act, matter, person)


def _removable(act: Act, matter: Matter) -> fields.Options:
    seats = matter.seats(Role.COUNSEL)
    if act.reader and not act.roles(matter) & APPOINTERS:
        seats = [seat for seat in seats if seat.person_id in act.reader.people]
    return [(str(seat.person_id), seat.name) for seat in seats]


class RemovalInput(fields.Input):
    member = fields.Option("Counsel", _removable, column="people")


def _unseat(act: Act, matter: Matter, seat: Seat, readers: Audience) -> None:
    act.record(Unseated(matter=matter.id, role=seat.role, person=seat.person_id, name=seat.name, readers=readers))


@action(
    "Remove counsel",
    on=Matter,
    topic=Topic.COUNSEL,
    by=FILERS,
    input=RemovalInput,
    cite=CITE,
    unless=lambda matter: None if matter.seats(Role.COUNSEL) else "There is no counsel in this case.",
    confirm="Their access ends at once, to this case and to any other that the same appointment covers.",
    dated=False,
    strikable=False,
    group=Group.PEOPLE,
)
def remove_counsel(act: Act, matter: Matter, form: Form) -> None:
    """The party decides who acts for it. Counsel can withdraw, and cannot remove anyone else."""
    seat, also = voting.own_seat(act, matter, form, COUNSEL), []
    _unseat(act, matter, seat, Audience.PARTIES)
    # Counsel follows its party into linked cases, even one that the party has not been served with yet.
    carried = Seat.objects.filter(person=seat.person_id, role=Role.COUNSEL, active=True).exclude(case=matter.case_id)
    for case in sorted(set(carried.values_list("case", flat=True))):
        with beside(act, case) as other:
            for root in (root for root in other.file.roots if root.party_id == matter.party_id):
                also += [other.file.case.reference] if other.sees(root) else []
                _unseat(other, root, seat, Audience.PARTIES if root.audience in SERVED else Audience.STAFF)
    if also:
        act.warn(
            f"{seat.name} will also cease to act in case {listed(also)}. To keep them there, add them there again."
        )
    act.journal.effects.append(lambda: withdraw(seat.person.invitations.all()))
