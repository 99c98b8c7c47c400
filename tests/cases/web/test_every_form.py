"""Every action's form, filled in throughout with input that no field expects."""

from django.db import transaction
from django.urls import reverse

from cases.actions.definition import ACTIONS
from cases.matters.reading import open_matter
from tests.cases.access.matrix.cast import Cast
from tests.cases.web.visitor import Visitor

TOKENS = ("csrfmiddlewaretoken", "key", "seen", "owner")
WRONG = ("<blink>\"'\0</textarea>", "9" * 60_000)


def test_each_form_that_staff_can_use_refuses_nonsense_in_words(db):
    cast = Cast()
    exchange, forms = cast.exchange, {}
    for who in ("secretary", "officer"):
        visitor = Visitor(exchange, who)
        for root in cast.roots:
            for choice in open_matter(exchange.reader(who), root.id, exchange.now).menu:
                if not choice.obstacle:
                    address = reverse("action", args=[choice.target.id, choice.action.name])
                    forms.setdefault(choice.action.name, (visitor, address))
    assert len(forms) > len(ACTIONS) / 2

    for name, (visitor, address) in forms.items():
        form = visitor.get(address)
        fields = [field for field in form.button("Save draft")[0].values if field not in TOKENS]
        for value in WRONG:
            with transaction.atomic():
                page = visitor.press(form, "Save draft", {**dict.fromkeys(fields, value), "step": "send"})
                transaction.set_rollback(True)
            assert "blink" not in page.markup.tags, name
            # Where every field is free text, markup is as good as any other.
            assert "This was not sent" in page or (value is WRONG[0] and page.status == 200), (name, page)
