"""Seating, declarations, recusals and challenges, for any body."""

from uuid import UUID, uuid4

from cases.access.roles import BODY_NAMES, CHAIRS, CLERKS, DECIDERS, FILERS, SECRETARY, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import minutes as minutes
from cases.bodies import voting
from cases.bodies.events import Appointed, Member, Recused, Unseated
from cases.bodies.seating import member, unseated_members
from cases.matters.endings import overtake
from cases.matters.models import BARRED, Matter, Seat, Topic
from cases.people.models import Person
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from cases.requests.events import RequestMade
from cases.requests.models import Challenge
from cases.requests.rulings import about_the_user, grant
from cases.sanctions.history import with_history

CITE = voting.CITE
STANDING = (Role.COMMITTEE, Role.EXECUTIVE, Role.BOARD)
DECIDING = voting.seated_options(lambda matter: DECIDERS)


def _no_one_sits(matter: Matter) -> str | None:
    return None if any(matter.seats(role) for role in DECIDERS) else "No one has been seated to decide this matter."


class OfficerInput(fields.Input):
    officer = fields.person("Case officer", Role.ENFORCEMENT, column="people")


def _no_officer_free(act: Act, matter: Matter) -> str | None:
    taken = {seat.person_id for seat in act.file.seats if seat.role in (BARRED, *DECIDERS)}
    taken |= {seat.person_id for seat in matter.seats(Role.ENFORCEMENT)}
    free = Person.objects.filter(venue=act.venue, roles__role=Role.ENFORCEMENT).exclude(id__in=taken)
    return None if free.exists() else "No other member of enforcement staff is free to take this case."


@action(
    "Assign a case officer",
    on=Matter,
    by=CLERKS,
    input=OfficerInput,
    idle=_no_officer_free,
    group=Group.PEOPLE,
    strikable=False,
)
def assign_officer(act: Act, matter: Matter, form: Form) -> None:
    """The officer gets the reminders for staff's duties, and sees them first on the home page."""
    officer: Person = form["officer"]
    if any(seat.person_id == officer.id and seat.role in (BARRED, *DECIDERS) for seat in act.file.seats):
        raise Refusal(
            f"{officer} has stood down from this case or decides it, so cannot be its officer.", field="officer"
        )
    before = matter.seats(Role.ENFORCEMENT)
    if any(seat.person_id == officer.id for seat in before):
        raise Refusal(f"{officer} is the case officer already.", field="officer")
    act.record(Appointed(matter=matter.id, role=Role.ENFORCEMENT, members=(member(officer),)))
    for seat in before:
        act.record(
            Unseated(matter=matter.id, role=seat.role, person=seat.person_id, name=seat.name, readers=Audience.STAFF)
        )


class BodyInput(fields.Input):
    choice = fields.choice("Body", {body.value: f"The {BODY_NAMES[body]}" for body in STANDING})


def _changes(act: Act, matter: Matter, body: Role) -> tuple[list[Member], list[Seat]]:
    """Who would be seated, and whose seats would end."""
    holders = Person.objects.filter(venue=act.venue, roles__role__in=(body, CHAIRS.get(body, body)))
    serving = set(holders.values_list("id", flat=True))
    sitting = matter.seats(body)
    joining = unseated_members(act, matter, body) if serving - {seat.person_id for seat in sitting} else []
    return joining, [seat for seat in sitting if seat.person_id not in serving]


def _not_before(matter: Matter, body: Role) -> str | None:
    if body is Role.BOARD:
        return (
            None if matter.open_to_board() else "The Board is seated once a matter can come before it, and not before."
        )
    before = {role for pending in (matter, *matter.live(Matter)) for role in (pending.in_charge(), pending.awaits())}
    return None if body in before or matter.seats(body) else f"This matter has not come before the {BODY_NAMES[body]}."


def _all_seated(act: Act, matter: Matter) -> str | None:
    changed = any(not _not_before(matter, body) and any(_changes(act, matter, body)) for body in STANDING)
    return None if changed else "Every member who is free to sit is seated already."


@action(
    "Update who sits",
    on=Matter,
    topic=Topic.BODIES,
    by=SECRETARY,
    input=BodyInput,
    cite=CITE,
    idle=_all_seated,
    group=Group.PEOPLE,
    strikable=False,
)
def seat_members(act: Act, matter: Matter, form: Form) -> None:
    """Seats each present member who is free of conflicts, and ends the seat of anyone who has left the body."""
    body = Role(form["choice"])
    if reason := _not_before(matter, body):
        raise Refusal(reason, field="choice")
    members, gone = _changes(act, matter, body)
    if not members and not gone:
        raise Refusal(f"Every member of the {BODY_NAMES[body]} who is free to sit is seated already.", field="choice")
    if members:
        act.record(Appointed(matter=matter.id, role=body, members=tuple(members)))
    for seat in gone:
        readers = Audience(matter.audience)
        act.record(Unseated(matter=matter.id, role=body, person=seat.person_id, name=seat.name, readers=readers))


class DeclarationInput(fields.Input):
    member = voting.on_behalf_field(lambda matter: DECIDERS)
    no_conflict = fields.flag(voting.DECLARATION)


