"""Deciding and ending an exemption (V §13(c), (d)). Applications are in a module imported here."""

from cases.access.roles import ENFORCEMENT, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.actions.inputs import WHEN
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.deadlines.expiry import when_passed
from cases.deadlines.models import Deadline
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.linking import open_linked
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from reviews.exemptions import events, limits
from reviews.exemptions.applying import EXCESS, EXCESS_CITE, RENEWAL_CITE, leave_unexcused, level_field, others_in_force
from reviews.exemptions.models import CONDITIONAL, EXCLUSIONS, RENEWAL, SORTS, Exemption
from rulebooks.wording import long_date

CITE = "V §13(c)"
LIVE = ("applied", "in_force")


def _decided(exemption: Exemption) -> str | None:
    return None if exemption.undecided else f"It is in force, and no updated application awaits a decision ({CITE})."


def _check_after_filing(act: Act, exemption: Exemption) -> None:
    """A renewal changes no state, so the usual check of dates does not see it."""
    check_begun(act, exemption, RENEWAL)
    if (filed := exemption.facts.applied_on) and act.today < filed:
        raise Refusal(f"This is dated before the application of {long_date(filed)} ({CITE}).", field=WHEN)


def _subject(act: Act, exemption: Exemption) -> list[tuple[str, object]]:
    facts = exemption.facts
    lines = [("Sort", SORTS.get(facts.choice)), ("Contract", limits.look_up(act, facts.contract) or facts.contract)]
    return [(label, str(value)) for label, value in lines if value]


def _application(act: Act, exemption: Exemption) -> list[tuple[str, object]]:
    """With the limit as it stands now."""
    facts = exemption.facts
    return [
        *_subject(act, exemption),
        ("Level asked for", limits.beside_limit(facts.level, limits.look_up(act, facts.contract))),
        ("Level granted so far", f"{facts.lots:,} lots" if facts.lots else ""),
        ("A grant excuses the excess from", facts.over_since),
    ]


class ExemptionGrantInput(fields.Input):
    level = level_field("Level granted, in lots", optional=True, help="Leave it empty to grant what was asked for.")
    terms = fields.text("Terms", long=True, optional=True, help="Such as not to add to the position, or to reduce it.")


def _limit_lacking(act: Act, exemption: Exemption) -> str | None:
    if exemption.facts.choice != CONDITIONAL or exemption.facts.level is None:
        return None
    return limits.limit_lacking(act, limits.look_up(act, exemption.facts.contract))


@action(
    "Grant the exemption",
    on=Exemption,
    by=ENFORCEMENT,
    input=ExemptionGrantInput,
    cite=CITE,
    states=LIVE,
    unless=_decided,
    not_now=_limit_lacking,
    initial=lambda act, exemption: {"terms": exemption.facts.terms},
    briefing=_application,
    confirm="It is in force at once, and the year to the next application begins.",
)
def grant_exemption(act: Act, exemption: Exemption, form: Form) -> None:
    """This finds the position eligible, so it excuses an excess for which the application came in time."""
    _check_after_filing(act, exemption)
    facts = exemption.facts
    if form["level"] and facts.choice in EXCLUSIONS:
        raise Refusal("An exclusion from aggregation has no level (V §13(b)(iii)).", field="level")
    listing, level = limits.look_up(act, facts.contract), form["level"] or facts.level
    if facts.choice == CONDITIONAL:
        limits.check_conditional(act, listing, level, granting=True)
    event = (events.ExemptionRenewed if facts.renewing else events.ExemptionGranted).of(
        exemption, form, lots=level, allowed=limits.beside_limit(level, listing), excused_from=facts.over_since
    )
    due = long_date(clocks.count(act, RENEWAL, act.today).due)
    renewal = ("Renewal", Standing("exemption", last_day=due, cite=RENEWAL_CITE))
    act.record(with_letter(act, exemption.party, event, "Grant of exemption", *_subject(act, exemption), renewal))
    clocks.start(act, exemption, RENEWAL)


def _unexpired_year(act: Act, exemption: Exemption) -> Deadline | None:
    """The year of the last grant, if an updated application is pending within it."""
    year = clocks.latest(exemption, RENEWAL)
    return year if year and exemption.facts.renewing and act.at < year.passes_at else None


def _what_remains(act: Act, exemption: Exemption, year: Deadline | None) -> list[tuple[str, object]]:
    if year is None:
        ends = "Its year is over, so it ends now."
        return [("The exemption already granted", ends)] if exemption.state == "in_force" else []
    level = f" at {exemption.facts.lots:,} lots" if exemption.facts.lots else ""
    renewal = Standing("exemption", last_day=long_date(year.due), cite=RENEWAL_CITE)
    return [("The exemption already granted", f"It stays in force{level}, on its terms."), ("Renewal", renewal)]


def _run_on_or_end(act: Act, exemption: Exemption, year: Deadline | None) -> None:
    """An application that was not granted renews nothing, so another is due by the same day."""
    if year:
        clocks.start(act, exemption, RENEWAL, on=year.started_on, counted=year.count)
        return
    clocks.cancel(act, exemption, RENEWAL)
    for other in others_in_force(act, exemption):
        act.warn(f"The firm's other exemption for this contract, in case {other.file.case}, stays in force.")


