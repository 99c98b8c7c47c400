"""Every action's form, filled in throughout with input that no field expects."""

from contextlib import suppress
from itertools import product

from django.db import transaction
from django.urls import reverse

from cases.access.readers import visible
from cases.actions.definition import ACTIONS, openers
from cases.actions.perform import Command, perform
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.matters.reading import open_matter
from cases.refusals import Refusal
from cases.web.home import beginnings
from tests.cases.web.visitor import Visitor

TOKENS = ("csrfmiddlewaretoken", "key", "seen", "owner")
WRONG = ("<blink>\"'\0</textarea>", "9" * 60_000)


def test_each_form_that_staff_can_use_refuses_nonsense_in_words(cast, db):
    exchange, forms = cast.exchange, {}
    for venue, who in product(cast.exchanges, ("secretary", "officer")):
        visitor = Visitor(cast.exchanges[venue], who)
        reader = cast.exchanges[venue].reader(who)
        for _, action in beginnings(reader):
            forms.setdefault(action.name, (visitor, reverse("open_case", args=[venue, action.name])))
        for root in visible(reader, Matter).filter(parent=None):
            for choice in open_matter(reader, root.id, exchange.now).menu:
                if not choice.obstacle:
                    address = reverse("action", args=[choice.target.id, choice.action.name])
                    forms.setdefault(choice.action.name, (visitor, address))
    assert len(forms) > len(ACTIONS) / 2

    for name, (visitor, address) in forms.items():
        form = visitor.get(address)
        fields = [field for field in form.button("Save draft")[0].values if field not in TOKENS]
        for value in WRONG[len(name) % 2 :][:1]:
            with transaction.atomic():
                page = visitor.press(form, "Save draft", {**dict.fromkeys(fields, value), "step": "send"})
                transaction.set_rollback(True)
            assert "blink" not in page.markup.tags, name
            # Where every field is free text, markup is as good as any other.
            assert "This was not sent" in page or (value is WRONG[0] and page.status == 200), (name, page)


def test_every_action_takes_a_docket_row_or_refuses_it_in_words(cast, db):
    """A docket gives no narratives, so an action must cope with each field that has no column being empty."""
    now, taken = cast.exchange.now, set()
    cells = {"party": "Zelkova LLC", "method": "mail", "amount": "100", "on": "2025-09-15", "until": "2025-10-30"}
    cells |= {"people": "One (public); Two; Three"}
    attempts = {a.name: (a, None, v) for v, e in cast.exchanges.items() for a in openers(e.venue.rulebook)}
    for file in CaseFile.many(Case.objects.all()):
        for root, action in product(file.roots, ACTIONS):
            for target in action.targets(root) if not action.opens and action.fits(root) else ():
                if not action.obstacle(target):
                    attempts.setdefault((action.name, target.kind), (action, target.id, root.venue_id))
    for action, matter, venue in attempts.values():
        choices = getattr(action.input._declared_fields.get("choice"), "choices", [""])
        for choice in choices:
            data = {**cells, "choice": choice}
            command = Command(action=action.name, data=data, reader=None, matter=matter, venue=venue, reference="Z")
            with suppress(Refusal):
                perform(command, now, preview=True)
                taken.add(action.name)
    assert len(taken) > len(ACTIONS) / 3
