"""The Board's outcome must agree with the findings and sanctions that go with it (VI §9(b)(ii))."""

from cases.actions.act import Act
from cases.refusals import Refusal
from disciplinary.charges.papers import Decision

CITE = "VI §9(b)(ii)"


def _verdicts(decision: Decision) -> list[tuple[int, bool, str]]:
    return [(finding.allegation, finding.violated, finding.rule) for finding in decision.findings]


def _is_against(decision: Decision) -> bool:
    return decision.terms.imposes_any or any(finding.violated for finding in decision.findings)


def _check_reversal(before: Decision, after: Decision) -> None:
    if _is_against(before) and _is_against(after):
        violations = any(finding.violated for finding in after.findings)
        raise Refusal(
            "To reverse is to find no violation and impose no sanction, yet this "
            f"{'finds a violation' if violations else 'imposes a sanction'}. Find none and remove every sanction, "
            f"or choose to modify the decision ({CITE}).",
            field="findings" if violations else "amount",
        )
    if before.clears and after.clears:
        raise Refusal(
            f"The decision found no violation, and nor does this, so it reverses nothing. Affirm it instead ({CITE}).",
            field="findings",
        )


def _check_modification(act: Act, before: Decision, after: Decision) -> None:
    if after.clears and _is_against(before):
        raise Refusal(f"This finds no violation at all, so it is a reversal. Choose that ({CITE}).", field="choice")
    if before.clears and after.terms.imposes_any and not after.findings:
        raise Refusal(
            f"The decision found no violation, so a sanction needs it to be reversed ({CITE}).", field="choice"
        )
    if after.terms == before.terms and _verdicts(after) in ([], _verdicts(before)):
        act.warn("This modifies no finding and no sanction. If the decision is to stand as it is, affirm it instead.")


def check_outcome(act: Act, before: Decision | None, after: Decision) -> None:
    if before and after.outcome == "reverse":
        _check_reversal(before, after)
    elif before and after.outcome == "modify":
        _check_modification(act, before, after)