@action(
    "Refuse the exemption",
    on=Exemption,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite=CITE,
    states=LIVE,
    unless=_decided,
    briefing=_application,
    confirm="No excess is excused. An exemption already granted runs out its year, or ends now if that is past.",
)
def refuse_exemption(act: Act, exemption: Exemption, form: Form) -> None:
    _check_after_filing(act, exemption)
    year = _unexpired_year(act, exemption)
    event = (events.ExemptionRenewalRefused if year else events.ExemptionRefused).of(exemption, form)
    parts = [*_subject(act, exemption), *_what_remains(act, exemption, year)]
    act.record(with_letter(act, exemption.party, event, "Refusal of exemption", *parts))
    _run_on_or_end(act, exemption, year)
    leave_unexcused(act, exemption, "the application was refused")


class WithdrawalInput(fields.Input):
    whole = fields.flag(
        "Give up the exemption already granted, too",
        when=lambda act, exemption: exemption.facts.renewing,
        help="Otherwise only the updated application is withdrawn.",
    )


@action(
    "Withdraw the application or exemption",
    on=Exemption,
    by=FILERS,
    input=WithdrawalInput,
    cite="V §13(d)",
    states=LIVE,
    prompts=lambda exemption: False,
    filing=True,
    confirm="This ends the pending application or, if there is none, the exemption. No excess is excused.",
)
def withdraw_exemption(act: Act, exemption: Exemption, form: Form) -> None:
    _check_after_filing(act, exemption)
    year = None if form["whole"] else _unexpired_year(act, exemption)
    if exemption.facts.renewing and not (year or form["whole"]):
        act.warn(f"The year of the exemption already granted is over, so that ends too ({RENEWAL_CITE}).")
    act.record((events.ExemptionRenewalWithdrawn if year else events.ExemptionWithdrawn).of(exemption))
    _run_on_or_end(act, exemption, year)
    leave_unexcused(act, exemption, "the application was withdrawn")


@action(
    "Revoke the exemption",
    on=Exemption,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite="V §13(d)(iii)",
    states=("in_force",),
    prompts=lambda exemption: False,
    confirm="It lifts no limit from now.",
)
def revoke_exemption(act: Act, exemption: Exemption, form: Form) -> None:
    _check_after_filing(act, exemption)
    event = events.ExemptionRevoked.of(exemption, form)
    act.record(with_letter(act, exemption.party, event, "Revocation of exemption", *_subject(act, exemption)))
    _run_on_or_end(act, exemption, None)
    leave_unexcused(act, exemption, "the exemption was revoked")


@when_passed(Exemption, RENEWAL)
def expire(act: Act, exemption: Exemption) -> None:
    if exemption.state == "in_force":
        act.record(events.ExemptionExpired.of(exemption))
        clocks.cancel(act, exemption, RENEWAL)  # It stays missed, but can no longer be done.


def _nothing_to_investigate(exemption: Exemption) -> str | None:
    if exemption.facts.investigated:
        return f"The days in excess have their investigation already ({EXCESS_CITE})."
    if exemption.facts.unexcused_since or exemption.state == "refused":
        return None
    return f"This follows only a refusal, or an excess that is not excused ({EXCESS_CITE})."


class ExcessInput(fields.Input):
    on = fields.day("First day over the limit", excused=True, lies="usually past")
    until = fields.day(
        "Last day over the limit", optional=True, lies="usually past", help="Leave it empty if that is not known yet."
    )
    clearing_firm = fields.party(
        "Clearing firm", optional=True, help="It too is in breach if the position was not eligible."
    )


@action(
    "Investigate the days in excess",
    on=Exemption,
    by=ENFORCEMENT,
    input=ExcessInput,
    cite=EXCESS_CITE,
    unless=_nothing_to_investigate,
    prompts=lambda exemption: bool(exemption.facts.unexcused_since),
    initial=lambda act, exemption: {"on": str(exemption.facts.unexcused_since or "")},
    strikable=False,
    confirm="This opens a linked investigation. No subject can see it until you serve a notice on them.",
)
def investigate_excess(act: Act, exemption: Exemption, form: Form) -> None:
    first, last = form["on"] or exemption.facts.unexcused_since, form["until"]
    if first is None or not first <= (last or first) <= act.today:
        raise Refusal(f"Give the days in excess in order, and none later than today ({EXCESS_CITE}).", field="on")
    contract = limits.look_up(act, exemption.facts.contract) or exemption.facts.contract or "any contract"
    days = f"from {long_date(first)}{f' to {long_date(last)}' if last else ''}"
    act.record(events.ExcessInvestigated.of(exemption))
    open_linked(
        act,
        exemption,
        "open_investigation",
        subjects=[party for party in (exemption.party, form["clearing_firm"]) if party],
        choice="official",
        why=f"Positions over the limit in {contract}, {days}, that no exemption excuses ({EXCESS_CITE}).",
    )
    settle_alerts(act, exemption, EXCESS, "Enforcement staff have taken it up.")
