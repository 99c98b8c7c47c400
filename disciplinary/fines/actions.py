"""Serving a summary fine, and its becoming final, paid or withdrawn (VI §6(c), (e))."""

from datetime import date

from cases.access.roles import CLERKS, ENFORCEMENT
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.endings import overtake, wind_up
from cases.matters.linking import linked
from cases.people.models import Party
from cases.refusals import Refusal
from cases.requests.models import Request
from cases.sanctions.effects import demand_payment, lift, take_effect
from cases.sanctions.paying import how_to_pay
from cases.sanctions.payments import when_paid, when_unpaid
from cases.sanctions.terms import Measure, Terms
from cases.service.serving import Served, ServiceInput, method_field, paper, serve, under_seal
from disciplinary.clearing import tell_cleared
from disciplinary.fines import contests as contests
from disciplinary.fines import events
from disciplinary.fines.issuing import violations
from disciplinary.fines.models import CONTEST, FineList, SummaryFine
from rulebooks.wording import full_date, long_date

CITE = "VI §6(c)"


@paper("fine", "Statement of the fine", first=True)
def statement_of_fine(act: Act, fine: SummaryFine, served: Served) -> None:
    if fine.state == "issued":
        act.record(events.FineServed.of(fine))
        # Delivery may have come so late that the stated day would leave less than the rules allow.
        until = (
            fine.facts.until
            if fine.facts.until and fine.facts.until > clocks.count(act, CONTEST, *served).due
            else None
        )
        why = f"The statement gives a later day than the rules require ({CITE})."
        clocks.start(act, fine, CONTEST, on=served.on, method=served.method, until=until, why=why)


class FineServiceInput(ServiceInput):
    until = fields.day(
        "Last day to pay or contest",
        optional=True,
        lies="future",
        help="Leave it empty for the earliest that the rules allow.",
    )


@action(
    "Serve the fine",
    on=SummaryFine,
    by=CLERKS,
    input=FineServiceInput,
    cite=CITE,
    states=("issued",),
    refusals={"served": "The fine has been served. To give more time, grant an extension (VI §11(b))."},
    confirm=(
        "This signs the statement in your name, for the committee. Valid service starts the time to pay or contest."
    ),
    not_now=lambda act, matter: under_seal(matter, statement_of_fine.name),
)
def serve_fine(act: Act, fine: SummaryFine, form: Form) -> None:
    """By hand, mail or courier. E-mail and the portal give only a courtesy copy."""
    earliest, period = clocks.count(act, CONTEST, act.today, form["method"]).due, act.rulebook.period(CONTEST)
    if form["until"] and form["until"] < earliest:
        raise Refusal(
            f"The respondent must have at least {period.length} ({period.cite}). "
            f"The earliest last day is {long_date(earliest)}.",
            field="until",
        )
    parts = [
        *fine.summary(lambda audience: False),
        ("Pay or contest", Standing("fine", last_day=full_date(form["until"] or earliest))),
        how_to_pay(act, fine.amount),
    ]
    signed = f"{act.actor}, on behalf of the Business Conduct Committee"
    act.record(
        with_letter(
            act,
            fine.party,
            events.FineStatementSigned.of(fine, form),
            "Statement of summary fine",
            *parts,
            signed=signed,
        )
    )
    serve(act, fine, statement_of_fine, form)


def _take_effect(act: Act, fine: SummaryFine, final_on: date | None = None) -> None:
    facts = fine.facts
    findings = f"{facts.violation}, on {long_date(facts.on)}."
    measure = Measure(
        what="Summary fine",
        rules="VI §6(i)",
        reasons=facts.acts,
        findings=findings,
        terms=facts.terms or Terms(),
        minor=True,
    )
    take_effect(act, fine, measure, final_on)


@when_passed(SummaryFine, CONTEST)
def become_final(act: Act, fine: SummaryFine) -> None:
    if fine.state in ("served", "upheld"):
        act.record(events.FineBecameFinal.of(fine))
        demand_payment(act, fine)
        # VI §6(c) can be read as making it final on the last day to contest, and a federal notice must not be late.
        window = clocks.latest(fine, CONTEST)
        _take_effect(act, fine, window.due if window else None)


