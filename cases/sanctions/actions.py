"""Changes to a restraint. Money is in the modules imported here."""

from cases.access.roles import SECRETARY
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.federal import notices
from cases.matters.models import Topic
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.sanctions import arrears as arrears
from cases.sanctions import payments as payments
from cases.sanctions import reports as reports
from cases.sanctions import restraints
from cases.sanctions import statements as statements
from cases.sanctions.events import RestraintResumed
from cases.sanctions.inputs import length_field
from cases.sanctions.models import Restraint
from rulebooks.wording import long_date


class LiftingInput(fields.Input):
    reasons = fields.text("On whose authority, and why", long=True)


@action(
    "Lift the suspension or limit",
    on=Restraint,
    topic=Topic.SANCTIONS,
    by=SECRETARY,
    input=LiftingInput,
    cite="standing",
    unless=lambda restraint: restraint.root.lifting_obstacle(),
    states=("pending", "in_force", "stayed"),
    confirm="It ends at once, and the party's standing changes.",
    group=Group.REQUEST,
)
def lift_restraint(act: Act, restraint: Restraint, form: Form) -> None:
    """For a condition that has been met, or an order of the body that imposed it."""
    restraints.end(act, [restraint], form["reasons"])
    notices.tell_public(act, [restraint], f"Lifted: {restraint}.")
    _settle_stay(act, restraint)
    restraints.when_restraint_ends.run(act, restraint.root)


def _settle_stay(act: Act, restraint: Restraint) -> None:
    if not any(other.state == "stayed" for other in restraint.live(Restraint)):
        settle_alerts(act, restraint.root, notices.STAY, "Nothing is stayed now.")


class ResumptionInput(fields.ReasonsInput):
    on = fields.day("Its first day")
    length = length_field("How much of it is left", column="subject")


@action(
    "End the stay",
    on=Restraint,
    topic=Topic.SANCTIONS,
    by=SECRETARY,
    input=ResumptionInput,
    cite="17 CFR §9.24",
    states=("stayed",),
    initial=lambda act, restraint: {"length": restraint.facts.sanction.length},
    briefing=lambda act, restraint: [
        ("Its first day before the stay", restraint.facts.first),
        ("Stayed on", restraint.reached_on("stayed")),
    ],
    confirm="It takes effect on the day given, with no one having to act.",
    group=Group.REQUEST,
)
def resume_restraint(act: Act, restraint: Restraint, form: Form) -> None:
    """Take off any days that were served before the stay."""
    sanction, length = restraint.facts.sanction, form["length"]
    if sanction.length and not length:
        raise Refusal(f"It was for {sanction.length}. Say how much of that is left.", field="length")
    if length and not sanction.length:
        raise Refusal("It was imposed with no length, and a stay gives it none (17 CFR §9.24).", field="length")
    earliest = max(act.today, restraint.facts.first or act.today)
    if form["on"] < earliest:
        raise Refusal(f"It cannot resume before {long_date(earliest)} (17 CFR §9.12, §9.24).", field="on")
    left = sanction.model_copy(update={"length": length})
    act.record(RestraintResumed.of(restraint, form, what=str(restraint), sanction=left))
    restraints.schedule(act, restraint, form["on"], "The stay has ended.", resumed=True)
    if (notice := notices.notice_of(restraint)) and notice.facts.stayed:
        notices.end_stay(act, notice)
    notices.tell_public(act, [restraint], f"From {long_date(form['on'])}: {restraint}.")
    _settle_stay(act, restraint)
