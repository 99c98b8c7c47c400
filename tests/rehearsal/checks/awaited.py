"""An open matter has a running clock or awaits someone, and is then on that person's list."""

from cases.access.roles import BODIES
from cases.actions.definition import Check
from cases.matters.models import Matter
from cases.matters.waits import STALLED
from tests.rehearsal.checks.problem import Problem, state_of
from tests.rehearsal.pages import page

CHECK = Check.AWAITED


def after(step):
    for matter in (matter for file in step.files for matter in file.matters):
        if not matter.closed and not _attended(step.after, matter):
            yield Problem("It is open, with no clock and no one awaited.", "adrift", state_of(matter))
        for wait in matter.waiting:
            if step.performer.is_first("listed", state_of(matter), wait.role, wait.what, bool(wait.not_yet)):
                yield from _listed(step.after, matter, wait)


def _attended(position, matter):
    """An open matter and its parts are attended through one another. Staff's catch-all does not count."""
    family = [matter, *([] if matter.root.closed else [matter.root, *matter.parts(Matter)])]
    return any(
        any(wait.what != STALLED for wait in member.waiting)
        or any(deadline.owed or deadline.is_open for deadline in position.deadlines(member))
        or any(sitting[0] >= position.today for sitting in member.diary())
        or member.state in member.AT_REST
        for member in family
    )


def _listed(position, matter, wait):
    root, venue = matter.root, position.stage.venue.id
    people = [
        who
        for who, reader in position.cast.items()
        if wait.role in reader.roles_in(root.file, root.party_id) and (not wait.person or wait.person in reader.people)
    ]
    if not people:
        # Such as a body whose members have all stood down. Then it must await someone else too.
        people = ["secretary"]
    for who in people:
        for address in ("/", *([f"/venues/{venue}/queue/?body={wait.role}"] if wait.role in BODIES else [])):
            links = " ".join(page(position, who, address).markup.links)
            if str(root.id) in links or str(matter.id) in links:
                return
    yield Problem(f"It awaits {wait.role}, and is on the list of none of {people}.", wait.role, state_of(matter))
