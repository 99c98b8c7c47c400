"""The checks that every action passes before its own rules."""

from cases.access.readers import visible
from cases.access.roles import Role
from cases.actions.act import Act
from cases.actions.definition import Action, Group
from cases.actions.inputs import WHEN
from cases.log.chain import event_of
from cases.log.events import EVENTS, Source
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.refusals import Forbidden, Refusal, Stale
from rulebooks.wording import listed, long_date, words

NOTHING_SEEN = "none"


def pick_target(action: Action, act: Act, addressed: Matter) -> Matter:
    """The matter itself or, for an action on one of its parts, the newest part on which the user can take it."""
    if addressed.parent_id and addressed in action.targets(addressed.root):
        return addressed
    # A part that the user cannot see must get the same answer as one that does not exist.
    candidates = [found for found in action.targets(addressed.root) if act.sees(found)]
    if not candidates:
        raise Refusal(absent(action, addressed))
    possible = [found for found in candidates if not action.obstacle(found, act)]
    own = [found for found in possible if act.roles(found) & action.allowed(found)]
    return addressed if addressed in own else (own or possible or candidates)[-1]


def named_target(action: Action, picked: Matter, choice: str) -> Matter:
    """A docket's row cannot point at a part, so where several could take it, its `choice` must say which."""
    name = action.tells_apart or str
    possible = {name(found): found for found in action.targets(picked.root) if not action.obstacle(found)}
    if choice in possible:
        return possible[choice]
    if len(possible) > 1 or (possible and choice):
        raise Refusal(f"Say whose this is in the choice column: {listed(sorted(possible), 'or')}.")
    return picked


def absent(action: Action, root: Matter) -> str:
    lacking = f"no {action.on.TITLE.lower()}" if action.on.TITLE else "nothing"
    return f"“{action.title}” is not possible now: there is {lacking} to act on{root.rulebook.citing(action.cite)}."


def check_allowed(action: Action, act: Act, target: Matter | None) -> None:
    if act.reader is None:
        return
    roles = act.roles(target) if target else act.reader.roles[act.venue.id]
    allowed = action.allowed(target)
    if not roles & allowed:
        who = listed(sorted(Role(role).label.lower() for role in allowed), "or")
        raise Forbidden(
            f"“{action.title}” is not yours to do here. It is for: {who}{act.rulebook.citing(action.cite)}."
        )


def check_possible(action: Action, target: Matter, act: Act | None = None) -> None:
    if reason := action.obstacle(target, act):
        raise Refusal(reason)


def check_date(action: Action, act: Act, target: Matter | None) -> None:
    if act.at > act.journal.now:
        raise Refusal("That date is in the future. Enter an action once it has happened.", field=WHEN)
    if target is None:
        return
    # Paper that was in time may be older than what has happened since. Nothing else may.
    timely = (
        action.in_part
        or act.vacated
        or any(
            deadline.matter_id == target.id
            and deadline.name in action.periods(target)
            and act.venue.day_of(deadline.started_at) <= act.today
            and deadline.passes_at > act.at
            and (deadline.is_open or action.filing)
            for deadline in act.file.deadlines
        )
    )
    step = target.trail[0] if timely or action.group is not Group.STEP else target.trail[-1]
    if act.today < (since := act.venue.day_of(step.at)):
        raise Refusal(
            f"This is dated {long_date(act.today)}, before the step that it follows "
            f"({target.TITLE.lower()}: {words(step.state)}, {long_date(since)}). Check the date.",
            field=WHEN,
        )


def newest_seen(act: Act, matter: Matter) -> str:
    """A marker for `Command.seen`. It is a hash, as a sequence number would betray hidden events."""
    rows = visible(act.reader, StoredEvent) if act.reader else StoredEvent.objects.all()
    newest = rows.filter(case_id=matter.case_id, party=matter.party_id).order_by("-sequence")
    return newest.values_list("hash", flat=True).first() or NOTHING_SEEN


def check_fresh(action: Action, act: Act, target: Matter, seen: str) -> None:
    if act.reader is None or action.group is Group.HOUSEKEEPING:
        return
    rows = visible(act.reader, StoredEvent).filter(case_id=target.case_id, party=target.party_id)
    since = rows.filter(hash=seen).values_list("sequence", flat=True).first() or 0
    unstored = [
        r.row for r in act.journal.recorded if r.row.party_id == target.party_id and act.sees(target, r.row.audience)
    ]
    for row in [*rows.filter(sequence__gt=since).order_by("sequence"), *unstored]:
        # Sending a party round again could make a timely filing late, so only the same filing stops it.
        if action.filing and act.source is Source.PARTY and row.action != action.name:
            continue
        if EVENTS[row.type].bears:
            # A consequence can be visible when its action is not, and then neither is whoever took it.
            by = "" if EVENTS[row.type].routine else f" ({row.actor})"
            raise Stale(
                f"While you were working, the case changed: “{event_of(row).title()}”{by}. "
                "Nothing was entered, and what you typed is kept. "
                "Check the case, then send it again if it still applies."
            )
