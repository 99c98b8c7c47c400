"""An application before staff (II §2). What follows a denial is in the module imported here."""

from cases.access.roles import APPLICANTS, CLERKS, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies.seating import seat_officer
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.log.events import Source
from cases.matters.endings import wind_up
from cases.matters.reports import matters_of
from cases.people.models import Party
from cases.refusals import Refusal
from cases.service.serving import plain_paper
from reviews.books import enter_on_books, for_outsiders
from reviews.membership import challenges as challenges
from reviews.membership import denials, events, outcomes
from reviews.membership import rulings as rulings
from reviews.membership.models import DECISION, LAPSE, REQUEST, Membership
from rulebooks.counting import stated
from rulebooks.wording import long_date

APPLIED = ("applied",)
LAPSED = {"lapsed": "The application has lapsed, so a new one must be filed (II §2(b))."}
plain_paper("membership_documents", "Request for documents", formal=False)


class ApplicationInput(fields.Input):
    party = fields.party("Applicant", help="A party on the books that is not a participant.")
    capacity = fields.text("Applies as", column="subject", excused=True, help="Such as a futures commission merchant.")
    statement = fields.text("Its business and qualifications", long=True)
    attachments = fields.uploads("The application form and its documents", optional=True)


def _new_to_the_books(act: Act, party: Party) -> bool:
    """An import enters each new name as a participant."""
    return not (party.email or party.addresses.exists() or matters_of(act, [party.id]))


def _take_off_the_books(act: Act, party: Party) -> None:
    """An applicant is no participant, though it is easily added as one."""
    if act.imported:
        if _new_to_the_books(act, party):
            enter_on_books(act, party, participant=False)
        return
    admitted = any(earlier.state == "admitted" for earlier in matters_of(act, [party.id], Membership.KIND))
    if admitted or act.source is Source.PARTY:
        raise Refusal(
            f"{party} is on the books as a participant, so has nothing to apply for (II §2(a)). "
            "If that is wrong, staff can correct it on the party's page.",
            field="party",
        )
    act.warn(f"{party} is on the books as a participant. This makes it an applicant, with no participant's rights.")
    enter_on_books(act, party, participant=False)


@action(
    "Apply for membership",
    on=Membership,
    opens=True,
    by=APPLICANTS,
    input=ApplicationInput,
    cite="II §2(a)",
    offered=for_outsiders,
    filing=True,
    strikable=False,
)
def apply_for_membership(act: Act, _: None, form: Form) -> None:
    """It is considered once all its fees have been deposited."""
    party = form["party"]
    outcomes.check_none_pending(act, party)
    if outcomes.is_participant(party):
        _take_off_the_books(act, party)
    application = act.open(events.MembershipAppliedFor.about(party, form), Membership)
    seat_officer(act, application)
    clocks.start(act, application, DECISION)


class FeesInput(fields.Input):
    fees = fields.money("Fees deposited", column="amount", excused=True)


@action(
    "Record the application fees",
    on=Membership,
    by=CLERKS,
    input=FeesInput,
    cite="II §3(i)",
    states=APPLIED,
    unless=lambda application: "The fees have been deposited (II §3(i))." if application.facts.fees_paid else None,
)
def record_membership_fees(act: Act, application: Membership, form: Form) -> None:
    """Enter this once they have been deposited in full."""
    act.record(events.MembershipFeesDeposited.of(application, form))


class DocumentsInput(fields.Input):
    outstanding = fields.text("What is outstanding", long=True, column="subject")
    until = fields.day("Last day agreed", optional=True, help="Only to allow longer than the rules do.")


@action(
    "Ask for outstanding documents",
    on=Membership,
    by=CLERKS,
    input=DocumentsInput,
    cite="II §2(b)",
    states=APPLIED,
    refusals=LAPSED,
    initial=lambda act, application: {"outstanding": application.facts.outstanding},
    confirm="The application lapses by itself if they have not come by the last day.",
    group=Group.REQUEST,
)
def request_membership_documents(act: Act, application: Membership, form: Form) -> None:
    """This replaces any earlier list. The time runs from the application, not from this request."""
    applied, until = act.venue.day_of(application.opened_at), form["until"]
    earlier = clocks.latest(application, LAPSE)
    counted = earlier.count if earlier else clocks.count(act, LAPSE, applied)
    if until and until < counted.due:
        raise Refusal(f"It cannot lapse before the end of {long_date(counted.due)} (II §2(b)).", field="until")
    if (until or counted.due) <= act.today:
        raise Refusal(
            f"The time for documents runs to {long_date(counted.due)} (II §2(b)), so state a last day after today.",
            field="until",
        )
    if until:
        counted = stated(act.rulebook, applied, until, f"Staff agreed to {long_date(until)} (II §2(b)).")
    warning = ("Last day", Standing("membership_documents", last_day=counted.due))
    event = events.MembershipDocumentsRequested.of(application, form)
    act.record(with_letter(act, application.party, event, "Request for documents", warning))
    if not (earlier and earlier.is_open):
        clocks.start(act, application, LAPSE, on=applied, counted=counted)
    elif until:
        clocks.move(act, earlier, counted, "A further request")


