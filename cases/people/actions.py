"""A party's counsel in one case."""

from django.conf import settings
from django.db.models import Q

from cases.access.roles import FILERS, OUTSIDERS, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.events import Appointed, Unseated
from cases.bodies.seating import member
from cases.log.events import Source
from cases.matters.models import Matter, Topic
from cases.people.invitations import invite
from cases.people.models import HeldRole, Party, Person, name_key
from cases.refusals import Refusal

CITE = "counsel"
COUNSEL = frozenset({Role.COUNSEL})


class CounselInput(fields.Input):
    name = fields.text("Counsel's name", column="people")
    email = fields.email("Counsel's e-mail address", help="An invitation goes there. It works once, for seven days.")
    eligible = fields.flag(
        "They are not a Board or panel member, an employee of the exchange, a material witness or a respondent"
    )


@action(
    "Add counsel",
    on=Matter,
    topic=Topic.COUNSEL,
    by=FILERS,
    input=CounselInput,
    cite=CITE,
    confirm="Once they join, counsel can read all that the party can read in this case, and can file for it.",
    dated=False,
    strikable=False,
    group=Group.PEOPLE,
)
def add_counsel(act: Act, matter: Matter, form: Form) -> None:
    """Counsel gets their own sign-in, for this case only. The party keeps its access, and no date moves."""
    if not (form["eligible"] or act.imported):
        raise Refusal(f"Confirm that this person may act as counsel{act.rulebook.citing(CITE)}.", field="eligible")
    address, key = form["email"].lower(), name_key(form["name"])
    same = Person.objects.filter(Q(key=key) | Q(email=address) if address else Q(key=key), venue=act.venue)
    inside = same.filter(Q(employee=True) | Q(roles__role__in=set(Role) - OUTSIDERS))
    named = Party.objects.filter(id__in=[root.party_id for root in act.file.roots], key=key)
    if inside.exists() or named.exists():
        raise Refusal(
            f"{form['name']} holds a role at the exchange or is a respondent, so "
            f"cannot act as counsel{act.rulebook.citing(CITE)}.",
            field="name",
        )
    if same.filter(id__in=[seat.person_id for seat in matter.seats(Role.COUNSEL)]).exists():
        raise Refusal("They are counsel in this case already. To invite them again, remove them first.", field="email")
    # A person of their own for each case, so that every case needs its own invitation.
    person = Person.objects.create(venue=act.venue, name=form["name"], email=address)
    HeldRole.objects.create(person=person, role=Role.COUNSEL)
    act.record(Appointed(matter=matter.id, role=Role.COUNSEL, members=(member(person),)))
    if address:
        act.journal.effects.append(lambda: invite(person, act.journal.now, case=matter.case_id))
        if act.source is Source.PARTY and not settings.EMAIL_HOST:
            act.warn("This site sends no e-mail. Ask the exchange's staff to pass the invitation to counsel.")


class RemovalInput(fields.Input):
    member = fields.Option("Counsel", voting.seated_options(lambda matter: COUNSEL), column="people")


@action(
    "Remove counsel",
    on=Matter,
    topic=Topic.COUNSEL,
    by=FILERS,
    input=RemovalInput,
    cite=CITE,
    unless=lambda matter: None if matter.seats(Role.COUNSEL) else "There is no counsel in this case.",
    confirm="Their access to this case ends at once.",
    dated=False,
    strikable=False,
    group=Group.PEOPLE,
)
def remove_counsel(act: Act, matter: Matter, form: Form) -> None:
    seat = voting.own_seat(act, matter, form, COUNSEL)
    act.record(
        Unseated(matter=matter.id, role=seat.role, person=seat.person_id, name=seat.name, readers=Audience.PARTIES)
    )
    seat.person.invitations.filter(used_at=None).delete()
