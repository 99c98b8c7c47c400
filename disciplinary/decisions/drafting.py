"""The form of a decision's six parts (VI §8(b)), for a panel, the committee or the Board."""

from typing import Any

from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form
from cases.refusals import Refusal
from cases.sanctions.inputs import TermsInput, as_typed, terms_of
from cases.sanctions.terms import Terms
from disciplinary.charges.answers import allegation_caption, by_allegation
from disciplinary.charges.models import Charges
from disciplinary.charges.papers import WHEN_FINAL as WHEN_FINAL
from disciplinary.charges.papers import Decision, Finding
from rulebooks.wording import listed

MINOR = {"minor": "It was minor", "not_minor": "It was not minor"}
FINDINGS = {"violation": "Violation", "none": "No violation"}


class FindingRow(fields.Input):
    allegation = fields.number("Allegation", hidden=True)
    finding = fields.choice("Finding", FINDINGS)
    rule = fields.text("Rule", optional=True)
    reasons = fields.text("Evidence and reasons for it", long=True)


class FindingsInput(fields.Input):
    charges = fields.text("Summary of the charges", long=True)
    answer = fields.text("Summary of the answer", long=True)
    evidence = fields.text("Summary of the evidence", long=True)
    findings = fields.rows("Findings on each charge", FindingRow, caption=allegation_caption)


class BasisInput(fields.Input):
    basis = fields.text("Basis for the sanctions", long=True, optional=True, help="Take the history into account.")
    effective = fields.text(
        "When they take effect", optional=True, help=f"Never before it is final (VI §10(b)). If empty: “{WHEN_FINAL}”"
    )


class SixPartsInput(FindingsInput, TermsInput, BasisInput):
    minor = fields.choice(
        "Was the violation minor?",
        MINOR,
        optional=True,
        none="Not asked",
        help="Needed only where the case began as a summary fine (VI §6(h)).",
    )


def _check_nothing_follows(form: Form, terms: Terms) -> None:
    if terms.imposes_any:
        field = next(name for name in ("amount", "sanctions", "costs", "restitution") if form[name])
        raise Refusal("No violation is found, so no sanction can be imposed (VI §10(a)).", field=field)
    if terms.customer_harm:
        raise Refusal("No violation is found, so none can have harmed customers (VI §10(a)).", field="customer_harm")
    if form["minor"]:
        raise Refusal("No violation is found, so do not say whether it was minor (VI §6(h)).", field="minor")


def six_parts(act: Act, charges: Charges, form: Form, **more: Any) -> Decision:
    if not form["findings"]:
        # Only a docket can leave them out: it holds the fine and no narrative.
        return Decision(terms=terms_of(act, form), **more)
    given = by_allegation(charges, form["findings"], "findings")
    if missing := [a.number for a in charges.facts.allegations if a.number not in given]:
        raise Refusal(f"Each charge needs a finding (VI §8(b)). There is none on {listed(missing)}.", field="findings")
    findings = tuple(
        Finding(
            allegation=a.number,
            violated=given[a.number]["finding"] == "violation",
            rule=given[a.number]["rule"] or a.rule,
            reasons=given[a.number]["reasons"],
        )
        for a in charges.facts.allegations
    )
    if any(finding.violated and not finding.rule for finding in findings):
        raise Refusal("Name the rule for each violation found (VI §8(b)).", field="findings")
    terms = terms_of(act, form)
    if not any(finding.violated for finding in findings):
        _check_nothing_follows(form, terms)
    elif not terms.imposes_any:
        act.warn("This finds a violation, and imposes no sanction for it.")
    if terms.imposes_any and not form["basis"]:
        raise Refusal("State the basis for the sanctions (VI §8(b)).", field="basis")
    if charges.facts.from_fine and any(finding.violated for finding in findings) and not form["minor"]:
        raise Refusal("This began as a summary fine, so say whether the violation was minor (VI §6(h)).", field="minor")
    texts = {name: form[name] for name in ("charges", "answer", "evidence", "basis", "minor")}
    return Decision(findings=findings, terms=terms, effective=form["effective"] or WHEN_FINAL, **texts, **more)


def starting_point(act: Act, charges: Charges) -> dict[str, Any]:
    """The form filled in from the draft, from the decision under review, or else from the record."""
    facts = charges.facts
    earlier = next((found for found in (facts.draft, facts.decision) if found and found.findings), None)
    if earlier is None:
        return {
            "charges": "\n".join(map(str, facts.allegations)),
            "answer": str(facts.answer or "No answer was filed in time, so the charges stand admitted (VI §4(b))."),
            "findings": [{"allegation": a.number, "rule": a.rule} for a in facts.allegations],
            **(as_typed(facts.terms) if facts.terms else {}),
        }
    findings = [{**f.model_dump(), "finding": "violation" if f.violated else "none"} for f in earlier.findings]
    texts = earlier.model_dump(include={"charges", "answer", "evidence", "basis", "effective", "minor"})
    if earlier.effective == WHEN_FINAL:
        del texts["effective"]
    return {**texts, **as_typed(earlier.terms), "findings": findings}
