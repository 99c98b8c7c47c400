"""What a venue still lacks before its cases can run to their end."""

from dataclasses import dataclass
from datetime import date

from cases.access.roles import Role
from cases.people.models import Person
from cases.people.pool import why_unqualified
from cases.people.venues import Venue
from rulebooks.schema import Rulebook
from rulebooks.wording import listed

DUTIES = {
    Role.ADMINISTRATOR: "Manages accounts, letters and closed days. Reads no case.",
    Role.ENFORCEMENT: "Adds parties, opens cases and serves papers.",
    Role.SECRETARY: "Serves decisions, enters minutes and keeps the panel pool.",
    Role.OPERATIONS: "Reviews trades at the desk.",
    Role.COMMITTEE: "Votes on what comes before the committee.",
    Role.COMMITTEE_CHAIR: "Enters the committee's rulings, and names any hearing panel.",
    Role.PANELIST: "Hears the cases to which they are named.",
    Role.ATTORNEY: "Advises a panel, and has no vote.",
    Role.BOARD: "Votes on appeals.",
    Role.BOARD_CHAIR: "Enters the Board's rulings on appeals.",
    Role.EXECUTIVE: "Makes the orders and decisions that the rules leave to management.",
    Role.REVIEWER: "Hears objections, when named to a Review Committee.",
    Role.REVIEWER_CHAIR: "Leads a Review Committee, and enters its decision.",
    Role.AUDITOR: "Reads every case and log, and changes nothing.",
}
# The procedures that cannot end without each role. Every venue needs enforcement staff, who add its parties.
NEEDED_FOR = {
    Role.SECRETARY: ("charges", "determination"),
    Role.COMMITTEE_CHAIR: ("charges", "investigation", "summary_action", "determination"),
    Role.PANELIST: ("charges",),
    Role.BOARD_CHAIR: ("charges", "summary_action", "membership"),
    Role.EXECUTIVE: ("determination", "access_order", "membership", "emergency_action", "trading_restriction"),
    Role.REVIEWER_CHAIR: ("review",),
    Role.OPERATIONS: ("trade_review",),
}
# The Secretary can enter a body's rulings from its minutes, so its members need not sign in. These must.
MUST_JOIN = frozenset({Role.ENFORCEMENT, Role.SECRETARY, Role.OPERATIONS})


@dataclass(frozen=True)
class Post:
    """A role that the venue needs."""

    role: Role
    holders: list[Person]
    lack: str  # Empty once it is filled.
    vacant: bool = False  # Someone more must be added.

    @property
    def duty(self) -> str:
        return DUTIES[self.role]


def _panel(holders: list[Person], book: Rulebook, today: date) -> Post:
    def enough(people: list[Person]) -> bool:
        return len(people) >= book.panel.size and sum(person.public for person in people) >= book.panel.public

    if not enough(holders):
        lack = (
            f"A panel needs {book.panel.size}, with {book.panel.public} from the public. "
            f"The pool has {len(holders)}, with {sum(person.public for person in holders)} from the public."
        )
        return Post(Role.PANELIST, holders, lack, vacant=True)
    if enough([person for person in holders if not why_unqualified(person, book, today)]):
        return Post(Role.PANELIST, holders, "")
    return Post(Role.PANELIST, holders, "The Secretary must record their training and terms, under Panel pool.")


def _post(role: Role, holders: list[Person], book: Rulebook, today: date) -> Post:
    if role == Role.PANELIST:
        return _panel(holders, book, today)
    if not holders:
        return Post(role, holders, "No one has this role.", vacant=True)
    if role in MUST_JOIN and not any(person.account_id for person in holders):
        return Post(role, holders, f"Waiting for {listed([person.name for person in holders], 'or')} to join.")
    return Post(role, holders, "")


def posts(venue: Venue, today: date) -> list[Post]:
    """In the order in which a first case needs them."""
    book = venue.rulebook.in_force(today)
    needed = [Role.ENFORCEMENT, *(role for role, kinds in NEEDED_FOR.items() if any(map(book.has, kinds)))]
    people = Person.objects.filter(venue=venue, roles__role__in=needed).distinct().prefetch_related("roles")
    held = [(found.role, person) for person in people for found in person.roles.all()]
    return [_post(role, [person for own, person in held if own == role], book, today) for role in needed]
