"""Emergency events, summary suspension and the committee's decision (VI §16–22)."""

from cases.access.roles import APPLICANTS, CLERKS, FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body, seat_officer
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.federal import notices
from cases.matters.endings import wind_up
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts
from cases.sanctions import restraints
from cases.sanctions.effects import lift, take_effect
from cases.sanctions.history import with_history
from cases.sanctions.inputs import length_field
from cases.sanctions.models import Restraint
from cases.sanctions.terms import Measure, Sanction, Terms
from cases.service.serving import plain_paper
from disciplinary.suspensions import events
from disciplinary.suspensions import outside as outside
from disciplinary.suspensions import reinstatement as reinstatement
from disciplinary.suspensions.models import APPLICATION, SummaryAction
from rulebooks.wording import long_date

HEAR_FIRST = "Hold the hearing first, or suspend before one and say why (VI §18(b))."
COMMITTEE = speaking_for(Role.COMMITTEE)
RIGHTS = (
    ("Your right to a hearing", Standing("suspension_hearing")),
    ("What you must do", Standing("suspension_creditors")),
)
plain_paper("suspension", "Notice of suspension", formal=False)
plain_paper("summary_decision", "Decision on summary action", formal=False)


def _restrain(act: Act, root: SummaryAction, sanction: Sanction, reasons: str, exception: str = "emergency") -> None:
    rules = "III §21" if root.facts.concealment else "VI §16–18"
    measure = Measure(
        what="Summary action",
        rules=rules,
        reasons=reasons,
        findings=root.facts.situation,
        terms=Terms(sanctions=(sanction,)),
        exception=exception,
    )
    take_effect(act, root, measure)
    # A suspension that runs out within the time to apply needs no application.
    duty = clocks.latest(root, APPLICATION)
    due = duty.due if duty else clocks.count(act, APPLICATION, act.today).due
    lasts = [found.last_day for found in root.live(Restraint) if found.facts.sanction.kind == "suspension"]
    if not any(last is None or last > due for last in lasts):
        clocks.cancel(act, root, APPLICATION)
    elif not duty:
        clocks.start(act, root, APPLICATION)


def _described(sanction: Sanction) -> str:
    return (
        str(sanction)
        if sanction.length or sanction.kind != "suspension"
        else f"{sanction} It lasts until reinstatement."
    )


class EmergencyInput(fields.Input):
    party = fields.party("Firm")
    choice = fields.choice("What has happened", events.EMERGENCIES, radios=True)
    when = fields.moment("When it occurred", column="on", excused=True)
    situation = fields.text("Describe it", long=True)
    consent = fields.choice(
        "Does the firm consent to being suspended?",
        {"no": "No", "consents": "Yes, and it keeps its right to a hearing", "waives": "Yes, and it waives a hearing"},
        column="subject",
        excused=True,
    )


@action(
    "Report an emergency event",
    on=SummaryAction,
    opens=True,
    by=APPLICANTS,
    input=EmergencyInput,
    cite="VI §16, §17",
    filing=True,
    strikable=False,
    confirm="If the firm consents, it is suspended at once, and loses its access to the trading system.",
)
def report_emergency(act: Act, _: None, form: Form) -> None:
    """Telephone the Membership Department first. This is the written notice that must follow at once."""
    party, consents, now = form["party"], form["consent"] in ("consents", "waives"), act.file.case.local(act.at)
    if form["when"] and form["when"] > act.journal.now:
        raise Refusal("The event cannot be in the future (VI §16(a)).", field="when")
    event = events.EmergencyReported.about(
        party, form, when=form["when"] or now, consents=consents, hearing_waived=form["consent"] == "waives"
    )
    root = act.open(event, SummaryAction)
    seat_body(act, root, Role.COMMITTEE)
    if consents:
        sanction, reasons = Sanction(kind="suspension"), f"{events.EMERGENCIES[form['choice']]}."
        notice = events.SuspendedByConsent.of(
            root,
            action=_described(sanction),
            unheard_because="The firm consented (VI §17).",
            effective=now,
            reasons=reasons,
        )
        rights = RIGHTS[root.facts.hearing_waived :]
        act.record(
            with_letter(
                act, party, notice, "Notice of suspension", *rights, signed=f"Issued by {act.venue} under VI §17"
            )
        )
        _restrain(act, root, sanction, reasons, "consent")


