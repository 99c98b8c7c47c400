"""The way back from a summary suspension (VI §23–24)."""

from cases.access.roles import CLERKS, FILERS, SECRETARY, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.seating import bars, seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.federal import notices
from cases.log.events import readable
from cases.matters.endings import wind_up
from cases.publications.publishing import add_to_published, publish
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts
from cases.requests.late import held_as_late, late_one_pending, when_allowed
from cases.sanctions import restraints
from cases.sanctions.effects import take_effect
from cases.sanctions.history import with_history
from cases.sanctions.models import Restraint
from cases.sanctions.terms import Measure, Sanction, Terms
from cases.service.serving import plain_paper
from disciplinary.suspensions import events
from disciplinary.suspensions.models import APPLICATION, Reinstatement, SummaryAction
from rulebooks.counting import add_months, stated
from rulebooks.wording import long_date

SUSPENDED = ("suspended",)
APPEAL = "reinstatement_appeal"
plain_paper("reinstatement", "Ruling on reinstatement", formal=False)
plain_paper("termination", "Notice of termination", formal=False)


class ExtensionInput(fields.ReasonsInput):
    until = fields.day("New last day", lies="future")
    present = fields.several("Directors present", fields.PersonField(Role.BOARD))
    agreed = fields.several("Those who voted for it", fields.PersonField(Role.BOARD))


@action(
    "Extend the time to settle and apply",
    on=SummaryAction,
    by=speaking_for(Role.BOARD),
    input=ExtensionInput,
    cite="VI §23(b)",
    states=SUSPENDED,
    unless=lambda root: (
        None if (duty := clocks.latest(root, APPLICATION)) and duty.owed else "No time to apply is running (VI §23(b))."
    ),
    meets=(APPLICATION,),
    group=Group.REQUEST,
)
def extend_settlement_time(act: Act, root: SummaryAction, form: Form) -> None:
    """From the Board's minutes. It needs two thirds of the directors present, and can add up to a year at a time."""
    duty, until = clocks.latest(root, APPLICATION), form["until"]
    present, agreed = set(form["present"]), set(form["agreed"])
    if duty is None or not max(duty.due, act.today) < until <= add_months(duty.due, 12):
        most = long_date(add_months(duty.due, 12)) if duty else ""
        raise Refusal(f"The new last day must be ahead, and no later than {most} (VI §23(b)).", field="until")
    if agreed - present:
        raise Refusal("Only a director who was present can have voted (VI §23(b)).", field="agreed")
    if 3 * len(agreed) < 2 * len(present):
        raise Refusal(
            f"This needs two thirds of the {len(present)} directors present (VI §23(b)). It has {len(agreed)}.",
            field="agreed",
        )
    for person, reason in [(p, bars(act, root, [p], Role.BOARD).get(p.id)) for p in present]:
        if reason:
            raise Refusal(f"{person} {reason}, so cannot take part (I §8(b)).", field="present")
    names = {"present": tuple(sorted(p.name for p in present)), "majority": tuple(sorted(p.name for p in agreed))}
    act.record(events.SettlementTimeExtended.of(root, form, body=Role.BOARD, **names))
    why = f"The Board extended it on {long_date(act.today)} from {long_date(duty.due)} (VI §23(b))."
    clocks.move(act, duty, stated(act.rulebook, duty.started_on, until, why), "The Board's extension")
    settle_alerts(act, root, APPLICATION, "The Board extended the time.")


@when_passed(SummaryAction, APPLICATION)
def may_terminate(act: Act, root: SummaryAction) -> None:
    raise_alert(
        act,
        root,
        "The firm has not applied for reinstatement in time. Its permit may be terminated (VI §23(a)).",
        APPLICATION,
    )


class ApplicationInput(fields.Input):
    settlements = fields.text("Each creditor, the amount first owed, and how it was settled", long=True)
    attachments = fields.uploads("Proof of settlement", optional=True)


@action(
    "Apply for reinstatement",
    on=SummaryAction,
    by=FILERS,
    input=ApplicationInput,
    cite="VI §23(a), §24(a)",
    states=SUSPENDED,
    unless=lambda root: "An application is pending (VI §24(a))." if root.live(Reinstatement) else None,
    meets=(APPLICATION,),
    filing=True,
    confirm="The exchange posts public notice that the firm has applied. The list of creditors is not made public.",
)
def apply_for_reinstatement(act: Act, root: SummaryAction, form: Form) -> None:
    first = not root.parts(Reinstatement)
    late = first and clocks.warn_late(act, root, APPLICATION, "It is kept, but the exchange may terminate the permit.")
    act.record(events.ReinstatementAppliedFor.under(root, form, late=late))
    clocks.meet(act, root, APPLICATION)


class PostingInput(fields.Input):
    words = fields.text(
        "The public notice", long=True, optional=True, help="The first day on which it can be considered is added."
    )


def _usual_notice(application: Reinstatement) -> str:
    return f"{application.party} has applied to be reinstated."


