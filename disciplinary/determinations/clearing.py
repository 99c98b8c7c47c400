"""Ending a matter with no finding of a breach (CBL P8, P9)."""

from cases.actions.act import Act
from cases.documents.letters import with_letter
from cases.matters.endings import overtake, wind_up
from cases.service.models import Service
from cases.service.serving import plain_paper
from disciplinary.clearing import knows_of
from disciplinary.determinations import events
from disciplinary.determinations.models import Determination
from disciplinary.information.ending import end_requests

NOTICE = plain_paper(events.FirmCleared.paper, "Notice that no breach was found", formal=False)
FOLLOWS = "The matter is closed. There is no sanction, nothing is published, and you need do nothing more in it."


def firm_knows(matter: Determination) -> bool:
    """It has had a draft report, or been required to give information."""
    return knows_of(matter) or bool(matter.facts.links)


def close(act: Act, matter: Determination, reasons: str, *, tell: bool, rule: str = "", facts: str = "") -> None:
    """The reasons stay inside the exchange. With `tell`, the firm gets a letter."""
    act.record(events.MatterClosed.of(matter, reasons=reasons))
    wind_up(act, matter, "the matter was closed")
    overtake(act, matter.live(Service), "the matter was closed")
    if tell and not act.imported:
        cleared = events.FirmCleared.of(matter, cleared_of=rule or matter.facts.rule, found=facts)
        act.record(with_letter(act, matter.party, cleared, NOTICE.title, ("What follows", FOLLOWS)))
    end_requests(act, matter)