class OpeningInput(fields.Input):
    party = fields.party("Firm")
    choice = fields.choice(
        "Ground",
        {
            "financial": "A possible financial emergency",
            "concealment": "It did not disclose a statutory disqualification",
        },
    )
    situation = fields.text("The situation", long=True, help="A notice of hearing will quote this.")


@action(
    "Open a summary action",
    on=SummaryAction,
    opens=True,
    by=CLERKS,
    input=OpeningInput,
    cite="VI §18; III §21",
    strikable=False,
)
def open_summary_action(act: Act, _: None, form: Form) -> None:
    """This goes before the committee. The firm sees it once it has notice of a hearing, or is suspended."""
    root = act.open(
        events.SummaryActionOpened.about(form["party"], form, concealment=form["choice"] == "concealment"),
        SummaryAction,
    )
    seat_officer(act, root)
    seat_body(act, root, Role.COMMITTEE)


class SuspensionInput(fields.ReasonsInput):
    unheard_because = fields.text(
        "Why a hearing first is not practicable",
        long=True,
        optional=True,
        help="Not needed if the hearing has been held, or the firm hid a disqualification.",
    )
    length = length_field(column="subject")


@action(
    "Suspend before a hearing",
    on=SummaryAction,
    by=COMMITTEE,
    input=SuspensionInput,
    cite="VI §18(b), §19(b); III §21",
    states=("reported",),
    prompts=lambda root: not root.hearing,
    ruling=True,
    briefing=with_history,
    confirm="The firm is suspended at once, and loses its access to the trading system.",
    not_now=lambda act, root: (
        "The committee has voted to take no action." if voting.is_bound_to(act, root, "none") else None
    ),
)
def suspend_summarily(act: Act, root: SummaryAction, form: Form) -> None:
    excuse = "It did not disclose a statutory disqualification (III §21)." if root.facts.concealment else ""
    heard = "The hearing has been held, and the written decision is to follow (VI §21(a))." if root.hearing else ""
    because = " ".join(filter(None, [heard, form["unheard_because"]])) or excuse
    if not (because or act.imported):
        raise Refusal(
            "A hearing comes first, unless that is not practicable (VI §18(b)). Say why it is not.",
            field="unheard_because",
        )
    sanction = Sanction(kind="suspension", length=form["length"])
    carried = voting.carry(act, root, form, "VI §18(a)", "suspend")
    notice = events.SuspendedSummarily.of(
        root,
        form,
        action=_described(sanction),
        unheard_because=because,
        effective=act.file.case.local(act.at),
        **carried,
    )
    act.record(with_letter(act, root.party, notice, "Notice of suspension", *RIGHTS[bool(heard) :]))
    _restrain(act, root, sanction, form["reasons"])


@action(
    "Ask for a prompt hearing",
    on=SummaryAction,
    by=FILERS,
    cite="VI §18(c)",
    states=("suspended",),
    unless=lambda root: (
        None
        if root.wants_hearing() and not root.facts.hearing_asked
        else "A hearing has been asked for, set, held or waived (VI §18(c))."
    ),
    filing=True,
)
def request_prompt_hearing(act: Act, root: SummaryAction, form: Form) -> None:
    act.record(events.HearingAskedFor.of(root))
    raise_alert(act, root, "The suspended firm has asked for a hearing. Schedule it promptly (VI §18(c)).", "hearing")


class DecisionInput(fields.Input):
    choice = fields.Option("Determination", lambda act, root: root.question().items(), radios=True)
    evidence = fields.text("Summary of the evidence", long=True)
    findings = fields.text("Findings and conclusions", long=True)
    limit = fields.text(
        "A limit in place of suspension", optional=True, help="Only when modifying. Say what the firm may not do."
    )
    length = length_field(
        column="subject", help="A suspension counts the time already served. A limit runs from today."
    )


