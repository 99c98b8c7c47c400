"""A respondent's disciplinary history, which whoever sanctions must have before them (VI §10(a))."""

from cases.actions.act import Act
from cases.matters.models import Matter
from cases.matters.reports import as_of
from disciplinary.charges.models import Charges
from rulebooks.wording import long_date

LABEL = "Disciplinary history (VI §10(a))"


def history(act: Act, matter: Matter) -> list[tuple[str, object]]:
    """Only what is final or settled: a pending case, or an offer that failed, is no part of it."""
    others = Matter.objects.filter(party=matter.party_id, kind=Charges.KIND).exclude(case=matter.case_id)
    lines = []
    for case in (
        others.filter(state__in=("decided", "final", "settled")).order_by("opened_at").values_list("case", flat=True)
    ):
        file = as_of(case, act.venue, act.journal.now)
        for root in file.roots if file else ():
            if isinstance(root, Charges) and root.party_id == matter.party_id and root.facts.terms:
                day = root.reached_on(root.state)
                if day and root.state in ("final", "settled"):
                    sanctions = " ".join(root.facts.terms.lines()) or "No sanction."
                    lines.append(f"{root.file.case}, {root.state} on {long_date(day)}. {sanctions}")
    return [(LABEL, "\n".join(lines) or "None on record.")]
