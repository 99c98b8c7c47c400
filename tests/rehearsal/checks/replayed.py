"""Replay equals the live state, and a hidden step changes nothing that its outsiders see, refusals included."""

from cases.access.roles import Audience
from cases.actions.definition import Check
from cases.actions.perform import perform
from cases.log.replay import history, replay
from cases.matters.file import columns
from cases.matters.models import Matter
from cases.refusals import Refusal
from tests.rehearsal.checks.problem import Problem

CHECK = Check.REPLAYED
PROBES = 3


def after(step):
    for file in step.files:
        rows = [file.case, *file.matters, *file.seats, *file.deadlines, *file.documents]
        stored = {row.pk: columns(row) for row in rows}
        replayed = {row.pk: columns(row) for row in replay(history(file.case.id)).rows()}
        if stored != replayed:
            key = next(key for key in stored | replayed if stored.get(key) != replayed.get(key))
            have, want = stored.get(key, {}), replayed.get(key, {})
            wrong = {name: (have.get(name), want.get(name)) for name in have | want if have.get(name) != want.get(name)}
            yield Problem(f"A stored row differs from its replay: {str(wrong)[:300]}", "replay")


def before(step, now):
    """Notes what those who cannot see the step see, and how some of their own actions would be answered."""
    position, offer, random = step.before, step.offer, step.performer.random
    if offer.target is None:
        return CHECK, ()
    rows = [recorded.row for recorded in step.preview.recorded]
    blind = [
        (group[0], root)
        for root in offer.target.file.roots
        for group in position.colleagues(root)
        if not any(position.cast[group[0]].sees(root.file, row.party_id, row.audience) for row in rows)
    ]
    probes = []
    if blind and (step.performer.is_first("probed", step.subject, offer.target.root.state) or random.random() < 0.1):
        offers = [found for who, root in blind for found in position.menu(who, root)]
        strikes = [found for found in offers if found.action.name == "strike_entry"]
        for found in [*strikes, *random.sample(offers, min(PROBES, len(offers)))]:
            _, form = step.performer.form(position, found, fullness=0.3, fixed={})
            command = step.performer.command(position, found, form.data())
            probes.append((found, command, _answer(step, command, now)))
    return CHECK, _unchanged(step, blind, probes, now)


def _unchanged(step, blind, probes, now):
    unaware = set()
    for who, earlier in blind:
        root, reader = step.after.matters.get(earlier.id), step.before.cast[who]
        if root is None or not reader.sees(root.file, root.party_id, root.audience):
            continue
        if any(reader.sees(m.file, row.party_id, row.audience) for m in (earlier, root) for row in step.rows):
            continue
        # A panel reads a pending offer on its page: the events' own audience could not be narrowed again afterwards.
        parts = (part for m in (earlier, root) for part in m.parts(Matter) if part.audience == Audience.OFFER_TO_PANEL)
        if (step.offer.target.kind == "offer" or Audience.OFFER in {row.audience for row in step.rows}) and any(
            reader.sees(part.file, part.party_id, part.audience) for part in parts
        ):
            continue
        unaware.add((who, root.id))
        was, seen = _view(step.before.reading(who, earlier)), _view(step.after.reading(who, root))
        for name in (name for name in was if was[name] != seen[name]):
            change = sorted(map(str, set(was[name]) ^ set(seen[name])))
            yield Problem(f"It is hidden from {who}, yet changes their {name}: {str(change)[:400]}", f"hidden {name}")
        if (reader.account.email, root.party_id) in step.mailed:
            yield Problem(f"It is hidden from {who}, yet they get mail.", "hidden mail")
    for offer, command, answer in probes:
        if (offer.who, offer.target.root.id) in unaware and answer != (new := _answer(step, command, now)):
            words = f"It is hidden from {offer.who}, yet the answer to {offer.action.name} went from {answer} to {new}"
            yield Problem(words, f"hidden refusal {offer.action.name}")


def _view(reading):
    matters = (reading.root, *reading.parts)
    return {
        "states": [(m.kind, m.state, m.meaning, m.amount_for(outsider=reading.outsider)) for m in matters],
        "summary": [line for matter in matters for line in reading.summary(matter)],
        "deadlines": [(d.name, d.due, d.status) for d in reading.deadlines],
        "tables": [str(table) for table in reading.tables],
        "menu": [(c.action.name, c.target.kind, c.obstacle, c.prompted) for c in reading.menu],
    }


def _answer(step, command, now):
    try:
        with step.performer.press.off():
            return perform(command, now, preview=True).warnings
    except Refusal as refusal:
        return f"“{refusal.message}”"
