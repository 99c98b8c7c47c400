"""Makes entries in a matter's ledger."""

from decimal import Decimal
from uuid import UUID, uuid4

from cases.actions.act import Act
from cases.sanctions.events import InterestPosted, Posted
from cases.sanctions.ledger import INTEREST, PAYMENT, ZERO, Posting
from cases.sanctions.models import Sanctioned
from rulebooks.wording import long_date


def post(
    act: Act,
    root: Sanctioned,
    kind: type[Posted],
    sort: str,
    what: str,
    amount: Decimal,
    *,
    reverses: UUID | None = None,
    reasons: str = "",
) -> None:
    posting = Posting(id=uuid4(), day=act.today, sort=sort, what=what, amount=amount, reverses=reverses)
    act.record(kind.of(root, posting=posting, balance=root.balance + amount, reasons=reasons))


def post_interest(act: Act, root: Sanctioned, paying: Decimal = ZERO) -> None:
    """Up to today or, for an entry made late, the last payment. `paying` is about to be posted, and bears no more."""
    ledger = root.ledger
    through = max([act.today, *(posting.day for posting in ledger.standing if posting.sort == PAYMENT)])
    coming = Posting(id=uuid4(), day=act.today, sort=PAYMENT, what="", amount=-paying)
    if interest := ledger.model_copy(update={"postings": (*ledger.postings, coming)}).unposted_interest(through):
        post(act, root, InterestPosted, INTEREST, f"Interest to {long_date(through)}", interest)
