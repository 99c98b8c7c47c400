"""A fictional exchange, with someone in every role. The demo and the tests act on it through the real write path."""

from datetime import date, datetime, time, timedelta
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.text import slugify

from cases.access.readers import Reader
from cases.access.roles import Role
from cases.actions.perform import Command, Outcome, perform
from cases.documents.letters import render
from cases.documents.uploads import keep
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.people.models import Account, Address, HeldRole, Party, Person
from cases.people.venues import Venue
from cases.sanctions.payee import Payee
from rulebooks.counting import shifted
from rulebooks.lengths import Length, Unit

STAFF: dict[str, tuple[str, Role, dict[str, Any]]] = {
    "officer": ("Erin Example", Role.ENFORCEMENT, {"employee": True}),
    "officer2": ("Omar Sample", Role.ENFORCEMENT, {"employee": True}),
    "secretary": ("Sam Specimen", Role.SECRETARY, {"employee": True}),
    "chair": ("Carla Fictive", Role.COMMITTEE_CHAIR, {}),
    "committee2": ("Colin Placeholder", Role.COMMITTEE, {}),
    "committee3": ("Chandra Madeup", Role.COMMITTEE, {"public": True}),
    "panelist1": ("Petra Pretend", Role.PANELIST, {"public": True}),
    "panelist2": ("Pavel Notreal", Role.PANELIST, {"participant_class": "Clearing firm"}),
    "panelist3": ("Priya Imaginary", Role.PANELIST, {"participant_class": "Proprietary trader"}),
    "panelist4": ("Pierre Standin", Role.PANELIST, {"participant_class": "Clearing firm"}),
    "panelist5": ("Paloma Fable", Role.PANELIST, {"public": True}),
    "attorney": ("Ada Hypothetical", Role.ATTORNEY, {}),
    "board_chair": ("Bea Invented", Role.BOARD_CHAIR, {}),
    "director2": ("Boris Mockup", Role.BOARD, {"public": True}),
    "director3": ("Bao Storybook", Role.BOARD, {}),
    "executive": ("Eva Figment", Role.EXECUTIVE, {"employee": True}),
    "executive2": ("Ezra Unreal", Role.EXECUTIVE, {}),
    "review_chair": ("Rhea Notional", Role.REVIEWER_CHAIR, {}),
    "reviewer2": ("Ravi Supposed", Role.REVIEWER, {}),
    "reviewer3": ("Rosa Simulated", Role.REVIEWER, {}),
    "reviewer4": ("Remy Conjured", Role.REVIEWER, {}),
    "operations": ("Mina Model", Role.OPERATIONS, {"employee": True}),
    "auditor": ("Arun Illustrative", Role.AUDITOR, {}),
    "administrator": ("Alex Dummy", Role.ADMINISTRATOR, {"employee": True}),
}
NAMES = {
    "nfx": "Example Futures Exchange",
    "cbl": "Example Carbon Market",
    "nodal": "Example Power Exchange",
    "liffe": "Example Metals Exchange",
    "prairie": "Example Grain Exchange",
}


class Exchange:
    """Its people have short names: the keys of `STAFF`, and for a firm's representative the firm's first word."""

    def __init__(self, now: datetime, rulebook: str = "nfx") -> None:
        self.began = self.now = now
        address = "Office of the Secretary\n1 Fictional Plaza, Exampleville"
        self.venue = Venue.objects.create(id=rulebook, name=NAMES.get(rulebook, "Example Exchange"), address=address)
        bank = "Wire to First Fictional Bank, account 000-000-000 (not a real account)."
        Payee.objects.create(venue=self.venue, name=self.venue.name, method=bank, reference="Case {case}")
        self.people: dict[str, Person] = {}
        self.parties: dict[str, Party] = {}
        qualified: dict[str, Any] = dict.fromkeys(("trained_on", "term_from"), now.date() - timedelta(days=500))
        for key, (name, role, more) in STAFF.items():
            self.add_person(key, name, role, **more, **(qualified if role is Role.PANELIST else {}))

    def add_person(self, key: str, name: str, role: Role, party: Party | None = None, **more: Any) -> Person:
        email = f"{key}@{self.venue.id}.example"
        account = Account(email=email, name=name)
        account.set_unusable_password()
        account.save()
        person = self.people[key] = Person.objects.create(
            venue=self.venue, name=name, email=email, account=account, **more
        )
        HeldRole.objects.create(person=person, role=role, party=party)
        return person

    def add_party(self, name: str) -> Party:
        """A firm with an address, and a representative who has joined the portal."""
        key = slugify(name.split()[0])
        party = self.parties[key] = Party.objects.create(venue=self.venue, name=name, email=f"legal@{key}.example")
        Address.objects.create(
            party=party, lines=f"{len(self.parties)} Imaginary Street\nExampleville", since=date(2000, 1, 1)
        )
        self.add_person(
            key, f"Robin {name.split()[0]}", Role.RESPONDENT, party, title="Compliance Officer", designated=True
        )
        return party

    def firm(self, name: str) -> Party:
        return self.parties.get(slugify(name.split()[0])) or self.add_party(name)

    def account(self, who: str) -> Account:
        return Account.objects.get(people=self.people[who])

    def reader(self, who: str) -> Reader:
        return Reader.of(self.account(who))

    def business_day(self, offset: int) -> date:
        """That many business days from the day on which the exchange was made."""
        length = Length(abs(offset), Unit.BUSINESS_DAY)
        return shifted(self.venue.rulebook, self.venue.day_of(self.began), length, back=offset < 0)

    def on(self, day: date, at: time = time(10)) -> "Exchange":
        """Sets the time of the actions that follow."""
        self.now = datetime.combine(day, at, self.venue.rulebook.tz)
        return self

    def ago(self, days: int) -> "Exchange":
        """In business days."""
        return self.on(self.business_day(-days))

    def do(self, who: str, action: str, matter: Matter | None = None, /, **data: Any) -> Outcome:
        self.now += timedelta(seconds=1)
        reader, target = self.reader(who), matter.id if matter else None
        return perform(Command(action=action, data=data, reader=reader, matter=target, venue=self.venue.id), self.now)

    def open(self, who: str, action: str, /, **data: Any) -> list[Matter]:
        """Opens a case, and returns each party's matter."""
        case = self.do(who, action, **data).case
        return list(Matter.objects.filter(case=case, parent=None).order_by("sequence"))

    def rule(self, action: str, matter: Matter, /, **data: Any) -> Outcome:
        """The Secretary enters a ruling from the minutes, with every member who sits in favour."""
        reading = open_matter(self.reader("secretary"), matter.id, self.now)
        target = next((c.target for c in reading.menu if c.action.name == action and not c.obstacle), reading.root)
        return self.do(
            "secretary", action, matter, **{"in_favour": [s.name for s in target.seats(target.in_charge())], **data}
        )

    def linked(self, matter: Matter) -> Matter:
        """The newest matter that is linked to `matter`."""
        return Matter.objects.get(id=Matter.objects.get(id=matter.id).facts.links[-1])

    def upload(self, who: str, title: str) -> str:
        data = {"title": title, "case": "Demonstration", "party": "A fictional firm", "signer": self.people[who].name}
        pdf = render(
            "filing", self.venue, self.now, {**data, "parts": [("Contents", "This stands in for a real document.")]}
        )
        return str(keep(SimpleUploadedFile(f"{title}.pdf", pdf), self.account(who), self.now).id)
