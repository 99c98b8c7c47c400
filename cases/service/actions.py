from cases.access.roles import CLERKS, FILERS, SERVED
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.matters.models import Matter, Topic
from cases.requests.alerts import raise_alert
from cases.service.events import DeliveryConfirmed, ElectronicServiceChosen, ServiceFailed
from cases.service.models import Service
from cases.service.serving import PAPERS, ServiceInput, serve, start_from_service, under_seal

CITE = "service"


def _next_paper(act: Act, matter: Matter) -> list[tuple[str, object]]:
    return [("To be served", PAPERS[name].title) for name, _ in matter.facts.to_serve[:1]]


@action(
    "Serve the paper",
    on=Matter,
    topic=Topic.SERVICE,
    by=CLERKS,
    input=ServiceInput,
    cite=CITE,
    unless=lambda matter: None if matter.facts.to_serve else "No paper awaits service.",
    briefing=_next_paper,
    confirm="The party can read the paper from now on, and any period that runs from its service begins.",
    not_now=lambda act, matter: under_seal(matter, matter.facts.to_serve[0][0]),
)
def serve_paper(act: Act, matter: Matter, form: Form) -> None:
    name, about = matter.facts.to_serve[0]
    serve(act, act.file.matter(about, Matter), PAPERS[name], form)


class DeliveryInput(fields.Input):
    attachments = fields.uploads("Proof of delivery", optional=True)


def _superseded(service: Service) -> str | None:
    current = service.root.facts.papers.get(service.facts.paper, [])
    return (
        None if current == service.facts.served else "That paper has been replaced by a later one. Serve that instead."
    )


@action("Confirm delivery", on=Service, by=CLERKS, input=DeliveryInput, cite=CITE, states=("sent",), unless=_superseded)
def confirm_delivery(act: Act, service: Service, form: Form) -> None:
    """Give the day of delivery below, if it was not today: time runs from then."""
    facts = service.facts
    act.record(DeliveryConfirmed(matter=service.id, what=facts.what, served=tuple(facts.served)))
    about = act.file.matter(facts.about, Matter)
    start_from_service(act, about, PAPERS[facts.paper], facts.method, act.venue.day_of(service.opened_at))


class FailureInput(fields.Input):
    reason = fields.text("What happened", long=True)


@action(
    "Record that it did not arrive",
    on=Service,
    by=CLERKS,
    input=FailureInput,
    cite=CITE,
    states=("sent", "effective"),
    unless=lambda service: "It was handed over in person." if service.facts.method == "personal" else None,
    group=Group.DOCUMENTS,
)
def record_failed_service(act: Act, service: Service, form: Form) -> None:
    advice = (
        "No clock has started. Check the address, and serve it again."
        if service.state == "sent"
        else (
            "Service had taken effect, so its clocks still "
            f"run{act.rulebook.citing(CITE)}. Check the address, and consider more "
            "time."
        )
    )
    about = f"service of {service.facts.paper}" if service.state == "sent" else ""
    act.record(ServiceFailed(matter=service.id, what=str(service), reason=form["reason"]))
    raise_alert(act, service, f"Failed service: {service}. {advice}", about)


@action(
    "Serve it again",
    on=Service,
    by=CLERKS,
    input=ServiceInput,
    cite=CITE,
    states=("failed", "returned"),
    unless=_superseded,
    group=Group.DOCUMENTS,
    not_now=lambda act, matter: under_seal(matter, matter.facts.paper),
)
def serve_again(act: Act, service: Service, form: Form) -> None:
    """A clock that an earlier service started keeps its date."""
    serve(act, act.file.matter(service.facts.about, Matter), PAPERS[service.facts.paper], form)


def _no_choice(matter: Matter) -> str | None:
    if not any(rule.formal == "by_agreement" for rule in matter.rulebook.service.values()):
        return "At this venue, e-mail and the portal need no agreement."
    return None if matter.audience in SERVED else "The party has not been served yet."


class AgreementInput(fields.Input):
    choice = fields.choice(
        "Later papers in this case",
        {"agreed": "May be served by e-mail or in the portal", "withdrawn": "Must be served by hand, mail or courier"},
    )


@action(
    "Choose how papers are served",
    on=Matter,
    topic=Topic.SERVICE,
    by=FILERS,
    input=AgreementInput,
    cite=CITE,
    unless=_no_choice,
    filing=True,
    group=Group.DOCUMENTS,
)
def choose_electronic_service(act: Act, matter: Matter, form: Form) -> None:
    """With the party's written agreement, time runs from the day a paper is e-mailed or put in the portal."""
    act.record(ElectronicServiceChosen(matter=matter.id, answer=form["choice"]))