def _check_terms_agree(act: Act, form: Form) -> None:
    choice = form["choice"]
    if choice == "modify" and not (form["length"] or form["limit"]):
        raise Refusal(
            "To modify the suspension (VI §21(a)), give it a length or put a limit in its place.", field="length"
        )
    if form["limit"] and choice != "modify":
        raise Refusal("Only a decision that modifies a suspension can put a limit in its place.", field="limit")
    if form["length"] and choice not in ("suspend", "modify") and not act.imported:
        raise Refusal("Only a decision that suspends, or modifies a suspension, gives it a length.", field="length")


@voting.ruling(
    "Enter the committee's decision",
    on=SummaryAction,
    by=COMMITTEE,
    input=DecisionInput,
    cite="VI §20, §21",
    unless=lambda root: None if root.question() else "No hearing awaits a decision (VI §21(a)).",
    not_now=lambda act, root: HEAR_FIRST if not root.hearing and voting.is_bound_to(act, root, "suspend") else None,
    initial=lambda act, root: (
        voting.as_voted(act, root) | {"evidence": root.hearing.facts.evidence if root.hearing else ""}
    ),
    briefing=with_history,
    confirm="It is final and takes effect at once. It cannot be appealed.",
)
def decide_summary_action(act: Act, root: SummaryAction, form: Form) -> None:
    choice, length = form["choice"], form["length"]
    if choice == "suspend" and not (root.hearing or act.imported):
        raise Refusal(HEAR_FIRST, field="choice")
    _check_terms_agree(act, form)
    limit = form["limit"]
    sanction = Sanction(kind="limitation" if limit else "suspension", terms=limit, length=length)
    declared = {"none": "None.", "affirm": "The suspension goes on.", "reverse": "The suspension ends."}.get(
        choice
    ) or _described(sanction)
    if length and choice in ("suspend", "modify"):
        served = restraints.days_served(root.parts(Restraint), sanction, act.today)
        declared += f" {restraints.describe(act, sanction, act.today, served)}"
    suspended = root.reached_on("suspended")
    event = events.SummaryActionDecided.of(
        root,
        form,
        earlier=f"Suspended on {long_date(suspended)}. {root.facts.unheard_because}" if suspended else "None.",
        declaration=(
            f"{declared} This is effective and final on {long_date(act.today)}, and cannot be appealed (VI §21(b))."
        ),
        **voting.carry(act, root, form, "VI §21(a)"),
    )
    act.record(with_letter(act, root.party, event, "Decision on summary action"))
    if choice in ("none", "reverse"):
        lift(act, root, "the committee reversed it")
        wind_up(act, root, "the committee has decided")
        settle_alerts(act, root, APPLICATION, "The committee reversed the suspension.")
    elif choice != "affirm":
        notices.tell_public(act, root.live(Restraint), f"The committee modified this. {declared}")
        restraints.end(act, root.live(Restraint), "The committee modified it.")
        _restrain(act, root, sanction, form["findings"])
        _over(act, root)


@restraints.when_restraint_ends(SummaryAction)
def _over(act: Act, root: SummaryAction) -> None:
    if root.state == "suspended" and not any(r.facts.sanction.kind == "suspension" for r in root.live(Restraint)):
        act.record(events.SuspensionOver.of(root))
        wind_up(act, root, "the suspension is over")
        settle_alerts(act, root, APPLICATION, "The suspension is over.")


class CreditorsInput(fields.Input):
    creditors = fields.text(
        "Every creditor, and the amount owed to each", long=True, help="Or say which attachment lists them."
    )


@action(
    "File the list of creditors",
    on=SummaryAction,
    by=FILERS,
    input=CreditorsInput,
    cite="VI §22",
    states=("suspended",),
    prompts=lambda root: not root.facts.creditors,
    answers=(APPLICATION,),
    filing=True,
)
def file_creditors(act: Act, root: SummaryAction, form: Form) -> None:
    """A suspended firm must file this. A new list replaces the last."""
    act.record(events.CreditorsListed.of(root, form))
