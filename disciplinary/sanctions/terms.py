"""The sanctions that a decision or a settlement imposes (VI §10)."""

from collections.abc import Iterator
from decimal import Decimal

from cases.actions import fields
from cases.actions.definition import Form
from cases.log.events import Value
from cases.refusals import Refusal
from rulebooks.wording import money

KINDS = {
    "censure": "Censure",
    "limitation": "Limitation",
    "suspension": "Suspension",
    "termination": "Termination",
    "expulsion": "Expulsion",
    "other": "Other sanction",
}


class Sanction(Value):
    kind: str
    terms: str


class Terms(Value):
    fine: Decimal | None = None
    sanctions: tuple[Sanction, ...] = ()
    customer_harm: bool = False
    restitution: Decimal | None = None
    no_restitution: str = ""

    @property
    def imposes_any(self) -> bool:
        return bool(self.fine or self.sanctions or self.restitution)

    def lines(self) -> Iterator[str]:
        if self.fine:
            yield f"A fine of {money(self.fine)}."
        for sanction in self.sanctions:
            yield f"{KINDS[sanction.kind]}: {sanction.terms}" if sanction.terms else f"{KINDS[sanction.kind]}."
        if self.restitution:
            yield f"Restitution to customers of {money(self.restitution)}."
        elif self.customer_harm:
            yield f"Customers were harmed, but restitution cannot be worked out: {self.no_restitution}"

    def __str__(self) -> str:
        return "\n".join(self.lines()) or "No sanction."


class SanctionRow(fields.Input):
    kind = fields.choice("Sort", KINDS, select=True)
    terms = fields.text("Terms", optional=True, help="For example, how long it lasts and what it covers.")


class TermsInput(fields.Input):
    amount = fields.money("Fine", optional=True)
    sanctions = fields.rows("Other sanctions", SanctionRow, optional=True, noun="sanction")
    customer_harm = fields.flag("Customers were harmed", help="Then full restitution is required (VI §10(a)).")
    restitution = fields.money("Restitution", optional=True)
    no_restitution = fields.text("Or why restitution cannot be worked out", optional=True)


def terms_of(form: Form) -> Terms:
    if form["customer_harm"] and not (form["restitution"] or form["no_restitution"]):
        raise Refusal(
            "Where customers were harmed, order restitution or say why it cannot be worked out (VI §10(a)).",
            field="restitution",
        )
    sanctions = tuple(Sanction(**row) for row in form["sanctions"])
    if any(sanction.kind not in ("censure", "expulsion") and not sanction.terms for sanction in sanctions):
        raise Refusal("Give the terms of each sanction other than a censure or expulsion.", field="sanctions")
    return Terms(
        fine=form["amount"] or None,
        sanctions=sanctions,
        customer_harm=form["customer_harm"],
        restitution=form["restitution"] or None,
        no_restitution=form["no_restitution"],
    )


def as_typed(terms: Terms) -> dict[str, object]:
    """`terms` as the values of a form."""
    values = terms.model_dump(mode="json")
    return {"amount": values.pop("fine"), **values}
