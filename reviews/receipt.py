"""Windows that run from receipt of a paper. At NFX, mail is served on deposit, which is sooner."""

from collections.abc import Iterator
from datetime import date
from typing import ClassVar

from cases.access.roles import CLERKS, Audience, Role
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.actions.inputs import WHEN
from cases.deadlines import clocks
from cases.matters.models import Facts, Matter
from cases.matters.moves import Move
from cases.matters.waits import Wait
from cases.refusals import Refusal
from cases.service.serving import Served
from rulebooks.wording import long_date

CITE = "II §3(a); VII §1(c)"


class MailedFacts(Facts):
    mailed_on: date | None = None


class Mailed(Matter):
    FROM_RECEIPT: ClassVar[str] = ""  # The window.
    facts: MailedFacts

    class Meta:
        proxy = True

    def awaits_receipt(self) -> bool:
        """Whether the window is yet to start."""
        return clocks.latest(self, self.FROM_RECEIPT) is None

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        if self.facts.mailed_on and self.awaits_receipt():
            what = "No time runs until staff record the day on which the mailed paper was received."
            yield Wait(Role.ENFORCEMENT, what, audience=Audience.STAFF)


class MailedReceiptAwaited(Move):
    says, routine = "Time will run from the day on which it arrives", True

    mailed_on: date


class MailedPaperReceived(Move):
    says = "The mailed paper was received"


def run_from_receipt(act: Act, matter: Mailed, served: Served) -> None:
    if not matter.awaits_receipt():
        return
    service = act.rulebook.service_by("mail")
    if served.method == "mail" and not (act.imported or service.deemed_after or service.adds):
        act.record(MailedReceiptAwaited.of(matter, mailed_on=served.on))
        cite = act.rulebook.period(matter.FROM_RECEIPT).cite
        act.warn(f"The time to respond runs from receipt ({cite}). Record that day once you know it.")
    else:
        clocks.start(act, matter, matter.FROM_RECEIPT, on=served.on, method=served.method)


@action(
    "Record receipt of the mailed paper",
    on=Mailed,
    by=CLERKS,
    cite=CITE,
    unless=lambda matter: (
        None if matter.facts.mailed_on and matter.awaits_receipt() else f"No mailed paper awaits receipt ({CITE})."
    ),
    confirm="The party's time to respond runs from that day.",
)
def record_mail_receipt(act: Act, matter: Mailed, form: Form) -> None:
    """Give the day on the return receipt below, if it was not today."""
    if (mailed := matter.facts.mailed_on) and act.today < mailed:
        raise Refusal(f"It was mailed on {long_date(mailed)}, so was not received sooner ({CITE}).", field=WHEN)
    act.record(MailedPaperReceived.of(matter))
    clocks.start(act, matter, matter.FROM_RECEIPT)
