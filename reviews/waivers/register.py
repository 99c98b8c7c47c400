"""Was this rule waived for this firm on that day? The register answers, and staff who allege a breach are warned."""

from collections.abc import Iterator
from datetime import date

from django import forms
from django.db.models import QuerySet

from cases.access.roles import VENUE_WIDE, Role
from cases.actions.act import Act
from cases.log.events import readable
from cases.matters.models import BARRED, Matter, Seat
from cases.matters.reports import matters_of
from cases.names import fold
from cases.people.models import Party, name_key
from cases.reports.definition import Asking, Row, case_link, report
from cases.search.named import named
from cases.web.forms import Day, Form
from reviews.waivers.citations import Citation, citations, touch
from reviews.waivers.models import CITE, Waiver
from rulebooks.wording import long_date


def numbering(rule: str) -> list[str]:
    """Of the first rule that it cites: “Rule 3.1(a)” is 3, 1, a."""
    return next((list(cited.first) for cited in citations(rule)), [])


def _touches(waiver: Waiver, rule: str) -> bool:
    return touch(waiver.facts.rule, rule)


def _described(waiver: Waiver) -> str:
    facts, revoked = waiver.facts, waiver.reached_on("revoked")
    end = f"until it was revoked on {long_date(revoked)}" if revoked else f"to {readable(facts.last)}"
    return f"case {waiver.file.case.reference} waives {facts.rule} from {readable(facts.first)} {end}"


def warn_of_waiver(act: Act, party: Party, rule: str, day: date) -> Iterator[str]:
    for waiver in matters_of(act, [party.id], Waiver.KIND) if Waiver.KIND in act.rulebook.procedures else ():
        if isinstance(waiver, Waiver) and waiver.covers(day) and _touches(waiver, rule):
            yield (
                f"{party} held a waiver on {long_date(day)}: {_described(waiver)} ({CITE}). "
                "Check its terms before you go on."
            )


class Question(Form):
    firm = forms.CharField(label="Firm", required=False, max_length=200)
    rule = forms.CharField(label="Rule", required=False, max_length=200)
    day = Day(label="Waived on", required=False)


def _firms(asking: Asking, name: str) -> QuerySet[Party]:
    firms = Party.objects.filter(venue=asking.venue)
    if not asking.reader.roles[asking.venue.id] & VENUE_WIDE:
        firms = firms.filter(id__in=asking.reader.parties)
    if not name:
        return firms
    found = firms.filter(key=name_key(name)) or named(firms, name)
    exact = [firm.id for firm in found if fold(firm.name) == fold(name)]
    return found.filter(id__in=exact) if exact else found


def _answer(found: list[Waiver], firm: Party, rule: str, day: date, today: date) -> str:
    """Each rule that was asked about gets its own yes or no."""
    held, asked = [waiver for waiver in found if waiver.covers(day)], citations(rule)
    verb, when = "was" if day < today else "is", f"waived for {firm} on {long_date(day)}"

    def about(cited: Citation) -> str:
        name = rule if len(asked) == 1 else cited.text
        some = [waiver for waiver in held if any(own.touches(cited) for own in citations(waiver.facts.rule))]
        whole = [waiver for waiver in some if any(own.covers(cited) for own in citations(waiver.facts.rule))]
        if not some:
            return f"No. {name} {verb} not {when}."
        grounds = "; ".join(map(_described, whole or some))
        return f"Yes. {name} {verb} {when}: {grounds}." if whole else f"Part of {name} {verb} {when}: {grounds}."

    return " ".join(map(about, asked)) or f"Give the rule by its number, like 3.1. “{rule}” has none."


@report(
    "Register of waivers",
    ("Case", "Rule", "Holder", "Basis", "First day", "Last day", "Terms", "Standing"),
    by=VENUE_WIDE | {Role.RESPONDENT},
    needs=Waiver.KIND,
    filters=Question,
)
def waivers(asking: Asking) -> Iterator[Row]:
    """Give a firm, a rule and a day to learn whether that rule was waived. A firm sees only its own waivers."""
    name, rule, day = (asking.filters.get(key) for key in ("firm", "rule", "day"))
    firms = _firms(asking, name or "")
    held = asking.matters(Waiver, **({"party__in": firms} if name else {}))
    found = [waiver for waiver in held if waiver.reached_on("granted") and (not rule or _touches(waiver, rule))]
    cases = Matter.objects.filter(kind=Waiver.KIND, party__in=firms).values("case")
    stood_down = Seat.objects.filter(role=BARRED, active=True, person__in=asking.reader.people, case__in=cases)
    if name and not firms:
        asking.note = f"No firm that you can look up is called “{name}”. Check the name."
    elif stood_down.exists():
        asking.note = "You stood down from a waiver that this leaves out, so ask a colleague for a yes or no."
    elif rule and firms.count() == 1:
        asking.note = _answer(found, firms[0], rule, day or asking.today, asking.today)
    elif rule and name:
        asking.note = f"Several firms match “{name}”. Give the whole name for a yes or no."
    for waiver in found:
        if day is None or waiver.covers(day):
            facts, revoked = waiver.facts, waiver.reached_on("revoked")
            standing = f"Revoked on {long_date(revoked)}" if revoked else waiver.state_label
            holder = waiver.party.name
            yield case_link(waiver), facts.rule, holder, facts.basis, facts.first, facts.last, facts.terms, standing