def _nothing_outstanding(application: Membership) -> str | None:
    return None if application.facts.outstanding else "No documents are outstanding (II §2(b))."


class SupplyInput(fields.Input):
    attachments = fields.uploads("The documents")


@action(
    "Supply the outstanding documents",
    on=Membership,
    by=FILERS,
    input=SupplyInput,
    cite="II §2(b)",
    states=APPLIED,
    refusals=LAPSED,
    unless=_nothing_outstanding,
    meets=(LAPSE,),
    briefing=lambda act, application: [("Outstanding", application.facts.outstanding)],
    filing=True,
)
def supply_membership_documents(act: Act, application: Membership, form: Form) -> None:
    """Staff ask again if anything is still missing."""
    act.record(events.MembershipDocumentsSupplied.of(application))
    clocks.meet(act, application, LAPSE)


class CauseInput(fields.Input):
    until = fields.day("New last day")
    reasons = fields.text("The good cause shown", long=True)


@action(
    "Allow longer for the documents",
    on=Membership,
    by=CLERKS,
    input=CauseInput,
    cite="II §2(b)",
    states=APPLIED,
    refusals=LAPSED,
    unless=_nothing_outstanding,
    meets=(LAPSE,),
    briefing=lambda act, application: [("Present last day", (duty := clocks.latest(application, LAPSE)) and duty.due)],
    group=Group.REQUEST,
)
def excuse_membership_delay(act: Act, application: Membership, form: Form) -> None:
    duty, until = clocks.latest(application, LAPSE), form["until"]
    if duty is None or until <= duty.due:
        present = f", {long_date(duty.due)}" if duty else ""
        raise Refusal(f"The new last day must be after the present one{present} (II §2(b)).", field="until")
    act.record(events.MembershipDelayExcused.of(application, form))
    why = f"For good cause, it was extended from {long_date(duty.due)} (II §2(b))."
    clocks.move(act, duty, stated(act.rulebook, duty.started_on, until, why), "Good cause")


@when_passed(Membership, LAPSE)
def lapse(act: Act, application: Membership) -> None:
    if application.state == "applied":
        act.record(events.MembershipLapsed.of(application))
        wind_up(act, application, "the application lapsed")


def _fees_owed(act: Act, application: Membership) -> str | None:
    if application.facts.fees_paid or act.imported:
        return None
    return "An application is considered only once its fees are deposited in full (II §3(i)). Record them."


def _documents_owed(act: Act, application: Membership) -> str | None:
    outstanding = "" if act.imported else application.facts.outstanding
    return f"These documents must come first (II §2(b)): {outstanding}" if outstanding else None


@action(
    "Admit the applicant",
    on=Membership,
    by=CLERKS,
    cite="II §2(b)",
    states=APPLIED,
    refusals=LAPSED,
    not_now=lambda act, application: _fees_owed(act, application) or _documents_owed(act, application),
    meets=(DECISION,),
    strikable=False,
    confirm="The applicant becomes a participant at once, and any earlier denial ends.",
)
def admit_to_membership(act: Act, application: Membership, form: Form) -> None:
    clocks.meet(act, application, DECISION)
    outcomes.admit(act, application)


class DenialInput(fields.Input):
    grounds = fields.text(
        "Grounds", long=True, help="If the denial becomes final, its federal notice starts from these."
    )


@action(
    "Deny the application",
    on=Membership,
    by=CLERKS,
    input=DenialInput,
    cite="II §2, §3(a)",
    states=APPLIED,
    refusals=LAPSED,
    not_now=_fees_owed,
    confirm="Serve it next, by hand, mail or courier. The applicant's time runs from receipt.",
)
def deny_membership(act: Act, application: Membership, form: Form) -> None:
    denials.give(act, application, events.MembershipDenied.of(application, form), REQUEST)
    clocks.cancel(act, application, LAPSE)


@action(
    "Withdraw the application",
    on=Membership,
    by=FILERS,
    cite="II §2",
    states=APPLIED,
    filing=True,
    confirm="To be considered after this, the firm must apply again.",
    group=Group.REQUEST,
)
def withdraw_membership_application(act: Act, application: Membership, form: Form) -> None:
    act.record(events.MembershipWithdrawn.of(application))
    wind_up(act, application, "the application was withdrawn")
