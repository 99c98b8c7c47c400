"""A venue with its cast, and where its cases stand at one moment."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cached_property
from uuid import uuid4

from cases.access.readers import Reader
from cases.access.roles import Role
from cases.actions.act import Journal
from cases.actions.definition import Action, openers
from cases.actions.locking import new_case
from cases.actions.perform import begin
from cases.demo.exchange import Exchange
from cases.documents.models import Upload
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.matters.reading import Reading
from cases.people.models import Account, Party, Person

APPLICANT = "Cedar Newcomer LP"
FIRMS = ("Alder Trading LLC", "Hường & Søn O’Brien SA", "Damson Futures Inc", APPLICANT)
COUNSEL = "counsel"


@dataclass(frozen=True)
class Offer:
    """An action on one person's menu."""

    action: Action
    who: str
    target: Matter | None = None
    prompted: bool = False

    def __str__(self):
        where = self.target and " ".join(dict.fromkeys(f"{m.kind}:{m.state}" for m in (self.target.root, self.target)))
        return f"{self.who} {self.action.name} [{where or 'new'}]"


class Stage:
    def __init__(self, rulebook, now):
        self.exchange = exchange = Exchange(now, rulebook)
        self.venue = exchange.venue
        *_, applicant = [exchange.add_party(name) for name in FIRMS]
        Party.objects.filter(id=applicant.id).update(participant=False)
        self.cast = {who: exchange.reader(who) for who in exchange.people}
        self.counsel = Account.objects.create(email=f"counsel@{rulebook}.example", name="Casey Counsel")
        self.papers = [Upload.objects.get(id=exchange.upload("officer", f"Exhibit {letter}")) for letter in "ABCDEF"]

    def admit_counsel(self, email):
        """Whoever was invited at that address joins."""
        Person.objects.filter(venue=self.venue, email=email).update(account=self.counsel)

    def position(self, now, earlier=None):
        known = earlier.files if earlier else {}
        cases = list(Case.objects.filter(venue=self.venue).order_by("opened_at", "kind", "id"))
        changed = [case for case in cases if case.id not in known or known[case.id].case.head != case.head]
        files = known | {file.case.id: file for file in CaseFile.many(changed)}
        return Position(self, now, {case.id: files[case.id] for case in cases})


@dataclass
class Position:
    stage: Stage
    now: datetime
    files: dict

    @property
    def today(self):
        return self.stage.venue.day_of(self.now)

    @cached_property
    def roots(self):
        return [root for file in self.files.values() for root in file.roots]

    @cached_property
    def matters(self):
        return {matter.id: matter for file in self.files.values() for matter in file.matters}

    @cached_property
    def cast(self):
        represented = any(seat.role == Role.COUNSEL for file in self.files.values() for seat in file.seats)
        return self.stage.cast | ({COUNSEL: Reader.of(self.stage.counsel)} if represented else {})

    @cached_property
    def _readings(self):
        return {}

    def changed_from(self, earlier):
        return [file for case, file in self.files.items() if earlier.files.get(case) is not file]

    def act(self, who, name="", matter=None):
        venue = self.stage.venue
        journal = Journal(matter.file, venue, self.now) if matter else new_case(venue, uuid4(), self.now)
        return begin(journal, name, self.cast[who], self.now)

    def reading(self, who, root):
        """The matter as that person's page has it."""
        if (who, root.id) not in self._readings:
            self._readings[who, root.id] = Reading(self.act(who, matter=root), root)
        return self._readings[who, root.id]

    def colleagues(self, root):
        """Those who can open the matter, grouped by the roles that they have in it."""
        groups = {}
        for who, reader in self.cast.items():
            if reader.sees(root.file, root.party_id, root.audience):
                groups.setdefault(reader.roles_in(root.file, root.party_id), []).append(who)
        return [group for roles, group in groups.items() if roles != {Role.AUDITOR}]

    def menu(self, who, root):
        choices = self.reading(who, root).menu
        return [Offer(c.action, who, c.target, c.prompted) for c in choices if not c.obstacle]

    @cached_property
    def people(self):
        """One person for each set of roles in each matter. Which one varies from step to step."""
        return [(group[self.now.second % len(group)], root) for root in self.roots for group in self.colleagues(root)]

    @cached_property
    def offers(self):
        return [offer for who, root in self.people for offer in self.menu(who, root)]

    @cached_property
    def blocked(self):
        """What is on a menu and cannot be taken now, with the reason."""
        menus = ((who, choice) for who, root in self.people for choice in self.reading(who, root).menu)
        return [(Offer(c.action, who, c.target), c.obstacle) for who, c in menus if c.obstacle]

    def offering(self, offer):
        """The same action on the same matter, if it is on that person's menu here."""
        if offer.target is None:
            return offer
        root = self.matters.get(offer.target.root.id)
        menu = self.menu(offer.who, root) if root and offer.who in self.cast else ()
        return next(
            (found for found in menu if (found.action.run, found.target.id) == (offer.action.run, offer.target.id)),
            None,
        )

    def openings(self):
        venue = self.stage.venue
        return [
            Offer(action, who)
            for action in openers(venue.rulebook)
            for who, reader in self.stage.cast.items()
            if reader.roles[venue.id] & action.allowed(None)
        ]

    def deadlines(self, matter):
        return [deadline for deadline in matter.file.deadlines if deadline.matter_id == matter.id]

    def next_moment(self):
        """When something next happens by itself, or a sitting begins."""
        zone = self.stage.venue.rulebook.tz
        moments = [d.passes_at + timedelta(seconds=30) for f in self.files.values() for d in f.deadlines if d.is_open]
        days = [sitting[0] for matter in self.matters.values() for sitting in matter.diary()]
        moments += [datetime.combine(day, time(16), zone) for day in days]
        return min((moment for moment in moments if moment > self.now), default=None)
