"""The one table of roles, and of what each may read."""

from enum import StrEnum

from django.db.models import TextChoices


class Role(TextChoices):
    ADMINISTRATOR = "administrator", "Administrator"
    ENFORCEMENT = "enforcement", "Enforcement staff"
    SECRETARY = "secretary", "Secretary"
    OPERATIONS = "operations", "Market operations"
    COMMITTEE = "committee", "Committee member"
    COMMITTEE_CHAIR = "committee_chair", "Committee chair"
    PANELIST = "panelist", "Panelist"
    ATTORNEY = "attorney", "Hearing attorney"
    BOARD = "board", "Board member"
    BOARD_CHAIR = "board_chair", "Board chair"
    EXECUTIVE = "executive", "Executive"
    REVIEWER = "reviewer", "Review Panel member"
    REVIEWER_CHAIR = "reviewer_chair", "Review Committee chair"
    AUDITOR = "auditor", "Auditor"
    RESPONDENT = "respondent", "Respondent or applicant"
    COUNSEL = "counsel", "Counsel"


class Audience(StrEnum):
    RECORD = "record"
    INSIDE = "inside"  # The record, before the party has been given it.
    MARKET = "market"  # The record of a case that market operations run,
    DESK = "desk"  # and the part of it that no party reads.
    PARTIES = "parties"
    FIRM = "firm"  # Staff and the party itself, but not its counsel.
    STAFF = "staff"
    FILE = "file"  # The investigation file.
    DISCLOSED = "disclosed"  # The part of that file which the party may examine.
    OFFER = "offer"
    OFFER_TO_PANEL = "offer_to_panel"
    COMMITTEE_ROOM = "committee_room"
    PANEL_ROOM = "panel_room"
    BOARD_ROOM = "board_room"
    EXECUTIVE_ROOM = "executive_room"
    REVIEW_ROOM = "review_room"
    SECRETARIAT = "secretariat"
    SEALED = "sealed"
    ADMINISTRATION = "administration"


Roles = frozenset[Role]

OUTSIDERS: Roles = frozenset({Role.RESPONDENT, Role.COUNSEL})
CLERKS: Roles = frozenset({Role.ENFORCEMENT, Role.SECRETARY})
# These read every case of their venue. Everyone else needs a seat on the case, or to be its party.
VENUE_WIDE: Roles = CLERKS | {Role.AUDITOR}
PANEL: Roles = frozenset({Role.PANELIST, Role.ATTORNEY})
BODIES: Roles = frozenset({Role.COMMITTEE, Role.PANELIST, Role.BOARD, Role.EXECUTIVE, Role.REVIEWER})
DECIDERS: Roles = BODIES | {Role.ATTORNEY}
# A party files in the portal; staff enter what it sent on paper.
FILERS: Roles = OUTSIDERS | CLERKS
# The same, for a filing that begins a case: counsel acts only in a case that exists.
APPLICANTS: Roles = CLERKS | {Role.RESPONDENT}
SECRETARY: Roles = frozenset({Role.SECRETARY})
OPERATIONS: Roles = frozenset({Role.OPERATIONS})
ENFORCEMENT: Roles = frozenset({Role.ENFORCEMENT})

CHAIRS = {Role.COMMITTEE: Role.COMMITTEE_CHAIR, Role.BOARD: Role.BOARD_CHAIR, Role.REVIEWER: Role.REVIEWER_CHAIR}
BODY_NAMES = {
    Role.COMMITTEE: "committee",
    Role.PANELIST: "panel",
    Role.BOARD: "Board",
    Role.EXECUTIVE: "Executive",
    Role.REVIEWER: "Review Committee",
}
ROOMS = {
    Role.COMMITTEE: Audience.COMMITTEE_ROOM,
    Role.PANELIST: Audience.PANEL_ROOM,
    Role.BOARD: Audience.BOARD_ROOM,
    Role.EXECUTIVE: Audience.EXECUTIVE_ROOM,
    Role.REVIEWER: Audience.REVIEW_ROOM,
}
SIDES: dict[str, Roles] = {
    "party": OUTSIDERS,
    "staff": ENFORCEMENT,
    "committee": frozenset({Role.COMMITTEE}),
    "panel": PANEL,
    "board": frozenset({Role.BOARD}),
    "executive": frozenset({Role.EXECUTIVE}),
    "reviewers": frozenset({Role.REVIEWER}),
    "operations": frozenset({Role.OPERATIONS}),
}

