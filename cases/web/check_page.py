"""What a check page says. It is made from the whole input and every event, so no action can leave anything off it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time, tzinfo
from decimal import Decimal
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from rest_framework import serializers

from cases.actions import fields
from cases.actions.act import Act, Recorded
from cases.actions.inputs import WHEN, Validated
from cases.actions.perform import Outcome
from cases.deadlines.events import Counted
from cases.documents.models import Upload
from cases.log.events import Attached, Event, readable
from cases.matters.models import Matter
from cases.people.models import Party
from rulebooks.wording import full_date, long_time, words

# A text of this length is not printed twice: its second place points to its first.
LONG = 120


class Line(NamedTuple):
    label: str
    text: str


@dataclass(frozen=True)
class Typed:
    """Fields that were filled in, one after another. With a `caption`, they are one row of a list."""

    caption: str
    lines: list[Line]


@dataclass(frozen=True)
class Step:
    """One event."""

    title: str
    details: list[Line]
    documents: list[Attached]
    audience: str
    routine: bool
    cite: str = ""


@dataclass
class Effect:
    """All that happens to one party in one case."""

    root: Matter
    heading: str
    case: str  # Empty for the case that is acted on.
    steps: list[Step] = field(default_factory=list)
    deadlines: list[Step] = field(default_factory=list)


@dataclass(frozen=True)
class CheckPage:
    when: str
    warnings: list[str]
    typed: list[Typed]
    files: list[Upload]
    effects: list[Effect]

    def text(self) -> str:
        return "\n".join(filter(None, self._words()))

    def _words(self) -> Iterator[str]:
        yield from (self.when, *self.warnings, *(upload.filename for upload in self.files))
        for typed in self.typed:
            yield typed.caption
            yield from (f"{label}: {text}" for label, text in typed.lines)
        for effect in self.effects:
            yield from (effect.case, effect.heading)
            for step in (*effect.steps, *effect.deadlines):
                yield step.title
                yield from (f"{label}: {text}" for label, text in step.details)
                yield from (document.title for document in step.documents)


def check_page(outcome: Outcome) -> CheckPage:
    """For any outcome but a repeat, whether it was stored or only tried. It holds only what the actor may see."""
    act, form = outcome.act, outcome.form
    if act is None or not isinstance(form, Validated):
        raise ValueError("A repeated action was not run again, so it has no check page.")
    typed = list(_typed(form.serializer, form, act.rulebook.tz))
    shown = [line for group in typed for line in group.lines]
    files = {upload.digest for upload in form["attachments"]}
    effects: dict[object, Effect] = {}
    for each in (act, *act.journal.linked):
        for root, (event, row) in _seen(each):
            if root.id not in effects:
                effects[root.id] = Effect(root, _heading(root), "" if each is act else _case(each))
            effect = effects[root.id]
            # Only the main event is an echo of the input. Any other, such as an announcement, is given in full.
            echoed = shown if event is outcome.main.event else []
            listed = files | {document.digest for step in effect.steps for document in step.documents}
            step = _step(each, root, event, row.audience, echoed, listed)
            steps = effect.deadlines if isinstance(event, Counted) else effect.steps
            if step not in steps:
                steps.append(step)
    warnings = list(dict.fromkeys(outcome.warnings))
    return CheckPage(_when(act, form), warnings, typed, form["attachments"], list(effects.values()))


def _when(act: Act, form: Mapping[str, Any]) -> str:
    at = act.at.astimezone(act.rulebook.tz)
    timed = isinstance(form.get(WHEN), datetime)
    return f"{at:%A} {_moment(at)}" if timed else full_date(at)


def _moment(at: datetime) -> str:
    return f"{long_time(at)} ({words(str(at.tzinfo).rpartition('/')[2])} time)"


def _typed(serializer: Any, values: Mapping[str, Any], zone: tzinfo, caption: str = "") -> Iterator[Typed]:
    lines: list[Line] = []
    own_zone = ZoneInfo(values["zone"]) if values.get("zone") else zone
    for name, found in serializer.fields.items():
        value = values.get(name)
        if isinstance(found, serializers.ListSerializer):
            if lines and value:
                yield Typed(caption, lines)
                lines = []
            for number, row in enumerate(value or (), 1):
                inner = row_caption(found, row, number)
                inner = f"{caption}: {inner}" if caption else inner
                yield from list(_typed(found.child, row, zone, inner)) or [Typed(inner, [])]
        elif name == "attachments" or found.style.get("hidden"):
            continue
        elif text := _worded(found, value, zone if name == WHEN else own_zone):
            lines.append(Line(str(found.label), text))
    if lines:
        yield Typed(caption, lines)


def row_caption(rows: Any, row: Mapping[str, Any], number: int) -> str:
    caption = rows.style.get("caption")
    return caption(rows.context["matter"], row) if caption else f"{rows.style['noun'].capitalize()} {number}"


def _worded(found: Any, value: Any, zone: tzinfo) -> str:
    if value is None or value is False or value == "":
        return ""
    if isinstance(value, list):
        return "\n".join(dict.fromkeys(_worded(found.child, item, zone) for item in value))
    if isinstance(found, fields.Option):
        return found.offered[value]
    if isinstance(found, serializers.ChoiceField):
        return str(found.choices[value])
    if isinstance(value, datetime):
        return _moment(value.astimezone(zone) if value.tzinfo else value.replace(tzinfo=zone))
    if isinstance(value, time):
        return f"{value:%H:%M:%S}".removesuffix(":00")
    if isinstance(value, Decimal) and "unit" in found.style:
        return f"{value:f} {found.style['unit']}".strip()
    return f"{value:,}" if type(value) is int else readable(value)


def _seen(act: Act) -> Iterator[tuple[Matter, Recorded]]:
    for recorded in act.journal.recorded:
        root = next((root for root in act.file.roots if root.party_id == recorded.row.party_id), None)
        if root and recorded.row.entry >= act.entry and act.sees(root) and act.sees(root, recorded.row.audience):
            yield root, recorded


def _heading(root: Matter) -> str:
    # The party that stands for the exchange itself may have been made by this action, and rolled back with it.
    return Party.objects.filter(id=root.party_id).values_list("name", flat=True).first() or str(root)


def _case(act: Act) -> str:
    return "A new case" if act.entry == 1 else f"Case {act.file.case}"


def _step(act: Act, root: Matter, event: Event, audience: str, shown: Sequence[Line], files: set[str]) -> Step:
    """`shown` and `files` are the lines and the digests that the page has already."""
    attached = {document.id for document in event.documents}
    documents = [d for d in event.documents if d.digest not in files and act.sees(root, d.audience or audience)]
    cited = set(event.cited_documents()) - attached
    documents += [
        Attached(id=d.id, title=d.title, filename=d.filename, digest=d.digest, size=d.size)
        for d in (act.file.documents if cited else ())
        if d.id in cited and d.digest not in files and act.sees(root, d.audience)
    ]
    details = [_brief(Line(*line), shown) for line in event.details() if Line(*line) not in shown]
    return Step(event.title(), details, documents, audience, event.routine, getattr(event, "cite", ""))


def _brief(line: Line, shown: Sequence[Line]) -> Line:
    sources = [label for label, text in shown if text == line.text and len(text) > LONG]
    # Where rows repeat a label, the label would not say which row is meant.
    if len(sources) == 1 and sum(label == sources[0] for label, _ in shown) == 1:
        return Line(line.label, f"What you entered under “{sources[0]}”")
    return line
