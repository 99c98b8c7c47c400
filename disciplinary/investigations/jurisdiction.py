"""A former participant stays in reach only if it is told of the inquiry in time (VI §1(c))."""

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.matters.models import Matter
from cases.matters.reports import matters_of
from cases.people.models import Party
from cases.refusals import Refusal
from disciplinary.investigations.models import Investigation
from rulebooks.wording import long_date

WINDOW = "jurisdiction"


def check_in_reach(act: Act, party: Party, within: Investigation | None = None, *, new_inquiry: bool = False) -> None:
    """`within` is the investigation that the step belongs to. Otherwise any that is under way will do."""
    if party.left_on is None or act.imported or WINDOW not in act.rulebook.periods:
        return
    window = clocks.count(act, WINDOW, party.left_on)
    # A case that grows out of another was in reach when that one was.
    if act.at < window.passes_at or (
        act.origin and act.origin.party_id == party.id and not isinstance(act.origin, Investigation)
    ):
        return
    if within is None and isinstance(act.origin, Investigation) and act.origin.party_id == party.id:
        within = act.origin
    inquiries: list[Matter] = (
        [within] if within else [m for m in matters_of(act, [party.id], Investigation.KIND) if not m.closed]
    )
    if new_inquiry or not any(found.facts.told_on and found.facts.told_on <= window.due for found in inquiries):
        raise Refusal(
            f"{party} has left the exchange, and was not served with notice of this inquiry by "
            f"{long_date(window.due)}, so it is out of reach ({act.rulebook.period(WINDOW).cite})."
        )
