"""The monthly statement to a firm that has a balance (CBL P13.3)."""

from cases.access.roles import CLERKS
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.matters.linking import beside
from cases.matters.models import KINDS, Topic
from cases.matters.reports import matters_of
from cases.sanctions.effects import await_month_end
from cases.sanctions.events import StatementNoted, StatementSent
from cases.sanctions.ledger import INTEREST, ZERO
from cases.sanctions.models import Sanctioned
from cases.sanctions.paying import how_to_pay
from cases.sanctions.posting import post_interest
from rulebooks.counting import DAY
from rulebooks.wording import money


@when_passed(Sanctioned, "month_end")
def require_statement(act: Act, root: Sanctioned) -> None:
    if root.balance > 0:
        clocks.cancel(act, root, "statement")
        clocks.start(act, root, "statement", on=act.today - DAY)
        await_month_end(act, root)


def _is_due(root: Sanctioned) -> bool:
    return bool((statement := clocks.latest(root, "statement")) and statement.owed)


@action(
    "Send the monthly statement",
    on=Sanctioned,
    topic=Topic.STATEMENTS,
    by=CLERKS,
    cite="P13.3 ¶1.2",
    unless=lambda root: None if _is_due(root) else "No statement is due (P13.3 ¶1.2).",
    meets=("statement",),
    strikable=False,
    confirm="One statement covers every matter in which the firm has a balance. It can read it in the portal at once.",
)
def send_statement(act: Act, root: Sanctioned, form: Form) -> None:
    kinds = [name for name, kind in KINDS.items() if issubclass(kind, Sanctioned)]
    others = [m for m in matters_of(act, [root.party_id], *kinds) if isinstance(m, Sanctioned) and m.final_on]
    owing = [root, *(other for other in others if other.balance > 0 or _is_due(other))]
    lines, totals = [], dict.fromkeys(("paid", "interest", "owed"), ZERO)
    for matter in owing:
        ledger = matter.ledger
        interest = ledger.total(INTEREST) + ledger.unposted_interest(act.today)
        figures = {"paid": ledger.paid, "interest": interest, "owed": ledger.owed(act.today)}
        lines.append(
            f"Case {matter.file.case}: " + ", ".join(f"{name} {money(figure)}" for name, figure in figures.items())
        )
        totals = {name: total + figures[name] for name, total in totals.items()}
    statement = StatementSent.of(root, totals, accounts="\n".join(lines))
    several = ("Several cases", "Pay each case apart, and quote its own number." if len(owing) > 1 else "")
    pay = how_to_pay(act, root.ledger.owed(act.today))
    act.record(with_letter(act, root.party, statement, "Monthly statement", pay, several))
    _enter(act, root)
    for other in owing[1:]:
        with beside(act, other.case_id) as there:
            matter = there.file.matter(other.id, Sanctioned)
            there.record(StatementNoted.of(matter))
            _enter(there, matter)


def _enter(act: Act, root: Sanctioned) -> None:
    post_interest(act, root)
    clocks.meet(act, root, "statement")
