"""The exchange's side of an appeal to the Commission (17 CFR §9.20–9.31)."""

from cases.access.roles import CLERKS, FILERS, SECRETARY
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.federal import notices
from cases.federal.events import (
    OUTCOMES,
    CommissionDecided,
    CommissionSeized,
    RecordSent,
    SanctionsChanged,
    StayRecorded,
)
from cases.federal.models import UNDOING, CommissionAppeal, FederalNotice
from cases.log.events import Source
from cases.matters.endings import overtake
from cases.matters.models import Topic
from cases.publications.publishing import add_to_published
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from cases.sanctions import restraints
from cases.sanctions.effects import lift
from cases.sanctions.events import RestraintStayed
from cases.sanctions.models import Restraint, Sanctioned
from cases.sanctions.payments import clear
from rulebooks.wording import money

GIVEN = ("given", "in_effect")
NOT_GIVEN = {"due": "The time for that runs from the federal notice, which has not been given (17 CFR §9.20, §9.24)."}
LATE = "It is recorded, and the Commission decides whether to take it."


def _beyond_review(notice: FederalNotice) -> str | None:
    if notice.facts.measure.minor:
        return "A minor summary penalty cannot be appealed to the Commission (17 CFR §9.1(b))."
    undone = notice.is_undone or getattr(notice.root.facts, "set_aside", False)
    return "The Commission has set this aside (17 CFR §9.33)." if undone else None


def _before_commission(notice: FederalNotice) -> str | None:
    pending = any(appeal.facts.notice == notice.id for appeal in notice.live(CommissionAppeal))
    return "The Commission has the matter already (17 CFR §9.20)." if pending else None


class AppealInput(fields.Input):
    choice = fields.choice(
        "What was received",
        {"appeal": "A notice of appeal", "review": "The Commission's request for the record"},
        only="staff",
        excused=True,
    )
    subject = fields.text("The Commission's reference", optional=True)
    attachments = fields.uploads("The notice or request", optional=True)


@action(
    "Serve notice of an appeal to the Commission",
    on=FederalNotice,
    topic=Topic.SANCTIONS,
    by=FILERS,
    input=AppealInput,
    cite="17 CFR §9.20, §9.21, §9.31",
    states=GIVEN,
    refusals=NOT_GIVEN,
    unless=lambda notice: _beyond_review(notice) or _before_commission(notice),
    meets=("commission_appeal",),
    filing=True,
    confirm=(
        "This only gives the exchange its copy: the appeal itself must be filed with the Commission. It stays nothing."
    ),
    group=Group.REQUEST,
)
def record_commission_appeal(act: Act, notice: FederalNotice, form: Form) -> None:
    """File the appeal with the Commission itself, then give the exchange its copy here."""
    choice = form["choice"] or "appeal"
    late = choice == "appeal" and clocks.warn_late(act, notice, "commission_appeal", LATE)
    appeal = act.open(
        CommissionSeized.under(notice, form, notice=notice.id, choice=choice, late=late), CommissionAppeal
    )
    if choice == "appeal":
        clocks.meet(act, notice, "commission_appeal")
    clocks.start(act, appeal, "commission_record")


class StayInput(fields.Input):
    choice = fields.choice(
        "What was received",
        {
            "asked": "A petition for a stay",
            "granted": "An order granting a stay",
            "denied": "An order denying one",
            "ended": "An order ending one",
        },
        only="staff",
    )
    attachments = fields.uploads("The petition or order", optional=True)


@action(
    "Serve a petition or order for a stay",
    on=FederalNotice,
    topic=Topic.SANCTIONS,
    by=FILERS,
    input=StayInput,
    cite="17 CFR §9.24",
    states=GIVEN,
    refusals=NOT_GIVEN,
    unless=_beyond_review,
    meets=("commission_stay",),
    filing=True,
    confirm="Only the Commission's order stays a suspension or limit. A petition changes nothing.",
    group=Group.REQUEST,
)
def record_commission_stay(act: Act, notice: FederalNotice, form: Form) -> None:
    choice = "asked" if act.source is Source.PARTY else form["choice"]
    if choice == ("granted" if notice.facts.stayed else "ended"):
        stands = "A stay is in force already" if notice.facts.stayed else "No stay is in force"
        raise Refusal(f"{stands} (17 CFR §9.24).", field="choice")
    if choice == "ended":
        _end_stay(act, notice)
        return
    late = choice == "asked" and clocks.warn_late(act, notice, "commission_stay", LATE)
    act.record(StayRecorded.of(notice, choice=choice, late=late))
    if choice == "asked":
        clocks.meet(act, notice, "commission_stay")
    if choice == "granted":
        for restraint in notices.restraints_of(notice):
            if restraint.state in ("pending", "in_force"):
                act.record(RestraintStayed.of(restraint, what=str(restraint)))
                clocks.cancel(act, restraint)
        add_to_published(act, notice, "The Commission has stayed this action.")