def _all_declared(act: Act, matter: Matter) -> str | None:
    seats = [seat for role in DECIDERS for seat in matter.seats(role) if not seat.declared]
    if Role.SECRETARY in act.roles(matter):
        return None if seats else "Everyone who sits has declared already."
    own = any(act.reader and seat.person_id in act.reader.people for seat in seats)
    return None if own else "You have declared already."


@action(
    "Declare no conflict",
    on=Matter,
    topic=Topic.BODIES,
    by=DECIDERS | SECRETARY,
    input=DeclarationInput,
    cite=CITE,
    unless=_no_one_sits,
    idle=_all_declared,
    group=Group.PEOPLE,
)
def declare_no_conflict(act: Act, matter: Matter, form: Form) -> None:
    seat = voting.own_seat(act, matter, form, DECIDERS)
    if not (form["no_conflict"] or act.imported):
        raise Refusal("Tick the declaration if it is true. If it is not, stand down instead.", field="no_conflict")
    if seat.declared:
        raise Refusal(f"{seat.name} has declared already.")
    voting.check_unconflicted(seat, matter)
    voting.declare(act, matter, seat, Audience(matter.audience))


class RecusalInput(fields.Input):
    member = fields.Option(
        "Member", DECIDING, optional=True, only="secretary", column="people", none="Myself", help="Whose recusal it is."
    )
    reason = fields.text("Reason", long=True, help="The parties can read it.")


def _stand_down(act: Act, matter: Matter, who: Member, reason: str) -> None:
    others = [r for r in act.file.roots if r is not matter and any(_sits(r, who.person, role) for role in Role)]
    for root in (matter, *others):
        left = [body for body in (Role.PANELIST, Role.REVIEWER) if _sits(root, who.person, body) and not root.closed]
        act.record(Recused(matter=root.id, member=who, reason=reason))
        # What was said in one party's matter may be private to it.
        reason, act.note, act.attachments = "", "", list
        moot = [challenge for challenge in root.live(Challenge) if challenge.facts.subject == str(who.person)]
        overtake(act, moot, f"{who.name} no longer sits")
        for body in left:
            raise_alert(
                act, root, f"{who.name} has left the {BODY_NAMES[body]}. A replacement must be named.", "vacancy"
            )


def _sits(matter: Matter, person: UUID, role: str) -> bool:
    return any(seat.person_id == person for seat in matter.seats(role))


@action(
    "Stand down from this case",
    on=Matter,
    by=DECIDERS | CLERKS,
    input=RecusalInput,
    cite=CITE,
    confirm="Access to the whole case ends at once, and any vote already cast stops counting. It cannot be restored.",
    dated=False,
    strikable=False,
    group=Group.PEOPLE,
)
def recuse(act: Act, matter: Matter, form: Form) -> None:
    people = [form["member"]] if form["member"] else act.reader.people if act.reader else []
    person = Person.objects.filter(venue=act.venue, id__in=people).first()
    if person is None:
        raise Refusal("Name the member who stands down.", field="member")
    _stand_down(act, matter, member(person), form["reason"])


class ChallengeInput(fields.Input):
    member = fields.Option("Who", DECIDING, column="people")
    reasons = fields.text("The relationship or other ground", long=True)


@action(
    "Challenge someone who sits",
    on=Matter,
    topic=Topic.BODIES,
    by=FILERS | DECIDERS,
    input=ChallengeInput,
    cite=CITE,
    unless=lambda matter: "The case has ended." if matter.closed else _no_one_sits(matter),
    filing=True,
    group=Group.PEOPLE,
)
def challenge_member(act: Act, matter: Matter, form: Form) -> None:
    """Say why this person could not decide fairly. The chair rules, and that ruling is final."""
    seat = voting.own_seat(act, matter, form, DECIDERS)
    asks = f"That {seat.name} should not sit"
    act.record(
        RequestMade(
            matter=uuid4(),
            parent=matter.id,
            kind=Challenge.KIND,
            asks=asks,
            reasons=form["reasons"],
            subject=form["member"],
        )
    )


@action(
    "Uphold the challenge",
    on=Challenge,
    by=lambda challenge: challenge.ruled_by(),
    input=fields.ReasonsInput,
    cite=CITE,
    states=("pending",),
    not_now=about_the_user,
    confirm="The ruling is final. That person's access to the whole case ends at once.",
    dated=False,
    strikable=False,
    group=Group.REQUEST,
)
def uphold_challenge(act: Act, challenge: Challenge, form: Form) -> None:
    grant(act, challenge, form["reasons"])
    _stand_down(act, challenge.root, member(Person.objects.get(id=challenge.facts.subject)), "A challenge was upheld.")


class QuestionInput(voting.VoteInput):
    choice = fields.Option("Vote", lambda act, matter: matter.question().items(), radios=True)


@action(
    "Vote",
    on=Matter,
    among=lambda matter: bool(matter.QUESTIONS),
    by=voting.members_in_charge,
    input=QuestionInput,
    cite=CITE,
    unless=lambda matter: None if matter.question() else "There is nothing to vote on now.",
    briefing=with_history,
)
def vote(act: Act, matter: Matter, form: Form) -> None:
    """You can vote again until the ruling is entered. Your last vote counts."""
    voting.cast_vote(act, matter, form, matter.question())
