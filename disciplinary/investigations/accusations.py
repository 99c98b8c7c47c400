"""Accusations, from the public form or on paper (VI §2(a))."""

from cases.access.roles import ENFORCEMENT
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.documents.copying import copy_to_file
from cases.documents.letters import with_letter
from cases.documents.models import Withheld
from cases.matters.events import SourceProtected
from cases.matters.linking import linked
from cases.names import fold, mentions
from cases.people.models import Party, name_key
from disciplinary.investigations.events import AccusationDeclined, AccusationMade, AccusationTakenUp
from disciplinary.investigations.models import Accusation

CITE = "VI §2(a)"
# What people type to stay unknown. Guarding these would stop staff from using ordinary words.
NO_NAME = {"anon", "anonymous", "confidential", "none", "nobody", "noone", "notgiven", "private", "unknown", "withheld"}
SHORTEST_NAME = 3


def _identifies(typed: str, accused: str) -> bool:
    """The accused's own name cannot be kept out of its case."""
    letters = fold(typed)
    too_short = letters.isascii() and len(letters) < SHORTEST_NAME
    return not (too_short or letters in NO_NAME or mentions(accused, typed))


class AccusationInput(fields.Input):
    accused = fields.text("Who it is about", column="party", help="The firm or person.")
    account = fields.text(
        "What happened", long=True, column="subject", excused=True, help="Give dates, contracts and orders, if you can."
    )
    accuser = fields.text("Your name", optional=True, column="people")
    contact = fields.text("How to reach you", optional=True, help="An e-mail address or a telephone number.")
    confidential = fields.flag(
        "Keep my name confidential", help="Then only the exchange's investigators and its auditor can read who you are."
    )


@action(
    "Report a possible violation",
    on=Accusation,
    opens=True,
    public=True,
    by=ENFORCEMENT,
    input=AccusationInput,
    cite=CITE,
    strikable=False,
)
def accuse(act: Act, _: None, form: Form) -> None:
    """Anyone can tell the exchange that its rules may have been broken. Staff will ask if they need documents."""
    house = Party.house_of(act.venue)
    # A docket has no column to say otherwise, so its accusers are confidential.
    confidential = form["confidential"] or act.imported
    event = AccusationMade.about(house, form, confidential=confidential)
    accusation = act.open(with_letter(act, house, event, "Accusation"), Accusation)
    secrets = tuple(typed for typed in (form["accuser"], form["contact"]) if _identifies(typed, form["accused"]))
    if confidential and secrets:
        act.record(SourceProtected(matter=accusation.id, names=secrets))


class InvestigateInput(fields.Input):
    # A docket's party column says whose matter a row is on, and an accusation is no party's.
    subjects = fields.several("Subjects", fields.PartyField(), column="people", excused=True)
    why = fields.text(
        "What is to be looked into",
        long=True,
        column="subject",
        excused=True,
        help="The committee will read this. Leave out anything that points to the accuser.",
    )


def _accused(act: Act, accusation: Accusation) -> Party:
    """For a docket's row that names no subject."""
    name = accusation.facts.accused
    return Party.objects.get_or_create(venue=act.venue, key=name_key(name), defaults={"name": name})[0]


def _named(act: Act, accusation: Accusation) -> dict[str, object]:
    named = Party.objects.filter(venue=act.venue, key=name_key(accusation.facts.accused))
    return {
        "subjects": [str(party.id) for party in named],
        "why": "" if accusation.facts.confidential else accusation.facts.account,
    }


@action(
    "Open an investigation",
    on=Accusation,
    by=ENFORCEMENT,
    input=InvestigateInput,
    cite=CITE,
    states=("received",),
    initial=_named,
    briefing=lambda act, accusation: list(accusation.summary(lambda audience: True)),
    confirm="The accusation joins the investigation's file. If it is confidential, it is withheld from the subject.",
)
def investigate_accusation(act: Act, accusation: Accusation, form: Form) -> None:
    act.record(AccusationTakenUp.of(accusation))
    subjects = form["subjects"] or [_accused(act, accusation)]
    with linked(
        act, accusation, "open_investigation", subjects=subjects, why=form["why"], choice="accusation"
    ) as there:
        for root in there.file.roots:
            copy_to_file(
                there, root, act.file.documents, withheld=Withheld.SOURCE if accusation.facts.confidential else ""
            )


@action(
    "Close it without investigating",
    on=Accusation,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite=CITE,
    states=("received",),
    prompts=lambda accusation: False,
)
def decline_accusation(act: Act, accusation: Accusation, form: Form) -> None:
    """For one that gives no reasonable detail, or is outside the exchange's jurisdiction."""
    act.record(AccusationDeclined.of(accusation, form))
