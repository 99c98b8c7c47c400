"""Calling a hearing, and naming a qualified panel that is free of conflicts (VI §5(a))."""

from collections import Counter
from collections.abc import Sequence

from cases.access.roles import CLERKS, Audience, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.events import Appointed, Seated, Unseated
from cases.bodies.seating import bars, member
from cases.deadlines import clocks
from cases.matters.models import Matter
from cases.people.models import HeldRole, Person
from cases.people.pool import why_unqualified
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.rows.reading import prepared
from disciplinary.charges.models import Charges
from disciplinary.hearings.events import HearingOrdered, PanelNamed, PanelRequested, SubmissionsSuperseded
from disciplinary.hearings.models import HELD, Hearing
from disciplinary.hearings.requesting import begin_hearing, pending_hearing

CHAIR = speaking_for(Role.COMMITTEE)
CITE = "VI §5(a)2–3"
SEATED = ("panel_named", "scheduled", "on_papers", "open", "closed", "transcript_served")


class MotionInput(fields.Input):
    choice = fields.choice("On whose motion", {"committee": "The committee's", "staff": "Enforcement staff's"})
    reasons = fields.text("Reasons", long=True, optional=True)


def _has_hearing(charges: Charges) -> str | None:
    if pending := pending_hearing(charges):
        return None if pending.facts.written else "This matter has a hearing already."
    return "A hearing has been held." if any(hearing.state in HELD for hearing in charges.parts(Hearing)) else None


@action(
    "Call a hearing",
    on=Charges,
    by=CHAIR | CLERKS,
    input=MotionInput,
    cite="VI §5(a)1",
    states=("served", "answered", "defaulted"),
    unless=_has_hearing,
    group=Group.REQUEST,
)
def order_hearing(act: Act, charges: Charges, form: Form) -> None:
    """The committee or enforcement staff can have a hearing held, though the respondent has asked for none."""
    if act.reader and form["choice"] == "committee" and not act.roles(charges) & CHAIR:
        raise Refusal("The chair or the Secretary enters the committee's motion.", field="choice")
    mover = "the committee" if form["choice"] == "committee" else "enforcement staff"
    act.record(HearingOrdered(matter=charges.id, mover=mover, reasons=form["reasons"]))
    if written := pending_hearing(charges):
        # VI §5(a)1: on such a motion a hearing shall be held, whatever the respondent would prefer.
        act.record(SubmissionsSuperseded(matter=written.id))
        clocks.cancel(act, written, "party_submission", "staff_submission")
        if form["choice"] == "committee":
            clocks.start(act, written, "hearing_start")
    else:
        begin_hearing(act, charges, form["choice"])


@action(
    "Ask the chair for a panel",
    on=Hearing,
    by=CLERKS,
    cite="VI §5(a)1",
    states=("requested",),
    unless=lambda hearing: "The chair has been asked already." if hearing.facts.chair_asked else None,
    prompts=lambda hearing: not clocks.latest(hearing, "panel_naming"),
    meets=("panel_request",),
)
def request_panel(act: Act, hearing: Hearing, form: Form) -> None:
    """This is staff's written notice to the committee's chair."""
    act.record(PanelRequested(matter=hearing.id))
    if not (act.imported or hearing.seats(Role.COMMITTEE)):
        act.warn(
            "No member of the committee sits on this case. An administrator must give "
            "someone the role of chair, and the Secretary must seat them."
        )
    clocks.meet(act, hearing, "panel_request")
    # VI §5(a)2: after a motion, or a request for written submissions, the chair's time is running already.
    if not clocks.latest(hearing, "panel_naming"):
        clocks.start(act, hearing, "panel_naming")


_on_committee = prepared(
    lambda people: HeldRole.objects.filter(person__in=people, role__in=(Role.COMMITTEE, Role.COMMITTEE_CHAIR))
)


def _objections(act: Act, matter: Matter, people: Sequence[Person]) -> dict[Person, str]:
    barred = bars(act, matter, people, Role.PANELIST)
    barred = {held.person_id: "serves on the committee" for held in _on_committee([p.id for p in people])} | barred
    found = {}
    for person in people:
        unqualified = "" if act.imported else why_unqualified(person, act.rulebook, act.today)
        if reason := "is employed by the exchange" if person.employee else barred.get(person.id, unqualified):
            found[person] = reason
    return found


def _check_panel(act: Act, hearing: Hearing, joining: Sequence[Person], staying: Sequence[Person], field: str) -> None:
    if objections := _objections(act, hearing, joining):
        told = " ".join(f"{person} {reason}." for person, reason in objections.items())
        raise Refusal(f"{told} Choose someone else from the pool ({CITE}; I §8(b)).", field=field)
    panel, rule = [*staying, *joining], act.rulebook.panel
    if sum(person.public for person in panel) + rule.size - len(panel) < rule.public:
        advice = "Mark the public member “(public)”." if act.imported else "Choose one from the pool."
        raise Refusal(f"At least {rule.public} of the panel must be public (VI §5(a)1). {advice}", field=field)
    for group, seats in Counter(p.participant_class.casefold() for p in panel if p.participant_class).items():
        if 2 * seats > rule.size:
            act.warn(
                f"One class of participant ({group}) would hold most of the panel. Consider the balance (VI §5(a)2)."
            )


