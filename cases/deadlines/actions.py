"""Extensions of time, for any procedure."""

from datetime import date
from typing import NamedTuple
from uuid import uuid4

from cases.access.roles import CLERKS, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action, body_in_charge
from cases.deadlines import clocks
from cases.deadlines.events import DeadlineNarrowed
from cases.deadlines.expiry import vacate
from cases.deadlines.models import Deadline
from cases.log.events import Event, Source
from cases.matters.models import Matter, Topic
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.requests.events import RequestMade
from cases.requests.models import ExtensionRequest
from cases.requests.rulings import grant
from rulebooks.counting import DAY, stated
from rulebooks.wording import listed, long_date, words

CITE = "extension"
WHOSE = {"respondent": "The respondent", "staff": "Enforcement staff", "both": "Both sides"}
SIDE_OF = {"respondent": "party", "staff": "staff"}


class ExtensionGranted(Event):
    says = "More time granted, until {until}: {what}"
    shows = {"reasons": "Reasons"}

    what: str
    until: date
    reasons: str


class DeadlineSplit(DeadlineNarrowed):
    """One side has more time, as a deadline of its own. This one stays the other side's."""

    says = "{what}: the last day for {whose} does not move"

    def worded(self, name: str) -> str:
        return super().worded(name).replace("party", "the respondent") if name == "whose" else super().worded(name)


class Subject(NamedTuple):
    """What a request for time is about. It is stored as the period's name, and then whose time if it says."""

    period: str
    whose: str = ""

    @classmethod
    def of(cls, request: ExtensionRequest) -> "Subject":
        return cls(*request.facts.subject.split())

    def __str__(self) -> str:
        return " ".join(filter(None, self))


def _extendable(act: Act, matter: Matter) -> dict[str, list[Deadline]]:
    """By name, each side's newest deadline that could be extended, or could have been. Open ones come first."""
    found: dict[tuple[str, str], Deadline] = {}
    for deadline in act.file.deadlines:
        theirs = act.source is not Source.PARTY or "party" in deadline.sides
        if deadline.party_id != matter.party_id or not (theirs and act.sees(matter, deadline.audience)):
            continue
        period = act.rulebook.periods.get(deadline.name)
        for key in [(deadline.name, side) for side in deadline.sides] if period and period.extendable else ():
            if deadline.is_open or not (key in found and found[key].is_open):
                found[key] = deadline
    named: dict[str, list[Deadline]] = {}
    for deadline in sorted(dict.fromkeys(found.values()), key=lambda found: (not found.is_open, found.due)):
        if deadline.is_open or deadline.has_passed:
            named.setdefault(deadline.name, []).append(deadline)
    return named


def _periods(act: Act, matter: Matter) -> fields.Options:
    def due(deadline: Deadline) -> str:
        return f"{'due' if deadline.is_open else 'was due'} {long_date(deadline.due)}"

    return [(name, f"{own[0].title} ({listed(map(due, own))})") for name, own in _extendable(act, matter).items()]


def _chosen(act: Act, matter: Matter, subject: Subject) -> list[Deadline]:
    named, side = _extendable(act, matter).get(subject.period, []), SIDE_OF.get(subject.whose)
    if found := [deadline for deadline in named if side in (None, *deadline.sides)]:
        return found
    whose = f" for {WHOSE[subject.whose].lower()}" if named else ""
    raise Refusal(
        f"No “{words(subject.period)}” period is running{whose}, so it cannot be extended{act.rulebook.citing(CITE)}.",
        field="choice" if named else "subject",
    )


def _is_shared(act: Act, period: str) -> bool:
    return period in act.rulebook.periods and {*SIDE_OF.values()} <= {*act.rulebook.period(period).whose}


def _titled(act: Act, deadline: Deadline, subject: Subject) -> str:
    named = subject.whose and _is_shared(act, subject.period)
    return f"{deadline.title}, for {WHOSE[subject.whose].lower()}" if named else deadline.title


def _nothing_to_extend(act: Act, matter: Matter) -> str | None:
    own = [deadline for named in _extendable(act, matter).values() for deadline in named if not deadline.internal]
    running = any(deadline.is_open and deadline.sort == "window" for deadline in own) if matter.closed else own
    return None if running else f"No period is running that could be extended{matter.rulebook.citing(CITE)}."


