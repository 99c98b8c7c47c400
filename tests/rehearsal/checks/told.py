"""A change to what a party owes, may do or must do is sent to that party. So is the end of its matter."""

from cases.access.roles import OUTSIDERS
from cases.actions.definition import Check
from cases.sanctions.models import Restraint, Sanctioned
from tests.rehearsal.checks.problem import Problem, state_of

CHECK = Check.TOLD


def after(step):
    for root in (root for file in step.files for root in file.roots):
        for who, reader in step.after.stage.cast.items():
            if root.party_id not in reader.parties or (step.offer and _acts_for_party(step, root)):
                continue
            was, now = _affairs(step.before, who, root.id), _affairs(step.after, who, root.id)
            changed = [name for name in now if now[name] != was.get(name) and (now[name] or was.get(name))]
            if changed and not any(to == reader.account.email for to, _ in step.mailed):
                name = changed[0]
                words = f"The party is not told of a change to its {name}: {was.get(name)} to {now[name]}."
                yield Problem(words, f"{name} {state_of(root)}")


def _acts_for_party(step, root):
    return step.offer.who in step.after.cast and step.after.act(step.offer.who, matter=root).roles(root) & OUTSIDERS


def _affairs(position, who, key):
    root = position.matters.get(key)
    if root is None or not position.cast[who].sees(root.file, root.party_id, root.audience):
        return {}
    reading = position.reading(who, root)
    return {
        "end": root.closed and root.state,
        "debt": root.balance if isinstance(root, Sanctioned) else 0,
        "restraints": [part.id for part in reading.parts if isinstance(part, Restraint) and part.state == "in_force"],
        "duties": sorted((d.name, str(d.due)) for d in reading.deadlines if d.owed and "party" in d.sides),
    }
