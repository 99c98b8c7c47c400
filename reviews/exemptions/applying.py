"""Applications of each sort, first and updated (V §13(a)(ii), (b)(iii), (d))."""

from typing import Any

from rest_framework import serializers

from cases.access.roles import APPLICANTS, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_officer
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.matters.models import Matter
from cases.matters.reports import matters_of
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from reviews.exemptions import events, limits
from reviews.exemptions.models import CONDITIONAL, EXCLUSIONS, FILING, LEGAL_RISK, POSITIONS, RENEWAL, Exemption
from rulebooks.wording import long_date

CITE, EXCESS_CITE, EXCLUSION_CITE, RENEWAL_CITE = "V §13(d)(i)", "V §13(d)(ii)", "V §13(b)(iii)", "V §13(d)(iv)"
EXCESS = "excess"
# Each statement: the sort that needs it, if not all do; its rule; and its words.
STATEMENTS = {
    "conditions": (
        "",
        CITE,
        "We will keep to the exchange's rules and any terms that it sets, show our finances when asked, trade in and "
        "out in an orderly way when told to, and report any material change",
    ),
    "no_nymex_position": (
        CONDITIONAL,
        limits.CONDITIONAL_CITE,
        "We will have no position in the matching CME/NYMEX natural gas future on its last three trading days",
    ),
    "reports_positions": (CONDITIONAL, limits.CONDITIONAL_CITE, "We will report all our Henry Hub related positions"),
    "answers_requests": (CONDITIONAL, limits.CONDITIONAL_CITE, "We will give any other information that is asked for"),
    "unaware": (LEGAL_RISK, EXCLUSION_CITE, "We do not in fact know the information that would be aggregated"),
    "independent": (
        "independence",
        EXCLUSION_CITE,
        "The accounts have separate traders and strategies, neither knows the other's decisions, written procedures "
        "keep it so, and no federal limit covers the positions",
    ),
}


def level_field(label: str, **more: Any) -> serializers.IntegerField:
    return fields.number(label, most=10**9, **more)


def _statement(name: str, **more: Any) -> serializers.BooleanField:
    return fields.flag(STATEMENTS[name][2], **more)


def _contract_field(**more: Any) -> serializers.CharField:
    return fields.text("Contract", **{"help": "Its code, chapter or full name, as under Contracts.", **more})


def _exposure_field() -> serializers.CharField:
    return fields.text("The exposure behind it, in full", long=True)


def _first_day_field() -> serializers.DateField:
    advice = "Only if you are over it already. Approval should come first, and an excess is excused only if eligible."
    return fields.day("First day over the limit", optional=True, help=advice)


def _required_by_field() -> serializers.DateField:
    advice = "Only if the exchange told the firm to file sooner than the rule allows."
    return fields.day("Earlier last day to file", optional=True, only="staff", help=advice)


def _statements(act: Act, sort: str, form: Form) -> str:
    if act.imported:
        return ""
    needed = {name: (cite, words) for name, (only, cite, words) in STATEMENTS.items() if only in ("", sort)}
    missing = {
        name: f"The application needs this statement ({cite})." for name, (cite, _) in needed.items() if not form[name]
    }
    if missing:
        cite, words = needed[next(iter(missing))]
        raise Refusal(f"The application must state: “{words}” ({cite}).", fields=missing)
    if sort == LEGAL_RISK and not form["attachments"]:
        raise Refusal(f"Attach an officer's certificate of the legal risk ({EXCLUSION_CITE}).", field="attachments")
    return "\n".join(f"{words}." for name, (_, _, words) in STATEMENTS.items() if form.get(name))


