"""Counts occurrences, proposes the amount, and issues a fine or a warning (VI §6(a)–(d), (i))."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from cases.access.roles import ENFORCEMENT
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_officer
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.log.events import readable
from cases.matters.cautions import caution
from cases.matters.models import Matter
from cases.matters.reports import matters_of
from cases.people.models import Party
from cases.refusals import Refusal
from cases.rows.reading import prepared
from cases.service.serving import plain_paper, presume_served
from disciplinary.charges.models import Charges
from disciplinary.fines.events import FineIssued, WarningIssued
from disciplinary.fines.models import SummaryFine, WarningLetter
from disciplinary.investigations.jurisdiction import check_in_reach
from rulebooks.counting import shifted
from rulebooks.wording import long_date, money

AGGREGATION = {
    "pattern": "They form a pattern or practice",
    "unintentional": "They were unintentional, and no investor was hurt",
    "one_cause": "They had one cause, which has been corrected",
    "similar": "They are violations of the same rule",
}
WARNING = plain_paper("warning", "Warning letter", formal=False)


@dataclass(frozen=True)
class Proposal:
    occurrence: int
    earlier: str
    amount: Decimal | None  # None where the committee sets it.
    same_day: tuple[str, ...]  # Cases for the same violation on the same day.

    def lines(self) -> list[tuple[str, object]]:
        amount = self.amount or "As the committee sets"
        return [
            ("Occurrence", self.occurrence),
            ("Earlier occurrences", self.earlier),
            ("The schedule's amount", amount),
        ]


def _cleared(charges: Matter) -> bool:
    terms = charges.facts.terms
    return charges.state == "withdrawn" or (charges.closed and not (terms and terms.imposes_any))


def _standing_fines(act: Act, party: Party, subject: str) -> list[Matter]:
    """The party's fines for that violation which count against it, by the date of the violation."""
    reading = act.rulebook.readings.get("occurrences")
    uncounted = reading.value if reading else ()
    fines = matters_of(act, [party.id], SummaryFine.KIND)
    fines = [fine for fine in fines if fine.facts.subject == subject and fine.state not in uncounted]
    if any(fine.facts.links for fine in fines):
        # A fine that became charges stands or falls with them.
        fallen = {charges.id for charges in matters_of(act, [party.id], Charges.KIND) if _cleared(charges)}
        fines = [fine for fine in fines if fallen.isdisjoint(fine.facts.links)]
    return sorted(fines, key=lambda fine: fine.facts.on)


def _cited(fine: Matter) -> str:
    amount = readable(fine.amount) or "no fine"
    return f"Case {fine.file.case}: {long_date(fine.facts.on)}, {amount}, {fine.state_label.lower()}"


def proposal(act: Act, party: Party, subject: str, on: date) -> Proposal:
    rules = act.rulebook.summary_fines
    outside = shifted(act.rulebook, on, rules.counted_over, back=True)
    counted = [fine for fine in _standing_fines(act, party, subject) if outside < fine.facts.on <= on]
    earlier = "\n".join(map(_cited, counted))
    amount = rules.schedule[len(counted)] if len(counted) < len(rules.schedule) else None
    same_day = tuple(fine.file.case.reference for fine in counted if fine.facts.on == on)
    return Proposal(len(counted) + 1, earlier or f"None since {long_date(outside)}", amount, same_day)


def violations(act: Act, _: object) -> fields.Options:
    return [(name, violation.title) for name, violation in act.rulebook.summary_fines.violations.items()]


def check_cap(act: Act, amount: Decimal) -> None:
    most = act.rulebook.summary_fines.most
    if most and amount > most:
        raise Refusal(
            f"A summary fine can be at most {money(most)} (VI §6(a)). For more, issue charges.", field="amount"
        )


_lock_party = prepared(lambda party: Party.objects.select_for_update(no_key=True).filter(id=party))


def _check_target(act: Act, party: Party, form: Form) -> None:
    check_in_reach(act, party)
    caution(act, party, form["subject"], form["on"])
    # Two people acting against one party at once must not both count it as the first time.
    _lock_party(party.id)


class ActRow(fields.Input):
    on = fields.day("Date", lies="past")
    acts = fields.text("The act or omission")


class FineInput(fields.Input):
    subject = fields.Option("Violation", violations, radios=True)
    on = fields.day("Date of the violation", lies="past")
    acts = fields.text("The act or omission", long=True)
    further = fields.rows("Further acts that count as the same offence", ActRow, optional=True, noun="further act")
    aggregated = fields.choice(
        "Why they count as one", AGGREGATION, optional=True, select=True, none="There is only one"
    )
    amount = fields.money(
        "Amount",
        least="0.01",
        optional=True,
        help="Leave it empty for the schedule's. You see the count before you confirm.",
    )
    basis = fields.text("If it is not the schedule's, who set it and why", optional=True)


