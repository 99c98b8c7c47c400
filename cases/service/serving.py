"""Serves a paper by any method, as the rulebook's data says, and starts what follows once it takes effect."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple
from uuid import uuid4

from cases.access.roles import Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form
from cases.actions.inputs import WHEN
from cases.documents.letters import with_letter
from cases.matters.endings import overtake
from cases.matters.models import Matter
from cases.people.models import HeldRole, Party, Person
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.service.events import DatesCorrected, PaperSent, ServicePresumed
from cases.service.models import Service
from rulebooks.counting import shifted
from rulebooks.schema import Method
from rulebooks.wording import long_date

METHODS = {
    "personal": "By hand",
    "mail": "Registered or certified mail",
    "courier": "Courier",
    "email": "E-mail",
    "portal": "Portal",
}


class Served(NamedTuple):
    """What a period runs from: counting adds any days that the method brings."""

    on: date
    method: str


OnService = Callable[[Act, Any, Served], None]


@dataclass(frozen=True)
class Paper:
    name: str
    title: str
    on_service: OnService
    first: bool  # It begins the case, so no earlier agreement to electronic service can cover it.
    formal: bool  # If not, it is an ordinary notice, which any method serves.


PAPERS: dict[str, Paper] = {}


def paper(name: str, title: str, *, first: bool = False, formal: bool = True) -> Callable[[OnService], Paper]:
    """Registers a paper, with what follows from its service. A paper can be served twice, so that must check first."""

    def register(on_service: OnService) -> Paper:
        PAPERS[name] = Paper(name, title, on_service, first, formal)
        return PAPERS[name]

    return register


def plain_paper(name: str, title: str, *, formal: bool = True) -> Paper:
    """A paper whose service starts nothing."""
    return paper(name, title, formal=formal)(lambda act, matter, served: None)


CORRECTION = plain_paper(DatesCorrected.paper, "Notice of corrected dates", formal=False)


def method_field(**more: Any) -> fields.AnyField:
    return fields.choice("Method of service", METHODS, **more)


def tracking_field(**more: Any) -> fields.AnyField:
    return fields.text("Tracking number", optional=True, **more)


def delivered_field(**more: Any) -> fields.AnyField:
    advice = (
        "For a courier, or an e-mail that needs a delivery receipt. If not yet, confirm it later: time runs from then."
    )
    return fields.flag("It has been delivered", help=advice, **more)


class ServiceInput(fields.Input):
    method = method_field()
    tracking = tracking_field()
    delivered = delivered_field()
    attachments = fields.uploads("Proof of service", optional=True)


class ExcusedServiceInput(ServiceInput):
    """For a step whose docket row has no method."""

    method = method_field(excused=True)


def is_courtesy(act: Act, matter: Matter, method: Method, *, first: bool = False) -> bool:
    formal = act.rulebook.service_by(method).formal
    return formal == "never" or (formal == "by_agreement" and (first or not matter.root.facts.electronic_service))


def _check_made(act: Act, matter: Matter, served: Paper) -> None:
    papers = matter.root.facts.papers.get(served.name, ())
    for document in act.file.documents:
        if document.id in papers and act.today < (made := act.venue.day_of(document.filed_at)):
            raise Refusal(
                f"That paper is dated {long_date(made)}, so was not served sooner. Check the date.", field=WHEN
            )


def under_seal(matter: Matter, name: str) -> str | None:
    """Why the paper of that name cannot be served."""
    papers = matter.root.facts.papers.get(name, ())
    own = [(d.replaces or d.id, d.sealed_from) for d in matter.file.documents if (d.replaces or d.id) in papers]
    if {paper for paper, _ in own} - {paper for paper, sealed in own if not sealed}:
        return "That paper is sealed, so the party could not read it. Ask the Secretary to unseal or redact it."
    return None


def serve(act: Act, matter: Matter, served: Paper, form: Form, *, must_serve: bool = False) -> None:
    """With `must_serve`, a method that would give only a courtesy copy is refused."""
    _check_made(act, matter, served)
    if sealed := under_seal(matter, served.name):
        raise Refusal(sealed)
    if act.imported and not form["method"]:
        presume_served(act, matter, served)
        return
    method: Method = form["method"]
    if method == "portal" and not act.imported and act.today < act.venue.day_of(act.journal.now):
        raise Refusal(
            "A paper is served in the portal when it is entered here, so that cannot be dated earlier. "
            "Leave the date empty, or say how it was served on that day.",
            field="method",
        )
    rule = act.rulebook.service_by(method)
    basis = " ".join(filter(None, [f"{rule.cite}." if rule.cite else "", rule.reading and f"Reading: {rule.reading}"]))
    outcome: Literal["sent", "effective", "courtesy"] = "effective"
    if served.formal and is_courtesy(act, matter, method, first=served.first):
        outcome, problem = "courtesy", f"{METHODS[method]} is not service of this paper. {basis}"
        if must_serve:
            raise Refusal(f"{problem} Serve it by hand, mail or courier.", field="method")
        act.warn(f"{problem} This is a courtesy copy, and starts no clock.")
    elif rule.effect == "delivery" and not (form["delivered"] or act.imported):
        outcome = "sent"
        act.warn("No clock starts until you confirm that it was delivered.")
    effective_on = act.today
    if rule.deemed_after:
        effective_on = shifted(act.venue.rulebook, act.today, rule.deemed_after, changes=act.venue.calendar_changes)
    act.record(
        PaperSent(
            matter=uuid4(),
            parent=matter.id,
            name=served.name,
            what=served.title,
            method=method,
            address=address_for(act, matter, method, courtesy=outcome == "courtesy"),
            tracking=form["tracking"],
            served=tuple(matter.root.facts.papers.get(served.name, ())),
            outcome=outcome,
            effective_on=effective_on if outcome == "effective" else None,
            basis=basis,
        )
    )
    if outcome != "courtesy":
        settle_alerts(act, matter, f"service of {served.name}", "It was served again.")
    if outcome == "effective":
        start_from_service(act, matter, served, method)


def start_from_service(act: Act, matter: Matter, served: Paper, method: str, sent_on: date | None = None) -> None:
    """Starts what runs from a paper's service. If that overtakes a date in the paper, the party gets the new one."""
    overtake(act, [s for s in matter.live(Service) if s.facts.paper == served.name], "the paper was served another way")
    known, entered = {deadline.id for deadline in act.file.deadlines}, len(act.journal.recorded)
    served.on_service(act, matter, Served(act.today, method))
    if act.imported or not hasattr(matter.facts, "until"):
        return
    # A first paper that names no day of its own gives the one counted from its sending.
    delayed, stated = served.first and sent_on is not None and sent_on < act.today, matter.facts.until
    dates = tuple(
        (deadline.title, deadline.due)
        for deadline in act.file.deadlines
        if deadline.id not in known and "party" in deadline.sides and deadline.due != stated
        if delayed or (stated and deadline.count.stated)
    )
    if dates and not any(isinstance(event, DatesCorrected) for event, _ in act.journal.recorded[entered:]):
        why = ("Why", f"{served.title}: it reached you too late for the last day that it gives. This one replaces it.")
        corrected = DatesCorrected.of(matter, what=served.title, dates=dates)
        act.record(with_letter(act, matter.party, corrected, CORRECTION.title, why))
    if method == "portal" and (CORRECTION.name, matter.id) in matter.root.facts.to_serve:
        presume_served(act, matter, CORRECTION)