def _asked(act: Act, sort: str, listing: limits.Listing | None, level: int | None, form: Form) -> dict[str, Any]:
    """What any application must hold, as its event's fields."""
    if sort == CONDITIONAL:
        limits.check_conditional(act, listing, level)
    over_since, required_by = form.get("on"), form.get("required_by")
    if over_since and over_since > act.today:
        raise Refusal(
            f"The first day over the limit cannot be after this filing. Leave it empty if the limit has not been "
            f"passed: approval comes first ({EXCESS_CITE}).",
            field="on",
        )
    if required_by and not (over_since and over_since <= required_by < clocks.count(act, FILING, over_since).due):
        raise Refusal(
            "An earlier last day must lie between the first day over the "
            f"limit and the usual last day ({EXCESS_CITE}).",
            field="required_by",
        )
    return {
        "level": level,
        "asked": limits.beside_limit(level, listing),
        "over_since": over_since,
        "exposure": form["exposure"],
        "statements": _statements(act, sort, form),
        "applied_on": act.today,
    }


def leave_unexcused(act: Act, exemption: Exemption, because: str) -> None:
    if since := exemption.facts.over_since:
        why = f"The position over the limit from {long_date(since)} is not excused, as {because} ({EXCESS_CITE})."
        act.record(events.ExcessLeftUnexcused.of(exemption, unexcused_since=since, why=why))
        raise_alert(act, exemption, f"{why} Enforcement staff can investigate the days in excess.", about=EXCESS)


def _time_filing(act: Act, exemption: Exemption, form: Form) -> None:
    if not form.get("on"):
        return
    why = f"The exchange required an earlier filing ({EXCESS_CITE})."
    clocks.start(act, exemption, FILING, on=form["on"], until=form["required_by"], why=why)
    if clocks.warn_late(act, exemption, FILING, "It will be decided, but cannot excuse the excess so far."):
        leave_unexcused(act, exemption, "the application was late")
    else:
        clocks.meet(act, exemption, FILING)


def others_in_force(act: Act, exemption: Exemption) -> list[Matter]:
    """The firm's other exemptions for that contract."""
    others = () if act.imported else matters_of(act, [exemption.party_id], Exemption.KIND)
    return [o for o in others if o.state == "in_force" and o.facts.contract == exemption.facts.contract and act.sees(o)]


def _apply(act: Act, sort: str, form: Form) -> None:
    listing = limits.named(act, form["subject"]) if form["subject"] else None
    event = events.ExemptionAppliedFor.about(
        form["party"],
        choice=sort,
        contract=listing.contract.key if listing else form["subject"],
        contract_name=str(listing or form["subject"]),
        late=_is_late(act, form),
        **_asked(act, sort, listing, form.get("level"), form),
    )
    exemption = act.open(event, Exemption)
    for other in others_in_force(act, exemption):
        act.warn(f"The firm has an exemption for this contract, in case {other.file.case}. This leaves it as it is.")
    seat_officer(act, exemption)
    _time_filing(act, exemption, form)


def _is_late(act: Act, form: Form) -> bool:
    return bool(form.get("on")) and act.today > (form["required_by"] or clocks.count(act, FILING, form["on"]).due)


APPLICATION: dict[str, Any] = {"on": Exemption, "opens": True, "by": APPLICANTS, "filing": True, "strikable": False}


class ExemptionInput(fields.Input):
    party = fields.party("Applicant")
    choice = fields.choice("Sort of position", POSITIONS, excused=True)
    subject = _contract_field()
    level = level_field("Level asked for, in lots")
    exposure = _exposure_field()
    on = _first_day_field()
    required_by = _required_by_field()
    conditions = _statement("conditions")


@action("Apply for a position-limit exemption", input=ExemptionInput, cite="V §13(c), (d)(i)", **APPLICATION)
def apply_for_exemption(act: Act, _: None, form: Form) -> None:
    """For a hedge, for risk management, or for arbitrage or a spread. Have it approved before you pass the limit."""
    _apply(act, form["choice"], form)