def _ended_by_lapse_of(matter: Matter, deadlines: list[Deadline]) -> bool:
    """If so, more time that was granted before then undoes the ending."""
    last = matter.trail[-1]
    return last.by_clock and any(d.sort == "window" and d.has_passed and d.passes_at == last.at for d in deadlines)


def _nothing_to_grant(act: Act, matter: Matter) -> str | None:
    """Only a clerk can enter a grant that was made before the period passed."""
    own = [deadline for named in _extendable(act, matter).values() for deadline in named]
    if (reason := _nothing_to_extend(act, matter)) and not _ended_by_lapse_of(matter, own):
        return reason
    if act.reader is None:
        return None
    if matter.ASKED_IN_TIME and not any(_asked_in_time(matter, deadline) for deadline in own):
        return _must_ask(own[0])
    if not act.roles(matter) & CLERKS and not any(deadline.is_open for deadline in own):
        return _too_late(act, max(own, key=lambda deadline: deadline.due))
    return None


def _asked_in_time(matter: Matter, deadline: Deadline) -> bool:
    asked = [request for request in matter.live(ExtensionRequest) if Subject.of(request).period == deadline.name]
    return matter.ASKED_IN_TIME and any(clocks.is_before_last_day(request, deadline) for request in asked)


def _must_ask(deadline: Deadline) -> str:
    return (
        f"More time must be asked for in writing before the due date, so by {long_date(deadline.due - DAY)} "
        f"({deadline.cite}). If it was, enter that request first, with its date."
    )


def _too_late(act: Act, deadline: Deadline) -> str:
    return (
        f"“{deadline.title}” passed after {long_date(deadline.due)}, and an extension must be obtained in time"
        f"{act.rulebook.citing(CITE)}. If it was granted by then, it must be entered with that date; "
        "otherwise rule on the late filing or the default."
    )


def _check_later(deadline: Deadline, until: date | None) -> None:
    if until and until <= deadline.due:
        raise Refusal(f"An extension must end after the present last day, {long_date(deadline.due)}.", field="until")


def _whose_field(none: str, only: fields.Only = "") -> fields.AnyField:
    advice = "It matters only for a period that both sides have, such as the time to appeal."
    return fields.choice("For which side", WHOSE, optional=True, select=True, none=none, help=advice, only=only)


class AskInput(fields.Input):
    subject = fields.Option("For what", _periods, excused=True)
    choice = _whose_field("Not stated", only="staff")
    until = fields.day("New last day asked for", excused=True, lies="usually future")
    reasons = fields.text("Why more time is needed", long=True)


@action(
    "Ask for more time",
    on=Matter,
    topic=Topic.EXTENSIONS,
    by=FILERS,
    input=AskInput,
    cite=CITE,
    not_now=_nothing_to_extend,
    filing=True,
    initial=lambda act, matter: {"subject": next(iter(_extendable(act, matter)), "")},
    confirm="Asking does not stop the clock. The present date stands unless more time is granted before it passes.",
    group=Group.REQUEST,
)
def request_extension(act: Act, matter: Matter, form: Form) -> None:
    """Asking does not stop the clock: only a grant moves the date."""
    period = form["subject"] or matter.usual_extension()
    subject = Subject(
        period, "respondent" if act.source is Source.PARTY and _is_shared(act, period) else form["choice"]
    )
    deadline = _chosen(act, matter, subject)[0]
    _check_later(deadline, form["until"])
    owner = act.file.matter(deadline.matter_id, Matter)
    follows = "The request is kept, but it changes nothing."
    by_party = "party" in deadline.sides and subject.whose != "staff"
    late = clocks.warn_late(act, owner, deadline.name, follows, by_party=by_party)
    if not late and owner.ASKED_IN_TIME and act.today >= deadline.due:
        late = act.late = True
        act.warn(
            f"This is late: more time must be asked for before the due date, {long_date(deadline.due)} "
            f"({deadline.cite}). {follows}"
        )
    if any(
        Subject.of(request).period == period and Subject.of(request).whose in ("", subject.whose)
        for request in matter.live(ExtensionRequest)
    ):
        act.warn("A request for more time for this is on file already, and awaits a ruling.")
    until = f", until {long_date(form['until'])}" if form["until"] else ""
    act.record(
        RequestMade(
            matter=uuid4(),
            parent=matter.id,
            kind=ExtensionRequest.KIND,
            asks=f"More time{until}: {_titled(act, deadline, subject)}",
            reasons=form["reasons"],
            subject=str(subject),
            day=form["until"],
            late=late,
        )
    )


