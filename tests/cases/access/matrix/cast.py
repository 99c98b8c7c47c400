"""The demo's cases, and one more that has someone in every position that a person can hold towards a case."""

from contextlib import contextmanager
from datetime import UTC, date, datetime

from django.db import transaction

from cases.deadlines.sweep import sweep
from cases.demo.stories import tell_all
from cases.matters.models import Matter, Seat
from cases.people import invitations
from cases.people.models import Account, Person
from disciplinary import staging

# The roles that count in Oak's matter, for each person who is sent to every route.
TOWARDS_OAK = {
    "officer": "enforcement",
    "secretary": "secretary",
    "auditor": "auditor",
    "chair": "committee committee_chair",
    "committee2": "committee",
    "panelist1": "panelist",
    "attorney": "attorney",
    "oak": "respondent",
    "oak_counsel": "counsel",
    "board_chair": "",  # The Board is not seated yet.
    "director2": "",
    "panelist5": "",  # In the pool, with no seat.
    "committee3": "",  # Recused.
    "officer2": "",  # Recused, though the role reads every other case.
    "pine": "",  # The co-respondent.
    "quince": "",  # A respondent with no part in the case.
    "executive": "",
    "review_chair": "",
    "operations": "",
    "administrator": "",
    "foreign_officer": "",  # Staff of another venue.
    "foreign_administrator": "",
}


class Cast:
    def __init__(self):
        self.exchanges = tell_all(datetime(2025, 9, 16, 14, tzinfo=UTC))
        exchange = self.exchange = self.exchanges["nfx"]
        self.oak = _contested_case(exchange)
        _late_request(exchange)
        exchange.add_party("Quince Holdings LLC")
        for rulebook, other in self.exchanges.items():
            prefix = {"nfx": "", "cbl": "foreign_"}.get(rulebook, f"{rulebook}_")
            exchange.people |= {f"{prefix}{who}": person for who, person in other.people.items()}
        sweep(exchange.on(date(2025, 9, 16)).now)
        self.roots = list(Matter.objects.filter(parent=None).order_by("opened_at", "sequence"))
        self.seats = list(Seat.objects.filter(active=True))
        self.held = {who: list(person.roles.all()) for who, person in exchange.people.items()}

    def roles(self, who, venue=None):
        """As the register has them. A chair is also a member."""
        if who is None or venue not in (None, self.exchange.people[who].venue_id):
            return set()
        return {name for held in self.held[who] for name in (held.role, held.role.removesuffix("_chair"))}

    def standing(self, who, root):
        """The roles that count in one matter, worked out without the product's filter."""
        if not (roles := self.roles(who, root.venue_id)):
            return set()
        seats = [s for s in self.seats if (s.person_id, s.case_id) == (self.exchange.people[who].id, root.case_id)]
        if any(seat.role == "barred" for seat in seats):
            return set()
        counting = {"enforcement", "secretary", "auditor"} | {s.role for s in seats if s.party_id == root.party_id}
        if root.audience in ("market", "desk"):
            counting.add("operations")
        if any(held.party_id == root.party_id for held in self.held[who]):
            counting.add("respondent")
        return {role for role in roles if role.removesuffix("_chair") in counting}


def _contested_case(exchange):
    oak, pine = staging.charge(exchange.on(date(2025, 9, 2)), "Oak Trading LLC", "Pine Advisors LLC")
    for matter in (oak, pine):
        exchange.do("officer", "serve_charges", matter, method="mail")
    staging.answer(exchange.on(date(2025, 9, 4)), oak)
    staging.name_panel(exchange, oak)
    staging.schedule(exchange, oak, date(2025, 10, 15))
    exchange.do("oak", "add_counsel", oak, name="Olive Counsel", email="olive@law.example", eligible=True)
    counsel = exchange.people["oak_counsel"] = Person.objects.get(name="Olive Counsel")
    account = Account.objects.create(email=counsel.email, name=counsel.name, password="!")
    invitations.accept(counsel.invitations.get(), counsel, account, exchange.now)
    for who in ("committee3", "officer2"):
        exchange.do(who, "recuse", oak, reason="A relative works there.")
    staging.offer(exchange, oak)
    exchange.do("oak", "challenge_member", oak, member=exchange.people["panelist3"].name, reasons="A competitor.")
    exchange.do("officer", "request_admission", oak, name="An Observer", choice="attend", reasons="To learn.")
    return oak


def _late_request(exchange):
    matter = staging.serve(exchange.on(date(2025, 7, 1)), "Rowan Brokers LLC")
    staging.decide(exchange.on(date(2025, 8, 25)), matter, until=date(2025, 9, 8))
    exchange.do("secretary", "serve_decision", matter, method="mail")
    exchange.on(date(2025, 9, 9)).do("rowan", "request_sanctions_hearing", matter, reasons="We were away.")
    fine = staging.fine(exchange.on(date(2025, 8, 1)), "Rowan Brokers LLC")
    exchange.on(date(2025, 9, 9)).do("rowan", "contest_fine", fine, response="We were away.")


@contextmanager
def seeded(django_db_blocker):
    """Seeds once for many tests. Each test's own transaction lies inside this one, which is rolled back at the end."""
    outer = transaction.atomic()
    with django_db_blocker.unblock():
        outer.__enter__()
    try:
        with django_db_blocker.unblock():
            cast = Cast()
        yield cast
    finally:
        with django_db_blocker.unblock():
            transaction.set_rollback(True)
            outer.__exit__(None, None, None)
