"""The two ends that a considered application can come to, at whichever level."""

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.events import DeadlineCancelled
from cases.deadlines.expiry import when_passed, when_vacated
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.endings import overtake, wind_up
from cases.matters.linking import beside
from cases.matters.models import Matter
from cases.matters.reports import matters_of
from cases.people.models import Party
from cases.publications.publishing import add_to_published
from cases.refusals import Refusal
from cases.requests.models import LateFiling
from cases.sanctions import restraints
from cases.sanctions.effects import lift, take_effect
from cases.sanctions.models import Restraint
from cases.sanctions.terms import DENIAL, Measure, Sanction, Terms
from cases.service.serving import plain_paper
from reviews.books import enter_on_books
from reviews.membership.events import MembershipDenialBecameFinal, MembershipGranted
from reviews.membership.models import NOTICE, Membership

plain_paper("membership_admission", "Notice of admission", formal=False)


def is_participant(party: Party) -> bool:
    return party.participant and not party.left_on


def check_none_pending(act: Act, party: Party) -> None:
    for other in matters_of(act, [party.id], Membership.KIND):
        if not other.closed:
            raise Refusal(f"{party} has an application pending in case {other.file.case} (II §2(a)). See that one out.")


def admit(act: Act, application: Membership) -> None:
    permit = ("Your permit", Standing("membership_admitted"))
    act.record(with_letter(act, application.party, MembershipGranted.of(application), "Notice of admission", permit))
    wind_up(act, application, "the applicant was admitted")
    enter_on_books(act, application.party, participant=True)
    for earlier in matters_of(act, [application.party_id], Membership.KIND):
        if earlier.live(Restraint):
            with beside(act, earlier.case_id) as other:
                denial = other.file.matter(earlier.id, Matter)
                restraints.end(other, denial.live(Restraint), f"The firm was admitted in case {act.file.case}.")
                overtake(other, denial.live(LateFiling), "the firm was admitted")
                add_to_published(other, denial, "The firm has since been admitted.")


def make_final(act: Act, application: Membership, why: str) -> None:
    act.record(MembershipDenialBecameFinal.of(application, why=why))
    clocks.start(act, application, NOTICE)
    measure = Measure(
        what="Denial of membership",
        rules="II §2–3",
        reasons=application.facts.grounds,
        findings=application.facts.grounds,
        terms=Terms(sanctions=(Sanction(kind=DENIAL, terms="The application for membership is denied."),)),
    )
    take_effect(act, application, measure)


@when_vacated(Membership)
def undo_finality(act: Act, application: Membership, why: str = "a timely paper shows that it was not final") -> None:
    clocks.cancel(act, application, NOTICE)
    lift(act, application, why)


@when_passed(Membership, NOTICE)
def excuse_if_imported(act: Act, application: Membership) -> None:
    """As with the federal notice, a docket's silence shows nothing."""
    if act.journal.importing and (duty := clocks.latest(application, NOTICE)):
        act.record(DeadlineCancelled(matter=application.id, deadline=duty.id, what=duty.title))
