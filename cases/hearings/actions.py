"""Hearings before a standing body."""

from cases.access.roles import BODY_NAMES, CLERKS, FILERS, Roles
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action, body_in_charge
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.hearings.events import (
    BodyHearingHeld,
    BodyHearingMoved,
    BodyHearingNoticed,
    BodyHearingSet,
    PartyAttendeesNamed,
    StaffAttendeesNamed,
)
from cases.hearings.models import BodyHearing, Heard
from cases.hearings.notice import ScheduleInput, check_day, time_of, too_soon
from cases.log.events import Source
from cases.matters.models import Matter, Topic
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts
from cases.service.serving import Served, paper, serve
from rulebooks.wording import long_date

CITE = "hearing"
SCHEDULED = ("scheduled",)


def _rights(root: Heard) -> tuple[str, Standing]:
    most = root.MOST_REPRESENTATIVES
    limit = f" by up to {most} people" if most < Heard.MOST_REPRESENTATIVES else ""
    return "Your rights", Standing("body_hearing", limit=limit)


def _organisers(matter: Matter) -> Roles:
    return CLERKS | body_in_charge(matter)


@paper("body_hearing", "Notice of hearing", formal=False)
def notice_of_hearing(act: Act, hearing: BodyHearing, served: Served) -> None:
    facts = hearing.facts
    if facts.noticed or hearing.closed:
        return
    problem = too_soon(act, facts.day, served) if _needs_full_notice(hearing) and not facts.waived else ""
    if served.on > facts.day and not facts.waived:
        problem = problem or f"The hearing was set for {long_date(facts.day)}{act.rulebook.citing(CITE)}."
    if problem:
        raise_alert(
            act, hearing, f"The notice of hearing arrived too late. {problem} Adjourn, or obtain a waiver.", CITE
        )
    else:
        act.record(BodyHearingNoticed.of(hearing))


def _needs_full_notice(matter: Matter) -> bool:
    return matter.file.matter(matter.root.id, Heard).FULL_NOTICE


@action(
    "Schedule the hearing",
    on=Heard,
    topic=Topic.HEARINGS,
    by=_organisers,
    input=ScheduleInput,
    cite=CITE,
    unless=lambda root: root.hearing_obstacle(),
    prompts=lambda root: root.wants_hearing(),
    confirm="The notice of hearing is served on the party by the method that you chose.",
)
def schedule_hearing(act: Act, root: Heard, form: Form) -> None:
    """This makes the notice of hearing, and records its service."""
    waived = bool(form["choice"])
    check_day(act, form, full_notice=root.FULL_NOTICE and not waived)
    before = f"The {BODY_NAMES[root.in_charge()]}"
    event = BodyHearingSet.under(
        root, form, before=before, day=form["on"], time=time_of(act, form), about=root.to_be_heard(), waived=waived
    )
    hearing = act.open(with_letter(act, root.party, event, "Notice of hearing", _rights(root)), BodyHearing)
    serve(act, hearing, notice_of_hearing, form)
    settle_alerts(act, root, CITE, "A hearing was scheduled.")


class AdjournmentInput(ScheduleInput):
    reasons = fields.text("Why it is moved", long=True)


@action(
    "Adjourn the hearing",
    on=BodyHearing,
    topic=Topic.HEARINGS,
    by=body_in_charge,
    input=AdjournmentInput,
    cite=CITE,
    states=SCHEDULED,
    confirm="A new notice is served.",
    group=Group.REQUEST,
)
def adjourn_hearing(act: Act, hearing: BodyHearing, form: Form) -> None:
    """To a later day, or with full notice to an earlier one."""
    facts, waived = hearing.facts, bool(form["choice"])
    noticed = facts.noticed and form["on"] >= facts.day
    check_day(act, form, full_notice=_needs_full_notice(hearing) and not (noticed or waived))
    event = BodyHearingMoved.of(hearing, form, day=form["on"], time=time_of(act, form), waived=waived, noticed=noticed)
    rights = _rights(act.file.matter(hearing.root.id, Heard))
    act.record(with_letter(act, hearing.party, event, "Notice of adjourned hearing", rights))
    settle_alerts(act, hearing, CITE, "The hearing was adjourned.")
    serve(act, hearing, notice_of_hearing, form)


class AttendeesInput(fields.Input):
    choice = fields.choice("For which side", {"party": "The party", "staff": "The exchange"}, only="staff")
    people = fields.text("Representatives", long=True, help="One on each line.")
    observers = fields.text("Observers", long=True, optional=True, only="staff", help="Only the exchange names them.")


def _names(typed: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in typed.replace(";", "\n").splitlines() if name.strip())


@action(
    "Say who will attend",
    on=BodyHearing,
    topic=Topic.HEARINGS,
    by=FILERS,
    input=AttendeesInput,
    cite=CITE,
    states=SCHEDULED,
    filing=True,
    group=Group.PEOPLE,
)
def name_attendees(act: Act, hearing: BodyHearing, form: Form) -> None:
    """This replaces any names given before."""
    people, most = _names(form["people"]), act.file.matter(hearing.parent_id, Heard).MOST_REPRESENTATIVES
    if not 0 < len(people) <= most:
        raise Refusal(f"Each side brings from 1 to {most} representatives{act.rulebook.citing(CITE)}.", field="people")
    if act.source is not Source.PARTY and form["choice"] == "staff":
        act.record(StaffAttendeesNamed.of(hearing, people=people, observers=_names(form["observers"])))
    elif form["observers"]:
        raise Refusal(f"Only the exchange names observers{act.rulebook.citing(CITE)}.", field="observers")
    else:
        act.record(PartyAttendeesNamed.of(hearing, people=people))


def _cannot_be_held(act: Act, hearing: BodyHearing) -> str | None:
    rule = act.rulebook.citing(CITE)
    if act.today < hearing.facts.day:
        return f"The hearing is set for {long_date(hearing.facts.day)}, and cannot be held sooner{rule}."
    return None if hearing.facts.noticed else f"The party has not had due notice{rule}. Confirm delivery, or adjourn."


class HeldInput(fields.Input):
    evidence = fields.text("What each side presented", long=True)
    attachments = fields.uploads(
        "Transcript or recording, and exhibits", optional=True, help="Both sides can read them."
    )


@action(
    "Record the hearing",
    on=BodyHearing,
    topic=Topic.HEARINGS,
    by=body_in_charge,
    input=HeldInput,
    cite=CITE,
    states=SCHEDULED,
    not_now=_cannot_be_held,
)
def record_hearing(act: Act, hearing: BodyHearing, form: Form) -> None:
    """Enter it once it has been held. A transcript that comes later can be filed as a document."""
    act.record(BodyHearingHeld.of(hearing, form))
