"""The year's Chairman and two from the Panel, none of them barred (CBL P1.6)."""

from collections.abc import Collection

from cases.access.roles import DECIDERS, SECRETARY, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.events import Seated, Unseated
from cases.bodies.seating import bars, member
from cases.matters.models import Matter, Seat
from cases.people.models import Person
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from reviews.decisions.events import CommitteeConvened, MemberReplaced
from reviews.decisions.models import SIZE, Review

CITE = "P1.6"


def _objections(act: Act, review: Review, people: Collection[Person]) -> dict[Person, str]:
    """A related matter is one that is linked to this review, or to the decision under it."""
    near = Matter.objects.filter(id__in=review.facts.links)
    related = Matter.objects.filter(
        id__in=[*review.facts.links, *(link for found in near for link in found.facts.links)]
    )
    seats = Seat.objects.filter(case__in=related.values("case"), person__in=people, role__in=DECIDERS - {Role.REVIEWER})
    earlier = {
        seat.person_id: (
            f"{'sat on the Compliance Committee' if seat.role == Role.COMMITTEE else 'took part'} in case {seat.case}"
        )
        for seat in seats.select_related("case")
    }
    barred = bars(act, review, people, Role.REVIEWER) | earlier
    return {person: barred[person.id] for person in people if person.id in barred}


def _check_free(act: Act, review: Review, people: Collection[Person], field: str) -> None:
    if objections := _objections(act, review, people):
        told = " ".join(f"{person} {reason}." for person, reason in objections.items())
        raise Refusal(
            f"{told} They cannot sit on this Review Committee ({CITE}). Choose another from the Panel.", field=field
        )
    elsewhere = Seat.objects.filter(party=review.party_id, person__in=people, role=Role.COMMITTEE).select_related(
        "case"
    )
    for seat in elsewhere:
        act.warn(
            f"{seat.name} sat on the Compliance Committee in this firm's case "
            f"{seat.case}. If that is related, they cannot sit ({CITE})."
        )


def _panel(act: Act, review: Review) -> list[tuple[str, object]]:
    people = list(
        Person.objects.filter(venue=act.venue, roles__role__in=(Role.REVIEWER, Role.REVIEWER_CHAIR)).distinct()
    )
    barred = [f"{person} {reason}." for person, reason in _objections(act, review, people).items()]
    return [
        ("The year's Chairman", [person.name for person in _chairmen(act)]),
        ("Cannot sit on this review", "\n".join(barred)),
    ]


def _chairmen(act: Act) -> list[Person]:
    return list(Person.objects.filter(venue=act.venue, roles__role=Role.REVIEWER_CHAIR))


class ConveningInput(fields.Input):
    people = fields.several(
        "Members", fields.PersonField(Role.REVIEWER), help="The year's Chairman, and two from the Panel."
    )
    alternate = fields.person(
        "Alternate chairman", Role.REVIEWER, optional=True, none="None: the Chairman sits", help="One of the three."
    )
    why = fields.text("Why the Chairman cannot sit", optional=True)


@action(
    "Convene the Review Committee",
    on=Review,
    by=SECRETARY,
    input=ConveningInput,
    cite=CITE,
    states=("requested",),
    briefing=_panel,
    strikable=False,
    confirm="Every member can read every paper of both sides from now on, and the firm is told their names.",
)
def convene_committee(act: Act, review: Review, form: Form) -> None:
    people: list[Person] = list(dict.fromkeys(form["people"]))
    if len(people) != SIZE or len(form["people"]) != SIZE:
        raise Refusal(
            f"A Review Committee is the Chairman and two others ({CITE}). This names {len(people)}.", field="people"
        )
    _check_free(act, review, people, "people")
    chairmen = _chairmen(act)
    # A docket names the chairman first.
    chair, why = next((person for person in people if person in chairmen or act.imported), None), ""
    if chair and (form["alternate"] or form["why"]):
        raise Refusal(
            f"{chair} is the year's Chairman and sits, so there is no alternate ({CITE}).",
            field="alternate" if form["alternate"] else "why",
        )
    if chair is None:
        objections = _objections(act, review, chairmen)
        chair, why = (
            form["alternate"],
            form["why"] or " ".join(f"{person} {reason}." for person, reason in objections.items()),
        )
        if chair not in people or not why:
            raise Refusal(
                f"The year's Chairman sits unless conflicted ({CITE}). "
                "Otherwise name one of the three as alternate, and say why.",
                field="alternate",
            )
    act.record(CommitteeConvened.of(review, chair=str(chair), why=why))
    act.record(Seated(matter=review.id, role=Role.REVIEWER, members=tuple(map(member, people))))


class ReplacementInput(fields.Input):
    leaving = fields.Option(
        "Who cannot take part",
        voting.seated_options(lambda review: frozenset({Role.REVIEWER})),
        optional=True,
        column="subject",
        none="No one: a seat is empty",
    )
    replacement = fields.person(
        "Replacement", Role.REVIEWER, column="people", help="Whoever replaces the chairman is the alternate."
    )


@action(
    "Replace a member",
    on=Review,
    by=SECRETARY,
    input=ReplacementInput,
    cite=CITE,
    states=("convened",),
    briefing=_panel,
    strikable=False,
    group=Group.PEOPLE,
)
def replace_member(act: Act, review: Review, form: Form) -> None:
    seats, person = review.seats(Role.REVIEWER), form["replacement"]
    staying = [seat for seat in seats if str(seat.person_id) != form["leaving"]]
    if len(staying) >= SIZE:
        raise Refusal("The committee is full. Say who is leaving it.", field="leaving")
    if any(seat.person_id == person.id for seat in seats):
        raise Refusal(f"{person} is on the committee already.", field="replacement")
    _check_free(act, review, [person], "replacement")
    chair = review.facts.chair if any(seat.name == review.facts.chair for seat in staying) else person.name
    act.record(MemberReplaced.of(review, name=person.name, chair=chair))
    for seat in set(seats) - set(staying):
        act.record(
            Unseated(matter=review.id, role=seat.role, person=seat.person_id, name=seat.name, readers=Audience.RECORD)
        )
    act.record(Seated(matter=review.id, role=Role.REVIEWER, members=(member(person),)))
    settle_alerts(act, review, "vacancy", f"{person} takes the seat.")
