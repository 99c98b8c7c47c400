"""Giving the federal notice, and entering it in BASIC. Review by the Commission is in the module imported here."""

from datetime import date

from cases.access.roles import CLERKS, Audience
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.documents.letters import letter, with_letter
from cases.documents.wording import Standing
from cases.federal import commission as commission
from cases.federal import notices
from cases.federal.events import CustomersFirmTold, EntryVerified, NoticeGiven
from cases.federal.models import EXCEPTIONS, FederalNotice
from cases.log.events import readable
from cases.matters.models import Topic
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.sanctions import restraints
from cases.sanctions.models import Restraint
from cases.service.events import HOW
from cases.service.serving import METHODS, address_for, tracking_field
from rulebooks.wording import long_date


class NoticeInput(fields.Input):
    subject = fields.text("Product", excused=True, help="The contract concerned, or “None”.")
    rules = fields.text("Rules violated")
    reasons = fields.text("Reasons for the action", long=True, help="This and the findings will be public.")
    findings = fields.text(
        "Findings on each charge", long=True, help="For a settlement, what there is reason to believe."
    )
    method = fields.choice("How it is delivered", {name: METHODS[name] for name in ("personal", "mail", "email")})
    tracking = tracking_field()
    on = fields.day("Effective date", optional=True, help="Leave it empty for the earliest that the rules allow.")
    choice = fields.choice("Does it take effect early?", EXCEPTIONS, optional=True, none="No: the usual wait applies")
    grounds = fields.text("If so, the grounds", long=True, optional=True)


def _from_the_case(act: Act, notice: FederalNotice) -> dict[str, str]:
    measure = notice.facts.measure
    return {**measure.model_dump(include={"rules", "reasons", "findings"}), "choice": measure.exception}


def _effective(act: Act, notice: FederalNotice, form: Form) -> tuple[date, tuple[str, ...]]:
    """The day, and why."""
    measure, exception = notice.facts.measure, form["choice"] or notice.facts.measure.exception
    if exception == "minor" and not measure.minor:
        raise Refusal(
            "This is not a minor summary penalty, so that exception does not apply (17 CFR §9.12(a)).", field="choice"
        )
    if measure.exception:
        began = f"It took effect at once, on {long_date(notice.facts.taken_on)}"
        if form["on"] not in (None, notice.facts.taken_on):
            raise Refusal(f"{began}, so leave the effective date empty (17 CFR §9.12(a)).", field="on")
        return notice.facts.taken_on, ()
    if exception and exception != "minor" and not (form["grounds"] or act.imported):
        raise Refusal("Record the grounds for taking effect early (17 CFR §9.12(a)).", field="grounds")
    wait = clocks.count(act, "federal_effect", act.today)
    earliest, why = (
        (act.today, (f"{EXCEPTIONS[exception]} (17 CFR §9.12(a)).",)) if exception else (wait.due, wait.steps)
    )
    if form["on"] and form["on"] < earliest:
        raise Refusal(
            f"It can take effect no sooner than {long_date(earliest)}"
            + (" (17 CFR §9.12(a))." if exception else ", unless an exception is recorded (17 CFR §9.12(a))."),
            field="on",
        )
    return (form["on"], (*why, f"The notice states {long_date(form['on'])}.")) if form["on"] else (earliest, why)


def _entry(
    act: Act, notice: FederalNotice, form: Form, effective: date, waiting: list[Restraint]
) -> tuple[tuple[str, str], ...]:
    measure = notice.facts.measure
    spans = [
        restraints.describe(act, r.facts.sanction, effective, restraints.credit_for(r, act.today)) for r in waiting
    ]
    spans += [restraint.status() for restraint in notices.restraints_of(notice) if restraint.closed]
    lines = {
        "Name": notice.party.name,
        "Product": form["subject"],
        "Rules": form["rules"] or measure.rules,
        "Customers lost money": measure.terms.customer_harm,
        "Reasons": form["reasons"] or measure.reasons,
        "Findings": form["findings"] or measure.findings,
        "Terms": "\n".join([*measure.terms.lines(), *spans]),
        "Date of the action": notice.facts.taken_on,
        "Effective date": effective,
    }
    return tuple((label, text) for label, value in lines.items() if (text := readable(value)))


