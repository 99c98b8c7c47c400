"""State, sentence, ledger, standing, register and letters agree."""

import re
from collections import Counter

from cases.actions.definition import Check
from cases.federal.models import FederalNotice
from cases.publications.models import Publication
from cases.publications.register import restraints_stated
from cases.sanctions.models import Restraint, Sanctioned
from cases.sanctions.standing import in_force
from rulebooks.wording import money
from tests.rehearsal.checks.problem import Problem, state_of

CHECK = Check.CONSISTENT
SAYS_OWED = re.compile(r"\b(fine|fee) is (final and )?(due|owed)", re.IGNORECASE)
SAYS_PAID = re.compile(r"\b(fine|fee) has been paid", re.IGNORECASE)
SAYS_SUSPENDED = re.compile(r"\bfirm is suspended|\b(the|an) order is in force", re.IGNORECASE)
CLEARS = {"reverse", "dismiss", "vacate", "no_breach"}
BOOKKEEPING = {"record_payment", "reverse_payment", "record_refund"}


def after(step):
    for root in (root for file in step.files for root in file.roots):
        for agreement in (_sentence, _ledger, _standing, _register):
            yield from (Problem(words, agreement.__name__, state_of(root)) for words in agreement(step.after, root))
        yield from _outcome(step, root)
        yield from _only_the_balance(step, root)


def _sentence(position, root):
    balance = root.balance if isinstance(root, Sanctioned) else 0
    if (SAYS_OWED.search(root.meaning) and balance <= 0) or (SAYS_PAID.search(root.meaning) and balance > 0):
        yield f"It says “{root.meaning}”, and the balance is {balance}."
    if SAYS_SUSPENDED.search(root.meaning) and not root.live(Restraint):
        yield f"It says “{root.meaning}”, and nothing is in force."


def _ledger(position, root):
    if not isinstance(root, Sanctioned):
        return
    terms = root.facts.terms
    if terms and root.amount is not None and root.amount != (terms.fine or 0):
        yield f"Its amount is {root.amount}, and its terms fine {terms.fine}."
    chased = any(d.name == "payment" and d.owed for d in position.deadlines(root))
    if chased and root.ledger.owed(position.today) <= 0:
        yield "Payment is demanded, and nothing is owed."
    if root.final_on and root.balance > 0 and not any(d.owed for d in position.deadlines(root)) and not root.before:
        yield f"{money(root.balance)} is owed, and no day is set for it."


def _standing(position, root):
    for restraint in root.live(Restraint):
        if restraint.state == "in_force" and restraint.last_day and restraint.last_day < position.today:
            yield "A restraint is in force after its last day."
        if restraint.state == "in_force" and restraint.facts.first and restraint.facts.first > position.today:
            yield "A restraint is in force before its first day."


def _register(position, root):
    entries = Counter(
        (p.facts.source, p.facts.sort, p.facts.lines) for p in root.parts(Publication) if p.kind == "publication"
    )
    if any(times > 1 for times in entries.values()):
        yield "The same notice is published twice."
    if entries:
        standing = {restraint.id for restraint in in_force(position.stage.venue, position.now, root.party_id)}
        for stated in restraints_stated(position.stage.venue, root, position.now):
            if stated.words.startswith("In force") != (stated.restraint in standing):
                yield f"The register says “{stated.words}”, and the party's standing does not agree."


def _outcome(step, root):
    """A ruling that clears a party leaves it nothing to pay or serve, and a letter gives the sums that it imposes."""
    earlier = step.before.matters.get(root.id)
    if not isinstance(root, Sanctioned) or earlier is None or root.facts.terms == earlier.facts.terms:
        return
    terms = root.facts.terms
    said = {
        getattr(r.event, name, "")
        for r in (step.outcome.recorded if step.outcome else ())
        for name in ("choice", "outcome")
    }
    if terms and terms.imposes_any and said & CLEARS:
        yield Problem(f"The outcome is {said & CLEARS}, and the terms are: {terms}", "outcome")
    text = " ".join(letter.text for letter in step.letters)
    for name, amount in terms.sums if terms and text else ():
        if money(amount) not in text:
            yield Problem(f"No letter gives the {name.lower()} of {money(amount)}.", f"letter {name}")


def _only_the_balance(step, root):
    """Unless it ends a suspension for arrears, or undoes the payment that made a fine final."""
    earlier = step.before.matters.get(root.id)
    if step.offer and step.offer.action.name in BOOKKEEPING and earlier and earlier.final_on:
        was, now = (_parts(matter, FederalNotice | Publication) for matter in (earlier, root))
        excused = root.state != earlier.state or _parts(earlier, Restraint) != _parts(root, Restraint)
        if len(was) != len(now) or (was != now and not excused):
            yield Problem("The sanction was final, yet an entry in its ledger changed its notices.", "notices")


def _parts(root, kind):
    return [(part.state, part.stored_facts) for part in root.parts(kind)]