class ConditionalLimitInput(fields.Input):
    party = fields.party("Applicant")
    subject = _contract_field(help="The code of a Henry Hub contract that the rule covers.")
    level = level_field("Level asked for, in lots of that contract")
    exposure = _exposure_field()
    on = _first_day_field()
    required_by = _required_by_field()
    no_nymex_position = _statement("no_nymex_position")
    reports_positions = _statement("reports_positions")
    answers_requests = _statement("answers_requests")
    conditions = _statement("conditions")


@action(
    "Apply for the Henry Hub conditional limit",
    input=ConditionalLimitInput,
    cite=limits.CONDITIONAL_CITE,
    **APPLICATION,
)
def apply_for_conditional_limit(act: Act, _: None, form: Form) -> None:
    """A higher limit for the spot month, in return for three undertakings."""
    _apply(act, CONDITIONAL, form)


class ExclusionInput(fields.Input):
    party = fields.party("Applicant")
    choice = fields.choice("Ground", EXCLUSIONS)
    subject = _contract_field(optional=True, help="Leave it empty for every contract.")
    exposure = fields.text("The owned entity, its accounts and the circumstances", long=True)
    on = _first_day_field()
    required_by = _required_by_field()
    unaware = _statement("unaware", help="Needed where the ground is a law.")
    independent = _statement("independent", help="Needed where the ground is independence.")
    conditions = _statement("conditions")
    attachments = fields.uploads("Officer's certificate", optional=True, help="Needed where the ground is a law.")


@action("Apply for exclusion from aggregation", input=ExclusionInput, cite=EXCLUSION_CITE, **APPLICATION)
def apply_for_aggregation_exclusion(act: Act, _: None, form: Form) -> None:
    """So that the positions of an entity that you own are not counted with yours."""
    _apply(act, form["choice"], form)


class ExemptionRenewalInput(fields.Input):
    level = level_field("Level asked for, in lots", optional=True, help="Leave it empty to ask for the level granted.")
    exposure = fields.text("The exposure or circumstances as they now are", long=True)
    on = fields.day("First day over the level granted", optional=True, help="Only if you are over it already.")
    required_by = _required_by_field()
    no_nymex_position = _statement("no_nymex_position")
    reports_positions = _statement("reports_positions")
    answers_requests = _statement("answers_requests")
    unaware = _statement("unaware", help="Attach a new officer's certificate too.")
    independent = _statement("independent")
    conditions = _statement("conditions")

    def get_fields(self) -> dict[str, Any]:
        """Only those that this sort of exemption needs."""
        found = super().get_fields()
        if exemption := self.context.get("matter"):
            sort = exemption.facts.choice
            unneeded = {name for name, (only, _, _) in STATEMENTS.items() if only not in ("", sort)}
            unneeded |= {"level"} if sort in EXCLUSIONS else set()
            return {name: field for name, field in found.items() if name not in unneeded}
        return found


@action(
    "File an updated application",
    on=Exemption,
    by=FILERS,
    input=ExemptionRenewalInput,
    cite=RENEWAL_CITE,
    states=("in_force",),
    refusals={"expired": f"Its year ended with no updated application pending ({RENEWAL_CITE}). Apply afresh."},
    meets=(RENEWAL,),
    prompts=lambda exemption: not exemption.facts.renewing,
    filing=True,
)
def renew_exemption(act: Act, exemption: Exemption, form: Form) -> None:
    """The exemption stays in force, at the level granted, while this is decided."""
    check_begun(act, exemption, RENEWAL)
    facts = exemption.facts
    if form["on"] and facts.over_since:
        raise Refusal(
            f"An excess from {long_date(facts.over_since)} is on file, and the time to file runs from that first day "
            f"({EXCESS_CITE}). Leave this empty.",
            field="on",
        )
    asked = _asked(act, facts.choice, limits.look_up(act, facts.contract), form["level"] or facts.lots, form)
    asked["over_since"] = form["on"] or facts.over_since
    act.record(events.ExemptionRenewalFiled.of(exemption, late=_is_late(act, form), **asked))
    clocks.meet(act, exemption, RENEWAL)
    _time_filing(act, exemption, form)