def presume_served(act: Act, matter: Matter, served: Paper) -> None:
    """For a docket's row that stands for both the making of a paper and its service."""
    act.record(ServicePresumed(matter=matter.id, name=served.name, what=served.title))
    served.on_service(act, matter, Served(act.today, ""))


def _attention(act: Act, party: Party) -> Person | None:
    if act.rulebook.addressee != "designated" or act.imported:
        return None
    if (person := party.designated) is None:
        raise Refusal(
            f"A notice goes to the firm's Designated Authorized Representative{act.rulebook.citing('service')}, and "
            f"{party} has none. Name one on the party's page, then serve.",
            field="method",
        )
    return person


def address_for(act: Act, matter: Matter, method: Method, *, courtesy: bool = False) -> str:
    """As it stood on the books that day."""
    party = matter.party
    person = _attention(act, party)
    attention = ", ".join(filter(None, [f"Attention: {person}", person.title])) if person else ""
    if method == "portal":
        joined = HeldRole.objects.filter(party=party, person__account__is_active=True).exists() or any(
            seat.person.account_id for seat in matter.seats(Role.COUNSEL)
        )
        if not (joined or courtesy or act.imported):
            raise Refusal(
                f"No one has joined the portal for {party}. Invite someone, or serve on paper.", field="method"
            )
        return attention
    address = (person.email if person else party.email) if method == "email" else party.address_on(act.today)
    if not address and method != "personal" and not act.imported:
        sort = "e-mail address" if method == "email" else f"address on the books on {long_date(act.today)}"
        raise Refusal(f"{party} has no {sort}. Add one on the party's page, then serve.", field="method")
    return "\n".join(filter(None, [attention, address]))
