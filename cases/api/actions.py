"""One POST operation for each registered action."""

import re
from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions.definition import ACTIONS, Action
from cases.actions.fields import Serializer
from cases.actions.guards import NOTHING_SEEN
from cases.actions.perform import Command, Outcome, perform
from cases.api.base import Operation, refusals
from cases.api.inputs import request_body
from cases.api.matters import ListedMatterSerializer, listed_matters
from cases.refusals import Invalid
from rulebooks.schema import is_key

KEY = OpenApiParameter(
    "Idempotency-Key", str, "header", description="Any text, new for each action. A retry with it acts only once."
)
PREVIEW = OpenApiParameter("preview", bool, description="Check it and tell its consequences, and store nothing.")
SEEN = OpenApiParameter(
    "If-Match", str, "header", description="The matter's ETag. The action is refused if something since bears on it."
)


class OutcomeSerializer(Serializer):
    title = serializers.CharField(help_text="Its line in the docket.")
    consequences = serializers.ListField(child=serializers.CharField())
    warnings = serializers.ListField(child=serializers.CharField())
    late = serializers.BooleanField()
    preview = serializers.BooleanField()
    repeated = serializers.BooleanField(help_text="The key had been used, so nothing was done again.")
    receipt = serializers.CharField(
        allow_null=True, help_text="The digest that fetches its receipt. A preview has none."
    )
    matters = ListedMatterSerializer(many=True, help_text="As they now stand. A preview has none.")


def _is_preview(request: Request) -> bool:
    """A misspelt request for a preview must never be carried out."""
    query = dict(request.query_params.lists())
    if query not in ({}, {"preview": ["true"]}, {"preview": ["false"]}):
        raise Invalid("An action's address takes only ?preview=true or ?preview=false.", field="preview")
    return query.get("preview") == ["true"]


def _seen(request: Request) -> str:
    header = request.headers.get("If-Match", "*").strip()
    if header == "*":
        return ""
    if tag := re.fullmatch(rf'(?:W/)?"?([0-9a-f]{{64}}|{NOTHING_SEEN})"?', header):
        return tag[1]
    raise Invalid("If-Match must be the ETag that came with the matter.", field="If-Match")


class Acting(Operation):
    namesakes: Sequence[Action]

    def act(self, request: Request, matter: UUID | None, venue: str) -> Response:
        preview = _is_preview(request)
        command = Command(
            action=self.namesakes[0].name,
            data=dict(request.data),
            reader=self.reader,
            matter=matter,
            venue=venue,
            key=request.headers.get("Idempotency-Key", ""),
            seen=_seen(request),
        )
        outcome = perform(command, self.now, preview=preview)
        return Response(OutcomeSerializer(self._told(outcome, preview), context={"reader": self.reader}).data)

    def _told(self, outcome: Outcome, preview: bool) -> dict[str, Any]:
        event, row = outcome.main
        matters = listed_matters(self.reader).filter(case=outcome.case.id)
        if not self.namesakes[0].opens:
            matters = matters.filter(party=row.party_id)
        return {
            "title": event.title(),
            "consequences": [other.event.title() for other in outcome.recorded if other.row is not row],
            "warnings": outcome.warnings,
            "late": outcome.late,
            "preview": preview,
            "repeated": outcome.repeated,
            "receipt": None if preview else row.hash,
            "matters": [] if preview else matters,
        }


def _description(action: Action) -> str:
    rule = f"Rule: {action.cite}." if action.cite and not is_key(action.cite) else ""
    return " ".join(filter(None, (action.help, action.confirm, rule))) or action.title


def _route(actions: Sequence[Action]) -> URLPattern:
    name, opens = actions[0].name, actions[0].opens

    class ActionOperation(Acting):
        namesakes = actions

        @extend_schema(
            operation_id=f"open_by_{name}" if opens else name,
            summary=actions[0].title,
            description="\n\n".join(dict.fromkeys(map(_description, actions))),
            tags=["Open a case" if opens else actions[0].group.value],
            parameters=[KEY, PREVIEW] if opens else [KEY, SEEN, PREVIEW],
            request=request_body(actions),
            responses={200: OutcomeSerializer, **refusals(400, 403, 404, 422, *(() if opens else (409,)))},
        )
        def post(self, request: Request, id: UUID | None = None, venue: str = "") -> Response:
            return self.act(request, id, venue)

    if opens:
        return path(f"venues/<slug:venue>/actions/{name}/", ActionOperation.as_view(), name=f"api_open_{name}")
    return path(f"matters/<uuid:id>/actions/{name}/", ActionOperation.as_view(), name=f"api_act_{name}")


def routes(actions: Sequence[Action] = ACTIONS) -> Iterator[URLPattern]:
    grouped: dict[tuple[str, bool], list[Action]] = {}
    for action in actions:
        grouped.setdefault((action.name, action.opens), []).append(action)
    return map(_route, grouped.values())
