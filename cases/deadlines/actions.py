"""Extensions of time, for any procedure."""

from datetime import date
from uuid import uuid4

from cases.access.roles import FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action, body_in_charge
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate
from cases.deadlines.models import Deadline
from cases.log.events import Event, Source
from cases.matters.models import Matter, Topic
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.requests.events import RequestMade
from cases.requests.models import ExtensionRequest
from cases.requests.rulings import grant
from rulebooks.counting import stated
from rulebooks.wording import long_date, words

CITE = "extension"


class ExtensionGranted(Event):
    says = "More time granted, until {until}: {what}"
    shows = {"reasons": "Reasons"}

    what: str
    until: date
    reasons: str


def _extendable(act: Act, matter: Matter) -> dict[str, Deadline]:
    """The newest of each period that could be extended, or could have been, by name."""
    found: dict[str, Deadline] = {}
    for deadline in act.file.deadlines:
        theirs = act.source is not Source.PARTY or "party" in deadline.sides
        if deadline.party_id == matter.party_id and theirs and act.sees(matter, deadline.audience):
            running = deadline.name in found and found[deadline.name].is_open
            if act.rulebook.period(deadline.name).extendable and (deadline.is_open or not running):
                found[deadline.name] = deadline
    return found


def _periods(act: Act, matter: Matter) -> fields.Options:
    deadlines = sorted(_extendable(act, matter).values(), key=lambda deadline: (not deadline.is_open, deadline.due))
    return [
        (deadline.name, f"{deadline.title} ({'due' if deadline.is_open else 'was due'} {long_date(deadline.due)})")
        for deadline in deadlines
        if deadline.is_open or deadline.has_passed
    ]


def _chosen(act: Act, matter: Matter, form: Form) -> Deadline:
    name = form["subject"] or matter.usual_extension()
    deadline = _extendable(act, matter).get(name)
    if deadline is None or not (deadline.is_open or deadline.has_passed):
        raise Refusal(
            f"No “{words(name)}” period is running, so it cannot be extended{act.rulebook.citing(CITE)}.",
            field="subject",
        )
    return deadline


def _nothing_to_extend(matter: Matter) -> str | None:
    own = [d for d in matter.file.deadlines if d.party_id == matter.party_id and not d.internal]
    periods = [matter.rulebook_on(d.started_on).periods.get(d.name) for d in own]
    own = [d for d, period in zip(own, periods, strict=True) if period is None or period.extendable]
    running = any(
        d.is_open or (d.has_passed and not matter.closed) for d in own if d.sort == "window" or not matter.closed
    )
    return None if running else f"No period is running that could be extended{matter.rulebook.citing(CITE)}."


def _check_later(deadline: Deadline, until: date | None) -> None:
    if until and until <= deadline.due:
        raise Refusal(f"An extension must end after the present last day, {long_date(deadline.due)}.", field="until")


class AskInput(fields.Input):
    subject = fields.Option("For what", _periods, excused=True)
    until = fields.day("New last day asked for", excused=True)
    reasons = fields.text("Why more time is needed", long=True)


@action(
    "Ask for more time",
    on=Matter,
    topic=Topic.EXTENSIONS,
    by=FILERS,
    input=AskInput,
    cite=CITE,
    unless=_nothing_to_extend,
    filing=True,
    initial=lambda act, matter: {"subject": next((name for name, _ in _periods(act, matter)), "")},
    confirm="Asking does not stop the clock. The present date stands unless more time is granted before it passes.",
    group=Group.REQUEST,
)
def request_extension(act: Act, matter: Matter, form: Form) -> None:
    """Asking does not stop the clock: only a grant moves the date."""
    deadline = _chosen(act, matter, form)
    _check_later(deadline, form["until"])
    owner = act.file.matter(deadline.matter_id, Matter)
    follows = "The request is kept, but it changes nothing."
    late = clocks.warn_late(act, owner, deadline.name, follows, by_party="party" in deadline.sides)
    until = f", until {long_date(form['until'])}" if form["until"] else ""
    act.record(
        RequestMade(
            matter=uuid4(),
            parent=matter.id,
            kind=ExtensionRequest.KIND,
            asks=f"More time{until}: {deadline.title}",
            reasons=form["reasons"],
            subject=deadline.name,
            day=form["until"],
            late=late,
        )
    )


class GrantInput(fields.Input):
    subject = fields.Option("For what", _periods, excused=True)
    until = fields.day("New last day")
    reasons = fields.text("Reasons", long=True, optional=True)


def _as_asked(act: Act, matter: Matter) -> dict[str, str]:
    asked = matter.live(ExtensionRequest)
    return {"subject": asked[-1].facts.subject, "until": str(asked[-1].facts.day or "")} if asked else {}


@action(
    "Grant more time",
    on=Matter,
    topic=Topic.EXTENSIONS,
    by=body_in_charge,
    input=GrantInput,
    cite=CITE,
    unless=_nothing_to_extend,
    initial=_as_asked,
    group=Group.REQUEST,
)
def grant_extension(act: Act, matter: Matter, form: Form) -> None:
    """The body before which the matter is pending can extend a period, provided that it has not passed."""
    deadline = _chosen(act, matter, form)
    owner = act.file.matter(deadline.matter_id, Matter)
    if reason := owner.extension_obstacle(deadline.name):
        raise Refusal(reason)
    vacate(act, owner, [deadline.name])
    asked = [r for r in matter.live(ExtensionRequest) if r.facts.subject == deadline.name]
    in_time = owner.ASKED_IN_TIME and any(request.opened_at < deadline.passes_at for request in asked)
    if owner.ASKED_IN_TIME and not (in_time or (act.imported and deadline.is_open)):
        raise Refusal(
            f"More time must be asked for in writing by {long_date(deadline.due)} ({deadline.cite}). "
            "If it was, enter that request first, with its date."
        )
    if not (deadline.is_open or in_time):
        raise Refusal(
            f"“{deadline.title}” passed after {long_date(deadline.due)}, and an extension must be obtained in time"
            f"{act.rulebook.citing(CITE)}. If it was granted by then, give that date; "
            "otherwise rule on the late filing or the default."
        )
    if act.today < act.venue.day_of(deadline.started_at):
        raise Refusal(f"“{deadline.title}” had not begun on {long_date(act.today)}. Check the date.")
    _check_later(deadline, form["until"])
    why = (
        f"{deadline.title}: extended on {long_date(act.today)} from "
        f"{long_date(deadline.due)}{act.rulebook.citing(CITE)}."
    )
    counted = stated(act.rulebook, deadline.started_on, form["until"], why)
    act.record(ExtensionGranted(matter=matter.id, what=deadline.title, until=form["until"], reasons=form["reasons"]))
    clocks.move(act, deadline, counted, "Extension")
    settle_alerts(act, matter, deadline.name, "More time was granted.")
    for request in asked:
        grant(act, request)
