"""The demo's stories again, with hostile text put into every free-text field of every action that they take."""

import csv
import io
from datetime import UTC, datetime

import pytest
from rest_framework import serializers

from cases.actions.fields import Option
from cases.demo.exchange import Exchange
from cases.demo.stories import tell_all
from cases.documents import storage
from cases.documents.models import Document
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.refusals import Refusal
from cases.reports.definition import REPORTS
from tests.cases.web.test_hostile_text import SYNTAX, hostile
from tests.cases.web.visitor import Visitor
from tests.exits import words_in


@pytest.fixture
def spoiled(monkeypatch):
    """The fields that have taken hostile text. If an action refuses it, as in a term, only long fields get it."""
    taken, tried, lengths = set(), set(), set()
    read, do = serializers.CharField.to_internal_value, Exchange.do

    def spoil(field, data):
        text = read(field, data)
        if isinstance(field, Option):  # A story may pick a thing by the title that it typed.
            return next((key for key, label in field.options() if "=Typed" in label and label.endswith(text)), text)
        if type(field) is not serializers.CharField or field.style.get("long") not in lengths:
            return text
        tried.add((type(field.parent).__name__, field.field_name))
        return (hostile("Typed") + text)[: field.max_length]

    def attempt(long, *arguments, **data):
        tried.clear()
        lengths.clear()
        lengths.update(long)
        outcome = do(*arguments, **data)
        taken.update(tried)
        return outcome

    def insist(*arguments, **data):
        try:
            return attempt({True, False}, *arguments, **data)
        except Refusal:
            return attempt({True}, *arguments, **data)

    monkeypatch.setattr(serializers.CharField, "to_internal_value", spoil)
    monkeypatch.setattr(Exchange, "do", insist)
    return taken


def test_hostile_text_in_every_field_of_the_demo_stays_text(db, spoiled, capsys):
    exchanges = tell_all(datetime(2025, 6, 10, 14, tzinfo=UTC))

    pages, cells = [], []
    for venue, exchange in exchanges.items():
        auditor = Visitor(exchange, "auditor")
        pages += [auditor.get(f"/matters/{root.id}/") for root in Matter.objects.filter(venue=venue, parent=None)]
        pages += [auditor.get("/"), auditor.get(f"/public/{venue}/")]
        for name in REPORTS:
            if (page := auditor.get(f"/venues/{venue}/reports/{name}/")).status not in (403, 404):
                pages.append(page)
                table = auditor.get(page.address, **{"as": "csv"}).content.decode("utf-8-sig")
                cells += [cell for row in csv.reader(io.StringIO(table, newline="")) for cell in row]
    papers = []
    for digest in set(Document.objects.values_list("digest", flat=True)):
        with storage.opened(digest) as stored:
            papers.append("".join(words_in(stored.read()).split()))

    assert [page.address for page in pages if page.status >= 500 or b"<blink>" in page.content] == []
    assert [cell for cell in cells if cell.lstrip().startswith("=")] == []
    assert [paper for paper in papers if paper.count("=Typed") != paper.count(f"=Typed{SYNTAX}")] == []
    assert [
        subject for subject in Mail.objects.values_list("subject", flat=True) if len(subject.splitlines()) > 1
    ] == []
    counts = {
        "fields": len(spoiled),
        "pages": sum(b"=Typed&lt;blink&gt;" in page.content for page in pages),
        "cells": sum("=Typed" in cell for cell in cells),
        "papers": sum("=Typed" in paper for paper in papers),
    }
    assert all(counts.values()), counts
    with capsys.disabled():
        print("\nHostile text reached", counts)