def _end_stay(act: Act, notice: FederalNotice) -> None:
    notices.end_stay(act, notice)
    if any(restraint.state == "stayed" for restraint in notices.restraints_of(notice)):
        problem = "The stay has ended. Give each suspension or limit its new first day (17 CFR §9.24)."
        raise_alert(act, notice.root, problem, notices.STAY)


class RecordInput(fields.Input):
    attachments = fields.uploads("Proof of sending", optional=True)


@action(
    "Record that the record was sent",
    on=CommissionAppeal,
    topic=Topic.SANCTIONS,
    by=CLERKS,
    input=RecordInput,
    cite="17 CFR §9.21",
    states=("pending",),
    meets=("commission_record",),
)
def send_commission_record(act: Act, appeal: CommissionAppeal, form: Form) -> None:
    """Download the record for the Commission from the case's page, sign its certificate, and send it first."""
    act.record(RecordSent.of(appeal))
    clocks.meet(act, appeal, "commission_record")


class OrderInput(fields.Input):
    choice = fields.choice("Outcome", OUTCOMES)
    terms = fields.text("What it ordered", long=True, help="This goes on the public register.")
    amount = fields.money("The fine as modified", optional=True)
    length = fields.length(
        "The suspension or limit as modified", optional=True, help="Its whole length. The time already served counts."
    )


def _modify_restraint(act: Act, notice: FederalNotice, form: Form) -> None:
    """A suspension is meant before a limit. One that is stayed gets what is left of it when it resumes."""
    live = [found for found in notices.restraints_of(notice) if found.state in ("pending", "in_force")]
    timed = [found for kind in ("suspension", "limitation") for found in live if found.facts.sanction.kind == kind]
    if form["length"] and (form["choice"] != "modify" or not timed):
        raise Refusal(
            "Give a length only where the Commission shortened a suspension or limit that is running or to come. "
            "For one that is stayed, say how much is left when you end the stay (17 CFR §9.33).",
            field="length",
        )
    if form["length"]:
        restraints.shorten(act, timed[0], form["length"])
    elif form["choice"] == "modify" and live:
        act.warn("Words change no dates. If the Commission shortened the suspension or limit, give its new length.")


@action(
    "Record the Commission's decision",
    on=CommissionAppeal,
    topic=Topic.SANCTIONS,
    by=SECRETARY,
    input=OrderInput,
    cite="17 CFR §9.33",
    states=("pending", "record_sent"),
    prompts=lambda appeal: appeal.state == "record_sent",
    strikable=False,
    confirm="If the action is set aside or sent back, every sanction ends at once and anything paid is owed back.",
)
def record_commission_decision(act: Act, appeal: CommissionAppeal, form: Form) -> None:
    root, notice, choice = appeal.root, act.file.matter(appeal.facts.notice, FederalNotice), form["choice"]
    undone, further = choice in UNDOING, notice.facts.measure.further
    fine = None if further else root.amount
    if form["amount"] is not None and (choice != "modify" or not fine or form["amount"] > fine):
        raise Refusal("Give an amount only where the Commission lowered a fine (17 CFR §9.33).", field="amount")
    act.record(CommissionDecided.of(appeal, form))
    _modify_restraint(act, notice, form)
    clocks.cancel(act, appeal)
    if isinstance(root, Sanctioned) and not further and (undone or form["amount"] is not None):
        act.record(SanctionsChanged.of(root, set_aside=undone, fine=form["amount"] or None))
        if not undone and root.balance <= 0:
            clear(act, root)
    if notice.facts.stayed and not undone:
        _end_stay(act, notice)
    lowered = "" if form["amount"] is None else f"The fine is now {money(form['amount'])}."
    subject = f" on the {notice.action}" if undone else ""
    told = (f"The Commission's decision{subject}: {OUTCOMES[choice].lower()}.", form["terms"], lowered)
    add_to_published(act, notice, " ".join(filter(None, told)))
    if undone:
        _undo(act, notice)


def _undo(act: Act, notice: FederalNotice) -> None:
    why = "the Commission undid the action"
    if notice.facts.stayed:
        act.record(StayRecorded.of(notice, choice="ended"))
    root = notice.root
    # A summary suspension, its modification and a termination each have a notice, and stand or fall alone.
    if notice.facts.measure.further or (len(root.parts(FederalNotice)) > 1 and not isinstance(root, Sanctioned)):
        restraints.end(act, [r for r in notices.restraints_of(notice) if not r.closed], "The Commission undid it.")
        overtake(act, [] if notice.closed else [notice], why)
        if left := "; ".join(map(str, root.live(Restraint))):
            act.warn(f"This does not end what another notice imposed: {left}.")
    else:
        lift(act, root, why, f"The {notice.action}")
    restraints.when_restraint_ends.run(act, root)
