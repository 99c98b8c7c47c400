"""What the papers in a charges case say."""

from collections.abc import Iterator
from datetime import date

from cases.log.events import Value
from cases.sanctions.terms import Terms
from rulebooks.wording import listed, long_date, words

WHEN_FINAL = "A fine, when this decision becomes final. Anything else, as the federal notice then states."
ROUTES = {"hearing": "A hearing", "written": "A decision on written submissions", "none": "Neither: both are waived"}


class Allegation(Value):
    number: int
    rule: str
    acts: str
    respondents: tuple[str, ...]
    on: date | None = None  # Of the conduct.

    def __str__(self) -> str:
        heading = ", on ".join(filter(None, [self.rule, long_date(self.on) if self.on else ""]))
        return f"{self.number}. {heading}: {self.acts}" if heading else f"{self.number}. {self.acts}"


class Response(Value):
    allegation: int
    denied: bool
    express: bool  # False where it was left unanswered, and so stands admitted.
    explanation: str

    def __str__(self) -> str:
        plea = "Denied." if self.denied else "Admitted." if self.express else "Not denied, so admitted."
        return f"Allegation {self.allegation}: {plea} {self.explanation}".strip()


class Answer(Value):
    route: str
    responses: tuple[Response, ...]  # Empty in an imported docket, which does not hold them.
    defence: str

    def __str__(self) -> str:
        parts = [
            *map(str, self.responses),
            self.defence and f"Defence: {self.defence}",
            f"Asks for: {ROUTES[self.route]}.",
        ]
        return "\n".join(filter(None, parts))


class Finding(Value):
    allegation: int
    violated: bool
    rule: str
    reasons: str

    def __str__(self) -> str:
        found = f"{'violation' if self.violated else 'no violation'}{f' of {self.rule}' if self.rule else ''}"
        return f"Allegation {self.allegation}: {found}. {self.reasons}"


class Decision(Value):
    """The six parts of VI §8(b). The fifth, the rules violated, follows from the findings."""

    charges: str = ""
    answer: str = ""
    evidence: str = ""
    findings: tuple[Finding, ...] = ()
    terms: Terms = Terms()
    basis: str = ""
    effective: str = ""
    minor: str = ""
    sanctions_hearing_by: date | None = None
    # The Board's alone:
    outcome: str = ""
    grounds: str = ""

    @property
    def rules_violated(self) -> str:
        return listed(dict.fromkeys(finding.rule for finding in self.findings if finding.violated)) or "None."

    @property
    def clears(self) -> bool:
        """It finds no violation. A docket's decision holds no findings, so does not say."""
        return bool(self.findings) and not any(finding.violated for finding in self.findings)

    def parts(self) -> Iterator[tuple[str, str]]:
        if self.outcome:
            yield f"The Board decides to {self.outcome}", self.grounds
        if self.findings:
            yield "The charges", self.charges
            yield "The answer", self.answer
            yield "The evidence", self.evidence
            yield "Findings and conclusions", "\n".join(map(str, self.findings))
            yield "Rules violated", self.rules_violated
        if self.minor:
            yield "Whether it was minor", f"The violation was {words(self.minor)} (VI §6(h))."
        stated = self.effective and (self.terms.imposes_any or self.effective != WHEN_FINAL)
        effective = f"Effective: {self.effective}" if stated else ""
        yield "Sanctions", "\n".join(filter(None, [str(self.terms), self.basis and f"Basis: {self.basis}", effective]))
        if self.sanctions_hearing_by:
            yield (
                "Hearing on the sanctions",
                (
                    f"The respondent may ask for a hearing on the sanctions alone. The request must be received by "
                    f"{long_date(self.sanctions_hearing_by)}; otherwise the sanctions are taken as accepted (VI §4(b))."
                ),
            )