class GrantInput(fields.Input):
    subject = fields.Option("For what", _periods, excused=True)
    choice = _whose_field("The side that asked, or else both")
    until = fields.day("New last day", lies="usually future")
    reasons = fields.text("Reasons", long=True, optional=True)


def _as_asked(act: Act, matter: Matter) -> dict[str, str]:
    if not (asked := matter.live(ExtensionRequest)):
        return {}
    subject = Subject.of(asked[-1])
    return {"subject": subject.period, "choice": subject.whose, "until": str(asked[-1].facts.day or "")}


def _granted(act: Act, matter: Matter, form: Form) -> tuple[Subject, list[ExtensionRequest]]:
    """Whose period it extends, and the requests that it answers."""
    period = form["subject"] or matter.usual_extension()
    asked = [request for request in matter.live(ExtensionRequest) if Subject.of(request).period == period]
    askers = {Subject.of(request).whose for request in asked}
    whose = form["choice"] or (askers.pop() if len(askers) == 1 and not act.imported else "")
    answered = [r for r in asked if whose not in SIDE_OF or Subject.of(r).whose in ("", "both", whose)]
    return Subject(period, whose), answered


def _check_extendable(act: Act, owner: Matter, deadline: Deadline, asked: bool) -> None:
    if reason := owner.extension_obstacle(deadline.name):
        raise Refusal(reason)
    in_time = _asked_in_time(owner, deadline)
    # A docket need not show the request.
    if owner.ASKED_IN_TIME and not (in_time or (act.imported and deadline.is_open and not asked)):
        raise Refusal(_must_ask(deadline))
    if not (deadline.is_open or in_time):
        raise Refusal(_too_late(act, deadline))
    if act.today < act.venue.day_of(deadline.started_at):
        raise Refusal(f"“{deadline.title}” had not begun on {long_date(act.today)}. Check the date.")


def _extend(act: Act, owner: Matter, deadline: Deadline, until: date, side: str | None) -> None:
    why = (
        f"{deadline.title}: extended on {long_date(act.today)} from "
        f"{long_date(deadline.due)}{act.rulebook.citing(CITE)}."
    )
    counted = stated(act.rulebook, deadline.started_on, until, why)
    if side and (others := tuple(other for other in deadline.sides if other != side)):
        act.record(DeadlineSplit(matter=owner.id, deadline=deadline.id, what=deadline.title, whose=others))
        clocks.start(act, owner, deadline.name, on=deadline.started_on, whose=[side], counted=counted)
    else:
        clocks.move(act, deadline, counted, "Extension")


@action(
    "Grant more time",
    on=Matter,
    topic=Topic.EXTENSIONS,
    by=body_in_charge,
    input=GrantInput,
    cite=CITE,
    not_now=_nothing_to_grant,
    initial=_as_asked,
    group=Group.REQUEST,
)
def grant_extension(act: Act, matter: Matter, form: Form) -> None:
    """The body before which the matter is pending can extend a period, provided that it has not passed."""
    subject, asked = _granted(act, matter, form)
    owner = act.file.matter(_chosen(act, matter, subject)[0].matter_id, Matter)
    ended = owner.state if owner.closed else ""
    vacate(act, owner, [subject.period])
    if ended and not owner.closed:
        act.warn(f"The matter will no longer be {words(ended)}, and what followed from that is undone.")
    first, *others = [deadline for deadline in _chosen(act, matter, subject) if deadline.matter_id == owner.id]
    _check_extendable(act, owner, first, bool(asked))
    _check_later(first, form["until"])
    deadlines = [first, *(other for other in others if other.is_open and other.due < form["until"])]
    if not subject.whose and len({side for deadline in deadlines for side in deadline.sides}) > 1:
        act.warn("No side is named, so both sides will have until that day.")
    what = _titled(act, first, subject)
    act.record(ExtensionGranted(matter=matter.id, what=what, until=form["until"], reasons=form["reasons"]))
    for deadline in deadlines:
        _extend(act, owner, deadline, form["until"], SIDE_OF.get(subject.whose))
    settle_alerts(act, matter, subject.period, "More time was granted.")
    for request in asked:
        grant(act, request)