@when_paid(SummaryFine)
def close_as_paid(act: Act, fine: SummaryFine) -> None:
    if fine.state not in fine.EDGES["paid"]:
        return
    was_final = fine.state == "final"
    act.record(events.FinePaid.of(fine))
    clocks.meet(act, fine, CONTEST)
    overtake(act, fine.live(Request), "the fine was paid")
    if not was_final:
        _take_effect(act, fine)


@when_unpaid(SummaryFine)
def reopen(act: Act, fine: SummaryFine) -> None:
    if fine.state != "paid":
        return
    before, window = fine.trail[-2].state, clocks.latest(fine, CONTEST)
    act.record(events.FineUnpaid.of(fine, choice=before))
    began = next(step.at for step in fine.trail if step.state == before)
    lapsed = (
        before in ("served", "upheld") and window and window.started_at >= began and window.passes_at <= act.present
    )
    if before != "final" and not lapsed:  # With the time to contest over, the clock makes it final again at once.
        lift(act, fine, "the payment that made it final was reversed")
    if before not in ("served", "upheld"):
        return
    # However often a payment fails, it buys no new time.
    if window and window.started_at >= began:
        clocks.move(act, window, window.count, "The payment was reversed.")
    elif not fine.facts.to_serve:
        # The ruling was served while the fine stood paid, and started nothing then.
        clocks.start(act, fine, CONTEST)


@action(
    "Withdraw the fine",
    on=SummaryFine,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite="VI §6",
    states=("issued", "served", "final"),
    unless=lambda fine: (
        "The committee has ruled on it, so staff cannot withdraw it (VI §6(g))." if fine.reached_on("upheld") else None
    ),
    prompts=lambda fine: False,
    confirm="It no longer counts as an occurrence, and anything paid is owed back.",
)
def withdraw_fine(act: Act, fine: SummaryFine, form: Form) -> None:
    """For one that was issued in error."""
    act.record(events.FineWithdrawn.of(fine, form))
    lift(act, fine, "the fine was withdrawn")
    wind_up(act, fine, "the fine was withdrawn")
    tell_cleared(act, fine, "Notice that the fine is withdrawn", "fine_withdrawn", ("Reasons", form["reasons"]))


class FineRow(fields.Input):
    party = fields.party("Party")
    subject = fields.Option("Violation", violations)
    on = fields.day("Date of the violation", lies="past")
    acts = fields.text("The act or omission")
    amount = fields.money("Amount, if not the schedule's", least="0.01", optional=True)
    basis = fields.text("Who set that amount, and why", optional=True)


class ListInput(fields.Input):
    fines = fields.rows("Fines", FineRow, noun="fine")
    method = method_field(optional=True, none="Do not serve them yet")


@action(
    "Issue a list of fines",
    on=FineList,
    opens=True,
    by=ENFORCEMENT,
    input=ListInput,
    cite="VI §6(c), (i)",
    strikable=False,
    confirm="Review each count and amount below. They are all issued, each as a case of its own, or none is.",
)
def issue_fines(act: Act, _: None, form: Form) -> None:
    """They are counted in the order of their dates, so one on the list can raise the amount of another."""
    if not form["fines"]:
        raise Refusal("A docket cannot hold a list. Give each fine as a row of issue_fine.")
    listed = act.open(events.ListIssued.about(Party.house_of(act.venue), count=len(form["fines"])), FineList)
    for number, row in sorted(enumerate(form["fines"], 1), key=lambda numbered: numbered[1]["on"]):
        try:
            with linked(act, listed, "issue_fine", **row) as there:
                fine = there.file.matter(there.file.roots[0].id, SummaryFine)
                if form["method"]:
                    serve_fine(
                        there, fine, {"method": form["method"], "tracking": "", "delivered": False, "until": None}
                    )
        except Refusal as refusal:
            raise Refusal(f"Fine {number}, of {row['party']}: {refusal.message}", field="fines") from None
        named = {"reference": fine.file.case.reference, "name": fine.party.name, "amount": fine.amount}
        act.record(
            events.FineListed.of(listed, named, violation=fine.facts.violation, occurrence=fine.facts.occurrence)
        )