# The audience of mail that stands for several cases. No role reads it, so the Mail page leaves it out.
ADDRESSEE = "addressee"

_KEEPERS: Roles = frozenset({Role.SECRETARY, Role.AUDITOR})
_INVESTIGATORS: Roles = frozenset({Role.ENFORCEMENT, Role.AUDITOR})
READERS: dict[str, Roles] = {
    Audience.RECORD: VENUE_WIDE | DECIDERS | OUTSIDERS,
    Audience.INSIDE: VENUE_WIDE | DECIDERS,
    Audience.MARKET: VENUE_WIDE | OPERATIONS | DECIDERS | OUTSIDERS,
    Audience.DESK: VENUE_WIDE | OPERATIONS,
    Audience.PARTIES: VENUE_WIDE | OUTSIDERS,
    Audience.FIRM: VENUE_WIDE | {Role.RESPONDENT},
    Audience.STAFF: VENUE_WIDE,
    Audience.FILE: _INVESTIGATORS,
    Audience.DISCLOSED: _INVESTIGATORS | OUTSIDERS,
    Audience.OFFER: VENUE_WIDE | OUTSIDERS | {Role.COMMITTEE},
    Audience.OFFER_TO_PANEL: VENUE_WIDE | OUTSIDERS | PANEL | {Role.COMMITTEE},
    Audience.COMMITTEE_ROOM: _KEEPERS | {Role.COMMITTEE},
    Audience.PANEL_ROOM: _KEEPERS | PANEL,
    Audience.BOARD_ROOM: _KEEPERS | {Role.BOARD},
    Audience.EXECUTIVE_ROOM: _KEEPERS | {Role.EXECUTIVE},
    Audience.REVIEW_ROOM: _KEEPERS | {Role.REVIEWER},
    Audience.SECRETARIAT: _KEEPERS,
    Audience.SEALED: _KEEPERS,
    Audience.ADMINISTRATION: frozenset({Role.ADMINISTRATOR, Role.AUDITOR}),
    ADDRESSEE: frozenset(),
}


SERVED = (Audience.RECORD, Audience.MARKET)  # The audiences of a matter that its party can read.
_AT_THE_DESK = {Audience.INSIDE: Audience.DESK, Audience.STAFF: Audience.DESK}
# How a matter's own audience changes that of everything in it.
WITHIN: dict[str, dict[Audience, Audience]] = {
    Audience.FILE: dict.fromkeys(Audience, Audience.FILE),
    Audience.MARKET: {**_AT_THE_DESK, Audience.RECORD: Audience.MARKET},
    Audience.DESK: {**_AT_THE_DESK, Audience.RECORD: Audience.DESK},
}


def audiences_of(roles: Roles) -> list[str]:
    return [audience for audience, readers in READERS.items() if readers & roles]


def with_implied(roles: Roles) -> Roles:
    """A chair is a member of its body."""
    return roles | {body for body, chair in CHAIRS.items() if chair in roles}


def speaking_for(body: Role) -> Roles:
    """Who enters a body's ruling: its chair or any panelist, or the Secretary from its minutes."""
    return SECRETARY | {CHAIRS.get(body, body)}


def clash(roles: Roles) -> str:
    """Why one person cannot hold these roles at one venue, or nothing."""
    roles = with_implied(roles)
    if roles & OUTSIDERS and roles - OUTSIDERS:
        return "Someone who acts for a party cannot also hold a role at the exchange."
    if roles & DECIDERS and roles & VENUE_WIDE:
        return "Someone who decides cases cannot also be enforcement staff, Secretary or auditor: they read every case."
    if Role.AUDITOR in roles and len(roles) > 1:
        return "An auditor reads and never writes, so can hold no other role."
    return ""
