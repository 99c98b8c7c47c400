"""One whole action, committed, in the large exchange: lock, checks, events, projections and outbox."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from statistics import median
from typing import Any
from uuid import uuid4

from django.conf import settings

from benchmarks import baselines
from benchmarks.exchange.originals import LONG
from benchmarks.figures import Exchanges, Figure, ms, seconds
from cases.access.readers import Reader
from cases.access.roles import Role
from cases.actions.perform import Command, perform
from cases.deadlines.models import Deadline, Status
from cases.matters.models import Matter, Seat
from cases.people.models import Account

CASES, TURNS_WHEN_LONG = 450, 30


def awaiting_answers(most: int, **which: Any) -> list[Deadline]:
    served = Matter.objects.filter(kind="charges", state="served", parent=None, **which).order_by("id")
    cases = list(served.values_list("case", flat=True)[:most])
    answers = Deadline.objects.filter(case__in=cases, name="answer", status=Status.OPEN)
    return list(answers.select_related("matter").order_by("id")[:most])


def seated(matter: Matter, role: Role) -> Reader:
    seats = Seat.objects.filter(case=matter.case_id, party=matter.party_id, role=role, active=True)
    return Reader.of(Account.objects.filter(people__in=seats.values("person")).earliest("id"))


def respondent(matter: Matter) -> Reader:
    return Reader.of(Account.objects.get(people__roles__party=matter.party_id))


def timed(reader: Reader, action: str, matter: Matter | None, **data: Any) -> float:
    target = {"matter": matter.id} if matter else {"venue": "nfx"}
    command = Command(action=action, data=data, reader=reader, key=uuid4().hex, **target)
    return seconds(lambda: perform(command, settings.NOW))


def _turn(deadline: Deadline, chair: Reader) -> tuple[float, float, float]:
    """A note; a request for more time, which opens a part and sends mail; and its grant, which moves the deadline."""
    deadline.refresh_from_db(fields=["due"])
    matter = deadline.matter
    asked = {"subject": "answer", "until": str(deadline.due + timedelta(days=7)), "reasons": "There are many records."}
    return (
        timed(seated(matter, Role.ENFORCEMENT), "add_note", matter, note="The firm telephoned."),
        timed(respondent(matter), "request_extension", matter, **asked),
        timed(chair, "grant_extension", matter, **asked),
    )


def _mean(turns: Sequence[Sequence[float]]) -> float:
    return sum(map(sum, turns)) / (3 * len(turns))


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    libraries, (raw, _) = [], baselines.raw()
    exchanges.large.use()
    chair = Reader.of(Account.objects.get(email="chair@nfx.example"))
    usual = awaiting_answers(CASES, case__length__lt=100)
    long = awaiting_answers(CASES, case__length__gte=LONG)
    _turn(usual[0], chair)
    short_turns, long_turns = [], []
    for number, deadline in enumerate(usual):
        if number % (CASES // 3) == 0:
            libraries.append(baselines.library()[0])  # It varies, so it is taken beside each third.
            exchanges.large.use()
        short_turns.append(_turn(deadline, chair))
        if number % max(1, len(usual) // TURNS_WHEN_LONG) == 0:
            long_turns.append(_turn(long[len(long_turns) % len(long)], chair))
    each, slow, library = _mean(short_turns), _mean(long_turns), median(libraries)
    against = f"`eventsourcing` {library:,.0f}/s"
    yield Figure(
        "One action, the mean of the next three", f"{1 / each:,.0f}/s", against, 1 / each / library, least=1 / 3
    )
    for name, times in zip(("A note", "Asking for time", "Granting it"), zip(*short_turns, strict=True), strict=True):
        yield Figure(name, f"{1 / median(times):,.0f}/s", against, 1 / median(times) / library)
    yield Figure("One action", f"{1 / each:,.0f}/s", f"raw SQL {raw:,.0f}/s", 1 / each / raw)
    yield Figure(f"One action on a case of {LONG:,} events", ms(slow), f"usual case {ms(each)}", slow / each, most=2)
    charges = {"respondents": [str(usual[0].party_id)], "allegations": [{"rule": "III §24", "acts": "Spoofing."}]}
    officer = seated(usual[0].matter, Role.ENFORCEMENT)
    printing = median(timed(officer, "issue_charges", None, **charges) for _ in range(20))
    yield Figure("Issuing charges, with their PDF", f"{1 / printing:,.0f}/s", against, 1 / printing / library)