class PartyInput(fields.Input):
    party = fields.party("Party")


class NewFineInput(PartyInput, FineInput):
    pass


def _amount(act: Act, proposed: Proposal, form: Form) -> tuple[Decimal, str]:
    amount: Decimal | None = form["amount"] or proposed.amount
    if amount is None:
        raise Refusal(
            f"This is occurrence {proposed.occurrence}, so the committee sets the amount (VI §6(i)). Give it. "
            f"The earlier ones: {'; '.join(proposed.earlier.splitlines())}.",
            field="amount",
        )
    check_cap(act, amount)
    if amount == proposed.amount:
        return amount, ". ".join(filter(None, ["The schedule (VI §6(i))", form["basis"]]))
    if not (form["basis"] or act.imported):
        schedule = (
            f"The schedule's amount is {money(proposed.amount)}"
            if proposed.amount
            else "The committee sets this amount"
        )
        raise Refusal(f"{schedule} (VI §6(i)). Say who set {money(amount)}, and why.", field="basis")
    return amount, form["basis"]


@action(
    "Issue a summary fine",
    on=SummaryFine,
    opens=True,
    by=ENFORCEMENT,
    input=NewFineInput,
    cite="VI §6(a), (d), (i)",
    strikable=False,
    confirm="Check the count and the amount. The party sees the fine once you serve it.",
)
def issue_fine(act: Act, _: None, form: Form) -> None:
    """For a minor violation. The amount is proposed from the party's earlier fines for the same one."""
    party, further = form["party"], form["further"]
    _check_target(act, party, form)
    if further and not form["aggregated"]:
        raise Refusal("Say why these acts count as one offence (VI §6(d)).", field="aggregated")
    violation, proposed = (
        act.rulebook.summary_fines.violations[form["subject"]],
        proposal(act, party, form["subject"], form["on"]),
    )
    amount, basis = _amount(act, proposed, form)
    for reference in proposed.same_day:
        act.warn(
            f"Case {reference} already fines {party} for this violation on {long_date(form['on'])}. "
            "Check that this is another act, and not one to count with it (VI §6(d))."
        )
    for warning in matters_of(act, [party.id], WarningLetter.KIND):
        if (
            warning.facts.subject == form["subject"]
            and ("Date of the violation", long_date(form["on"]), "") in warning.facts.pinned
        ):
            act.warn(
                f"Case {warning.file.case} gave {party} a warning for this violation on that day, in place of a fine."
            )
    event = FineIssued.about(
        party,
        form,
        violation=violation.title,
        acts="\n".join([form["acts"], *(f"{long_date(row['on'])}: {row['acts']}" for row in further)]),
        aggregated=AGGREGATION.get(form["aggregated"], ""),
        occurrence=proposed.occurrence,
        earlier=proposed.earlier,
        amount=amount,
        basis=basis,
        records_only=violation.records,
    )
    seat_officer(act, act.open(event, SummaryFine))


class WarningInput(PartyInput):
    subject = fields.Option("Violation", violations, radios=True)
    on = fields.day("Date of the violation", excused=True, lies="past")
    acts = fields.text("The act or omission", long=True)


@action(
    "Issue a warning",
    on=WarningLetter,
    opens=True,
    by=ENFORCEMENT,
    input=WarningInput,
    cite="VI §6(a), (b)",
    strikable=False,
    confirm="The party can read it in the portal at once, and it joins its history. It is never published.",
)
def issue_warning(act: Act, _: None, form: Form) -> None:
    """For a first, minor violation."""
    party, rules = form["party"], act.rulebook.summary_fines
    _check_target(act, party, form)
    for other in matters_of(act, [party.id], WarningLetter.KIND):
        day = act.venue.day_of(other.opened_at)
        first, second = sorted((day, act.today))
        if other.facts.subject == form["subject"] and second < (
            free := shifted(act.rulebook, first, rules.one_warning_in)
        ):
            raise Refusal(
                f"{party} was warned for this on {long_date(day)} (case "
                f"{other.file.case}), and only one warning can be given in "
                f"{rules.one_warning_in} (VI §6(b)). Issue a fine instead"
                + (f", or a warning from {long_date(free)}." if first == day else "."),
                field="subject",
            )
    if fines := _standing_fines(act, party, form["subject"]):
        act.warn(
            f"A warning is for a first violation (VI §6(a)), and {party} has been fined for this one before: "
            f"{'; '.join(map(_cited, fines))}."
        )
    event = WarningIssued.about(party, form, violation=rules.violations[form["subject"]].title)
    follows = ("What this means", Standing("warning"))
    warning = act.open(with_letter(act, party, event, "Warning letter", follows), WarningLetter)
    seat_officer(act, warning)
    if act.imported:
        presume_served(act, warning, WARNING)