@action(
    "Post public notice of the application",
    on=Reinstatement,
    by=CLERKS,
    input=PostingInput,
    initial=lambda act, application: {"words": _usual_notice(application)},
    cite="VI §24(a)",
    states=("applied",),
    strikable=False,
    confirm="It goes on the public register at once.",
)
def post_reinstatement(act: Act, application: Reinstatement, form: Form) -> None:
    earliest = clocks.count(act, "reinstatement_notice", act.today).due
    act.record(events.ReinstatementPosted.of(application, earliest=earliest))
    told = (
        f"{form['words'] or _usual_notice(application)} "
        f"The Executive Committee may consider it from {long_date(earliest)}."
    )
    publish(act, application, "Application for reinstatement", [("Notice", told)])
    clocks.begin_on(act, application, earliest, "The application can be considered", "The public notice has run.")
    seat_body(act, application, Role.EXECUTIVE)


class RulingInput(fields.ReasonsInput):
    choice = fields.choice("Ruling", Reinstatement.QUESTIONS["posted"])


def _notice_running(act: Act, application: Reinstatement) -> str | None:
    if act.today >= application.facts.earliest:
        return None
    notice = act.rulebook.period("reinstatement_notice")
    return (
        f"The public notice must run for {notice.length} ({notice.cite}). "
        f"The earliest date is {readable(application.facts.earliest)}."
    )


@voting.ruling(
    "Rule on reinstatement",
    on=Reinstatement,
    by=lambda application: speaking_for(application.in_charge()),
    input=RulingInput,
    cite="VI §24",
    states=("posted", "appealed"),
    refusals={"applied": "Public notice of the application must be posted first (VI §24(a))."},
    not_now=_notice_running,
    briefing=with_history,
    confirm="Approval ends the suspension at once. The time to appeal a denial runs from today.",
)
def decide_reinstatement(act: Act, application: Reinstatement, form: Form) -> None:
    choice = "refuse" if (form["choice"], application.state) == ("deny", "appealed") else form["choice"]
    event = events.ReinstatementRuledOn.of(
        application, form, choice=choice, **voting.carry(act, application, form, "VI §24")
    )
    appeal = (
        Standing("reinstatement_denied", last_day=clocks.count(act, APPEAL, act.today).due) if choice == "deny" else ""
    )
    act.record(with_letter(act, application.party, event, "Ruling on reinstatement", ("What follows", appeal)))
    root = application.root
    if choice == "deny":
        clocks.start(act, application, APPEAL)
    elif choice == "approve":
        act.record(events.Reinstated.of(root))
        notices.tell_public(act, root.live(Restraint), "The firm was reinstated.")
        add_to_published(act, application, "The firm was reinstated.")
        restraints.end(act, root.live(Restraint), "The firm was reinstated.")
        wind_up(act, root, "the firm was reinstated")
        settle_alerts(act, root, APPLICATION, "The firm was reinstated.")


def _unappealable(application: Reinstatement) -> str | None:
    if application.reached_on("appealed") or application.root.closed:
        return "The Board has decided, or the suspension has ended (VI §24(b))."
    if application is not application.parts(Reinstatement)[-1]:
        return "The firm has applied again, so the earlier denial can no longer be appealed (VI §24(b))."
    return None


@action(
    "Appeal the denial to the Board",
    on=Reinstatement,
    by=FILERS,
    input=fields.ReasonsInput,
    cite="VI §24(b)",
    states=("denied", "refused"),
    unless=_unappealable,
    not_now=late_one_pending(APPEAL),
    meets=(APPEAL,),
    filing=True,
)
def appeal_reinstatement(act: Act, application: Reinstatement, form: Form) -> None:
    if not held_as_late(act, application, APPEAL, Role.BOARD, "To appeal the denial of reinstatement", form["reasons"]):
        take_up(act, application, form["reasons"])


@when_allowed(Reinstatement, APPEAL)
def take_up(act: Act, application: Reinstatement, reasons: str) -> None:
    act.record(events.DenialAppealed.of(application, reasons=reasons))
    clocks.meet(act, application, APPEAL)
    seat_body(act, application, Role.BOARD)


@when_passed(Reinstatement, APPEAL)
def make_final(act: Act, application: Reinstatement) -> None:
    if application.state == "denied":
        act.record(events.DenialBecameFinal.of(application))


def _may_still_return(root: SummaryAction) -> str | None:
    duty = clocks.latest(root, APPLICATION)
    if root.live(Reinstatement):
        return "An application for reinstatement is pending (VI §23(a))."
    if any(application.state == "refused" for application in root.parts(Reinstatement)) or (duty and duty.has_passed):
        return None
    return "The firm still has time to settle and apply, and has not been refused (VI §23(a))."


@action(
    "Terminate the permit",
    on=SummaryAction,
    by=SECRETARY,
    input=fields.ReasonsInput,
    cite="VI §23(a)",
    states=SUSPENDED,
    unless=_may_still_return,
    confirm="The firm stays suspended, and the termination takes effect after its federal notice.",
)
def terminate_permit(act: Act, root: SummaryAction, form: Form) -> None:
    act.record(with_letter(act, root.party, events.PermitTerminated.of(root, form), "Notice of termination"))
    wind_up(act, root, "the permit was terminated")
    settle_alerts(act, root, APPLICATION, "The permit was terminated.")
    terms = Terms(sanctions=(Sanction(kind="termination", terms="The firm's permit."),))
    findings = "The firm did not obtain reinstatement after its suspension."
    take_effect(
        act,
        root,
        Measure(
            what="Termination of permit",
            further=True,
            rules="VI §23(a)",
            reasons=form["reasons"],
            findings=findings,
            terms=terms,
        ),
    )