def _pool(act: Act, hearing: Hearing) -> list[tuple[str, object]]:
    people = list(Person.objects.filter(venue=act.venue, roles__role=Role.PANELIST))
    barred = [f"{person} {reason}." for person, reason in _objections(act, hearing, people).items()]
    return [("In the pool, but cannot sit on this case", barred)]


def _check_attorney(act: Act, hearing: Hearing, attorney: Person) -> None:
    if reason := bars(act, hearing, [attorney], Role.ATTORNEY).get(attorney.id):
        raise Refusal(f"{attorney} {reason}, so cannot advise the panel (VI §5(a)4).", field="attorney")


class PanelInput(fields.Input):
    people = fields.several("Panelists", fields.PersonField(Role.PANELIST))
    attorney = fields.person("Hearing attorney", Role.ATTORNEY, optional=True, help="Advises, and has no vote.")


@action(
    "Name the panel",
    on=Hearing,
    by=CHAIR,
    input=PanelInput,
    cite=CITE,
    states=("requested",),
    meets=("panel_naming",),
    briefing=_pool,
    confirm="The panelists can read the record from now on, and the respondent is told their names.",
)
def name_panel(act: Act, hearing: Hearing, form: Form) -> None:
    people, size = list(dict.fromkeys(form["people"])), act.rulebook.panel.size
    if len(people) != size or len(form["people"]) != size:
        raise Refusal(f"A panel is {size} different people (VI §5(a)1). This names {len(people)}.", field="people")
    _check_panel(act, hearing, people, [], "people")
    act.record(PanelNamed(matter=hearing.id, members=tuple(map(member, people))))
    if (attorney := form["attorney"]) and not any(s.person_id == attorney.id for s in hearing.seats(Role.ATTORNEY)):
        _check_attorney(act, hearing, attorney)
        act.record(Seated(matter=hearing.id, role=Role.ATTORNEY, members=(member(attorney),)))
    clocks.meet(act, hearing, "panel_naming")
    clocks.cancel(act, hearing, "panel_request")


def _decided(hearing: Hearing) -> str | None:
    return None if hearing.root.state in ("served", "answered", "defaulted") else "The panel's work is done."


class ReplacementInput(fields.Input):
    leaving = fields.Option(
        "Who cannot take part",
        voting.seated_options(lambda hearing: frozenset({Role.PANELIST})),
        optional=True,
        column="subject",
        none="No one: a seat is empty",
    )
    replacement = fields.person("Replacement", Role.PANELIST, column="people")


@action(
    "Replace a panelist",
    on=Hearing,
    by=CHAIR,
    input=ReplacementInput,
    cite="VI §5(a)7",
    states=SEATED,
    unless=_decided,
    briefing=_pool,
    strikable=False,
    group=Group.PEOPLE,
)
def replace_panelist(act: Act, hearing: Hearing, form: Form) -> None:
    seats, person = hearing.seats(Role.PANELIST), form["replacement"]
    staying = [seat for seat in seats if str(seat.person_id) != form["leaving"]]
    if len(staying) >= act.rulebook.panel.size:
        raise Refusal("The panel is full. Say who is leaving it.", field="leaving")
    if any(seat.person_id == person.id for seat in seats):
        raise Refusal(f"{person} is on the panel already.", field="replacement")
    for seat in staying:
        seat.person.public = seat.public
    _check_panel(act, hearing, [person], [seat.person for seat in staying], "replacement")
    act.record(Appointed(matter=hearing.id, role=Role.PANELIST, members=(member(person),)))
    settle_alerts(act, hearing, "vacancy", f"{person} takes the seat.")
    for seat in set(seats) - set(staying):
        act.record(
            Unseated(matter=hearing.id, role=seat.role, person=seat.person_id, name=seat.name, readers=Audience.RECORD)
        )


class AttorneyInput(fields.Input):
    attorney = fields.person("Hearing attorney", Role.ATTORNEY, column="people")


@action(
    "Assign the hearing attorney",
    on=Hearing,
    by=CHAIR,
    input=AttorneyInput,
    cite="VI §5(a)4",
    states=SEATED,
    unless=lambda hearing: "The panel has an attorney." if hearing.seats(Role.ATTORNEY) else _decided(hearing),
    strikable=False,
    group=Group.PEOPLE,
)
def assign_attorney(act: Act, hearing: Hearing, form: Form) -> None:
    """The hearing attorney advises the panel, and has no vote."""
    _check_attorney(act, hearing, form["attorney"])
    act.record(Appointed(matter=hearing.id, role=Role.ATTORNEY, members=(member(form["attorney"]),)))


def empty_seat(act: Act, matter: Matter) -> str | None:
    if len(matter.seats(Role.PANELIST)) < act.rulebook.panel.size:
        return "A seat on the panel is empty. The committee's chair must name a replacement first (VI §5(a)7)."
    return None


def check_full(act: Act, matter: Matter) -> None:
    if vacancy := empty_seat(act, matter):
        raise Refusal(vacancy)


def without_majority(act: Act, matter: Matter, choice: str, cite: str) -> str | None:
    """Why the body in charge cannot yet act on `choice`."""
    try:
        if matter.in_charge() is Role.PANELIST:
            check_full(act, matter)
        voting.majority(act, matter, choice, cite)
    except Refusal as refusal:
        return refusal.message
    return None
