"""The pages that are asked for, and by whom. Both exchanges get like cases and like questions."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from random import Random
from urllib.parse import urlencode

from django.db.models import Count, QuerySet

from benchmarks.actions import respondent, seated
from benchmarks.exchange.copying import VOCABULARY
from benchmarks.exchange.growing import CASES_A_LARGE_FIRM
from benchmarks.exchange.originals import LONG
from benchmarks.figures import Exchanges
from benchmarks.sites import Site
from benchmarks.visitors import Visitor
from cases.access.roles import SERVED, Role
from cases.matters.models import Matter, Seat
from cases.people.models import Account
from cases.search.indexing import index_all

Visits = dict[str, list[tuple[Visitor, str]]]  # By the page's name.
SEATS = {"staff": Role.ENFORCEMENT, "panelist": Role.PANELIST, "respondent": Role.ENFORCEMENT}
FILTERS = ("state=open", "kind=summary_fine", "state=final", "mine=on", "overdue=on", "kind=charges&state=open")
RARE = ("Long case page, staff", "Large party page, staff")


def _copies() -> QuerySet[Matter]:
    roots = Matter.objects.filter(venue="nfx", parent=None, audience__in=SERVED, party__name__regex=r"^\w{6}x ")
    return roots.select_related("case", "party")


def _large_parties() -> list[object]:
    sizes = _copies().values("party").annotate(cases=Count("id")).filter(cases__gte=CASES_A_LARGE_FIRM // 2)
    return [row["party"] for row in sizes.order_by("party")]


def _by_shape(role: Role) -> dict[tuple[str, str, int], list[object]]:
    """Matters on which someone has that role, by kind, state and length."""
    rows = _copies().filter(case__in=Seat.objects.filter(role=role, active=True).values("case"), case__length__lt=LONG)
    found = defaultdict(list)
    for key, *shape in (
        rows.exclude(party__in=_large_parties()).order_by("id").values_list("id", "kind", "state", "case__length")
    ):
        found[tuple(shape)].append(key)
    return found


def _questions(matter: Matter, chance: Random) -> list[str]:
    firm, word = matter.party.name.split()[0], VOCABULARY[int(len(VOCABULARY) ** chance.random()) - 1]
    return [firm, matter.case.reference, "charges", '"order records"', word, f"{firm} served", "III §24", "suspen*"]


def _pages(who: str, matter: Matter, turn: int, chance: Random) -> Iterator[tuple[str, str]]:
    yield "Portal home" if who == "respondent" else "Home", "/"
    if who != "respondent":
        filters = (*FILTERS, urlencode({"q": matter.party.name.split()[0]}))
        yield "Case list", "/cases/"
        yield "Case list, last page", "/cases/?page=last"
        yield "Case list, filtered", f"/cases/?{filters[turn % len(filters)]}"
    yield "Case page", f"/matters/{matter.id}/"
    if who == "staff":
        yield "Party page", f"/venues/nfx/parties/{matter.party_id}/"
    questions = _questions(matter, chance)
    yield "Search", f"/search/?{urlencode({'q': questions[turn % len(questions)]})}"
    yield "API list", "/api/matters/"


def plan(exchanges: Exchanges, turns: int) -> dict[Site, Visits]:
    """Each turn is about another matter, and is taken by that matter's own officer, panelist or respondent."""
    sites, shapes = (exchanges.small, exchanges.large), {}
    for site in sites:
        site.use()
        index_all()  # As the scheduled job would, after whatever another part did.
        shapes[site] = {role: _by_shape(role) for role in set(SEATS.values())}
    planned: dict[Site, Visits] = {}
    for site in sites:
        site.use()
        visits = planned[site] = defaultdict(list)
        visitor = cache(lambda account: Visitor(Account.objects.get(id=account)))
        alike, chance = Random(exchanges.seed), Random(exchanges.seed)
        for who, role in SEATS.items():
            small, large = (shapes[each][role] for each in sites)
            common = sorted(small.keys() & large.keys())
            for turn, shape in enumerate(alike.choices(common, [len(small[s]) for s in common], k=turns)):
                matter = _copies().get(id=chance.choice(shapes[site][role][shape]))
                reader = respondent(matter) if who == "respondent" else seated(matter, role)
                for name, address in _pages(who, matter, turn, alike):
                    visits[f"{name}, {who}"].append((visitor(reader.account.pk), address))
        officer = visitor(Account.objects.get(email="officer@nfx.example").pk)
        long = Matter.objects.filter(parent=None, case__length__gte=LONG, party__name__startswith="Rowan").get()
        visits[RARE[0]] = [(officer, f"/matters/{long.id}/")] * turns
        visits[RARE[1]] = [(officer, f"/venues/nfx/parties/{party}/") for party in _large_parties()[:2]] * (turns // 2)
    return planned
