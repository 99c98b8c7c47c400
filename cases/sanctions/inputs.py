"""The form on which sanctions are stated."""

from typing import Any

from rest_framework.exceptions import ValidationError

from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form
from cases.refusals import Refusal
from cases.sanctions.terms import KINDS, Sanction, Terms
from rulebooks.counting import term
from rulebooks.lengths import Length
from rulebooks.wording import money

CITE = "sanctions"
TIMED = ("suspension", "limitation")


def length_field(label: str = "How long", help: str = "", **more: Any) -> fields.AnyField:
    advice = f"Like “10 business days”, “2 weeks” or “6 months”. Empty means until lifted. {help}"
    return fields.length(label, optional=True, help=advice.strip(), **more)


def checked_length(typed: str, field: str) -> str:
    """For text that did not come through `length_field`."""
    try:
        return str(length_field().run_validation(typed))
    except ValidationError as error:
        raise Refusal(" ".join(map(str, error.detail)), field=field) from None


class SanctionRow(fields.Input):
    kind = fields.choice("Sort", KINDS, select=True)
    terms = fields.text("What it covers", optional=True)
    length = length_field()
    starts = fields.day(
        "Not before", optional=True, lies="usually future", help="Empty means as soon as the rules allow."
    )


class TermsInput(fields.Input):
    amount = fields.money("Fine", optional=True)
    sanctions = fields.rows("Other sanctions", SanctionRow, optional=True, noun="sanction")
    costs = fields.money("Costs", optional=True)
    customer_harm = fields.flag("Customers were harmed", help="Then full restitution is required.")
    restitution = fields.money("Restitution", optional=True)
    no_restitution = fields.text("Or why restitution cannot be worked out", optional=True)
    records_only = fields.flag("Every violation is of a reporting or record-keeping rule")


def _sanction(act: Act, row: dict[str, Any]) -> Sanction:
    sanction = Sanction(**row)
    if sanction.starts and sanction.kind == "censure":
        raise Refusal("A censure has no first day. Leave “Not before” empty.", field="sanctions")
    if sanction.length and sanction.kind not in TIMED:
        raise Refusal("Only a suspension or a limitation has a length.", field="sanctions")
    if sanction.kind not in ("censure", "expulsion") and not (
        sanction.terms or (sanction.kind == "suspension" and sanction.length)
    ):
        raise Refusal("Give the terms of each sanction other than a censure or expulsion.", field="sanctions")
    if sanction.length:
        # A term that runs past the calendar must be refused now, not when the clock comes to count it.
        term(act.rulebook, max(act.today, sanction.starts or act.today), Length.parse(sanction.length))
    return sanction


def terms_of(act: Act, form: Form) -> Terms:
    rule, most = act.rulebook.citing(CITE), act.rulebook.sanctions.most_fine
    if most and form["amount"] and form["amount"] > most:
        raise Refusal(f"A fine can be at most {money(most)}{rule}.", field="amount")
    if form["customer_harm"] and not (form["restitution"] or form["no_restitution"]):
        raise Refusal(
            f"Where customers were harmed, order restitution or say why it cannot be worked out{rule}.",
            field="restitution",
        )
    if form["no_restitution"] and (form["restitution"] or not form["customer_harm"]):
        raise Refusal(
            "Say why restitution cannot be worked out only where customers were harmed and none is ordered.",
            field="no_restitution",
        )
    return Terms(
        fine=form["amount"] or None,
        costs=form["costs"] or None,
        sanctions=tuple(_sanction(act, row) for row in form["sanctions"]),
        customer_harm=form["customer_harm"],
        restitution=form["restitution"] or None,
        no_restitution=form["no_restitution"],
        records_only=form["records_only"],
    )


def as_typed(terms: Terms) -> dict[str, object]:
    """`terms` as the values of a form."""
    values = terms.model_dump(mode="json")
    return {"amount": values.pop("fine"), **values}
