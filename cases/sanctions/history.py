"""A party's disciplinary history and present standing, which whoever sanctions must have before them."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from cases.actions.act import Act
from cases.bodies.voting import before_ruling
from cases.federal.models import CommissionAppeal
from cases.matters.models import Matter, Past, Topic
from cases.matters.reports import matters_of
from cases.sanctions.ledger import ZERO
from cases.sanctions.models import Restraint, Sanctioned
from cases.sanctions.terms import BARS_TRADING
from rulebooks.wording import long_date, money


def _with_commission(root: Matter) -> Past | None:
    if (past := root.history()) is None:
        return None
    changes = filter(None, (appeal.for_history() for appeal in root.parts(CommissionAppeal)))
    return past._replace(text=" ".join([past.text, *changes]))


@dataclass(frozen=True)
class Standing:
    """Only what is final: a pending case, an offer that failed or a sanction not yet in effect is no part of it."""

    past: list[tuple[Matter, Past]]
    restraints: list[Restraint]
    owed: Decimal

    @classmethod
    def of(cls, roots: Iterable[Matter], today: date) -> "Standing":
        roots = list(roots)
        past = [(root, found) for root in roots if (found := _with_commission(root))]
        in_force = [part for root in roots for part in root.live(Restraint) if part.state == "in_force"]
        owed = [root.ledger.owed(today) for root in roots if isinstance(root, Sanctioned) and root.final_on]
        return cls(sorted(past, key=lambda item: item[1].day), in_force, sum((each for each in owed if each > 0), ZERO))

    @property
    def may_trade(self) -> bool:
        """Any suspension or denial bars the trading system too (NFX V §18)."""
        return not any(restraint.facts.sanction.kind in BARS_TRADING for restraint in self.restraints)

    def lines(self) -> list[str]:
        lines = [
            f"{restraint}. In force" + (f" until {long_date(last)}." if (last := restraint.last_day) else ".")
            for restraint in self.restraints
        ]
        return [*lines, *([f"It owes {money(self.owed)}."] if self.owed else [])] or ["In good standing."]


def history(act: Act, matter: Matter) -> list[tuple[str, object]]:
    """For a body that can sanction in this matter."""
    return [] if matter.party.house or Topic.SANCTIONS not in matter.root.SHARES else party_history(act, matter)


def with_history(act: Act, matter: Matter) -> list[tuple[str, object]]:
    """The briefing for a ruling that can sanction."""
    return [*before_ruling(act, matter), *history(act, matter)]


def party_history(act: Act, matter: Matter) -> list[tuple[str, object]]:
    standing = Standing.of(matters_of(act, [matter.party_id]), act.today)
    past = [
        f"{long_date(item.day)}, case {root.file.case} ({root.TITLE.lower()}). {item.text}"
        for root, item in standing.past
    ]
    return [
        (f"Disciplinary history{act.rulebook.citing('sanctions')}", "\n".join(past) or "None on record."),
        ("Present standing", "\n".join(standing.lines())),
    ]