@action(
    "Give the federal notice",
    on=FederalNotice,
    topic=Topic.SANCTIONS,
    by=CLERKS,
    input=NoticeInput,
    cite="17 CFR §9.11, §9.12, §9.13",
    states=("due", "excused"),
    meets=(notices.DUTY,),
    initial=_from_the_case,
    prompts=lambda notice: notice.state == "due",
    strikable=False,
    confirm="On its effective date any suspension begins, and this text goes on the public register for good.",
)
def give_federal_notice(act: Act, notice: FederalNotice, form: Form) -> None:
    """This makes the notice, and the entry for BASIC. Mail counts from deposit, and e-mail from sending."""
    measure, method = notice.facts.measure, form["method"]
    effective, why = _effective(act, notice, form)
    waiting = [r for r in notices.restraints_of(notice) if not (r.closed or r.facts.first)]
    entry = _entry(act, notice, form, effective, waiting)
    last_days = {
        name: long_date(clocks.count(act, f"commission_{name}", act.today, method).due) for name in ("appeal", "stay")
    }
    right = Standing("federal_minor") if measure.minor else Standing("federal_reviewable", **last_days)
    review = ("Review by the Commission", right)
    signed = f"{act.actor}, for {act.venue}"
    copy = letter(act, notice, "notice", "Federal notice", parts=[*entry, review], closing=signed)
    basic = letter(act, notice, "notice", "Entry for BASIC", parts=entry, closing="Prepared for entry in NFA's BASIC.")
    documents = (*copy, *(attached.model_copy(update={"audience": Audience.STAFF}) for attached in basic))
    sent = {"how": HOW[method], "address": address_for(act, notice, method), "given_on": act.today}
    act.record(
        NoticeGiven.of(
            notice, form, entry=entry, choice=form["choice"] or measure.exception, documents=documents, **sent
        )
    )
    if form["choice"] == "emergency" and not measure.exception:
        notices.tell_commission(act, notice.root)
    for window in ("commission_stay", "commission_appeal") if not measure.minor else ():
        clocks.start(act, notice, window, method=method)
    for restraint in waiting:
        restraints.schedule(act, restraint, effective, *why)
    if effective > act.today:
        clocks.begin_on(act, notice, effective, "Federal notice takes effect", *why)
    else:
        notices.come_into_effect(act, notice)


class VerificationInput(fields.Input):
    verified_by = fields.text("Who verified it", column="people", excused=True)
    subject = fields.text("BASIC reference", optional=True)


@action(
    "Record the entry in BASIC",
    on=FederalNotice,
    topic=Topic.SANCTIONS,
    by=CLERKS,
    input=VerificationInput,
    cite="17 CFR §9.11(c)",
    states=("given", "in_effect"),
    refusals={"due": "Give the federal notice first. That prepares the entry (17 CFR §9.11)."},
    unless=lambda notice: "The entry has been verified (17 CFR §9.11(c))." if notice.facts.verified_by else None,
    meets=(notices.DUTY,),
    initial=lambda act, notice: {"verified_by": act.actor},
    briefing=lambda act, notice: notice.facts.entry,
)
def verify_basic_entry(act: Act, notice: FederalNotice, form: Form) -> None:
    """Enter the text below in BASIC, have an authorised employee verify it there, and record that here."""
    act.record(EntryVerified.of(notice, form, on=act.today, verified_by=form["verified_by"] or act.actor))
    clocks.meet(act, notice, notices.DUTY)


class CustomerInput(fields.Input):
    subject = fields.text("The firm that carries the customer's account")
    facts = fields.text("What the customer should know", long=True, help="The principal facts, and the loss.")


@action(
    "Tell the customer's firm",
    on=FederalNotice,
    topic=Topic.SANCTIONS,
    by=CLERKS,
    input=CustomerInput,
    cite="17 CFR §1.67",
    states=("due", "given", "in_effect"),
    unless=lambda notice: (
        None if notice.facts.measure.terms.customer_harm else "No customer was found to be harmed (17 CFR §1.67)."
    ),
    initial=lambda act, notice: {"facts": notice.facts.measure.findings},
    prompts=lambda notice: not notice.facts.customers_told,
)
def tell_customers_firm(act: Act, notice: FederalNotice, form: Form) -> None:
    """This makes the letter. Repeat it for each firm."""
    parts = (
        ("Sanctions", notice.facts.measure.terms),
        ("What you must do", Standing("customer_harm")),
    )
    act.record(
        with_letter(act, notice.party, CustomersFirmTold.of(notice, form), "Notice of harm to a customer", *parts)
    )
    settle_alerts(act, notice, notices.CUSTOMERS, f"{form['subject']} was told.")
