"""Corrects what has been made public. The text itself never changes."""

from cases.access.roles import CLERKS, OPERATIONS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.publications.announcing import announce
from cases.publications.models import Announcement, Publication
from cases.publications.publishing import PublicationCorrected
from rulebooks.wording import long_date


class CorrectionInput(fields.Input):
    words = fields.text(
        "The correction", long=True, column="subject", help="Whoever can read the notice reads exactly these words."
    )


@action(
    "Add a correcting line to a notice",
    on=Publication,
    by=CLERKS | OPERATIONS,
    input=CorrectionInput,
    dated=False,
    strikable=False,
    group=Group.HOUSEKEEPING,
    briefing=lambda act, notice: [("Heading", notice.facts.headline), *notice.summary(lambda audience: True)],
    confirm="The line is shown with the notice at once, and stays there. The notice's own text does not change.",
)
def correct_publication(act: Act, notice: Publication, form: Form) -> None:
    """For an entry on the public register, or a notice to participants, that is wrong or out of date."""
    facts = notice.facts
    act.record(PublicationCorrected.of(notice, form, on=max(act.today, facts.day), headline=facts.headline))
    if isinstance(notice, Announcement):
        # Participants were sent the first notice, and may never look at it again.
        lines = [("Corrects the notice of", long_date(facts.day)), ("Correction", form["words"])]
        announce(act, notice.root, "Correction", f"Correction: {facts.headline}", lines)
