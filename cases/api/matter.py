"""One matter, with its parts, its deadlines and the actions that are the reader's."""

from typing import Any
from uuid import UUID

from django.urls import reverse
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions.fields import Serializer
from cases.actions.guards import newest_seen
from cases.actions.menu import Choice
from cases.api.base import Operation, refusals
from cases.api.matters import MatterSerializer, StandingSerializer
from cases.deadlines.models import Status
from cases.matters.models import Matter
from cases.matters.reading import open_matter

ETAG = OpenApiParameter("ETag", str, "header", response=[200], description="Send it as an action's `If-Match`.")


class LineSerializer(Serializer):
    """A labelled fact, in words for a person."""

    def get_fields(self) -> dict[str, Any]:
        # `label` cannot be declared as an attribute: a serializer has one of that name.
        return {"label": serializers.CharField(), "text": serializers.CharField()}

    def to_representation(self, instance: tuple[str, str]) -> dict[str, str]:
        return dict(zip(self.fields, instance, strict=True))


class TableSerializer(Serializer):
    title = serializers.CharField()
    note = serializers.CharField()
    rows = serializers.ListField(source="plain", child=serializers.DictField(), help_text="By column, in snake case.")


class PartSerializer(StandingSerializer):
    """A hearing, offer, request or the like, within a matter."""

    summary = serializers.SerializerMethodField()

    @extend_schema_field(LineSerializer(many=True))
    def get_summary(self, matter: Matter) -> Any:
        return LineSerializer(self.context["reading"].summary(matter), many=True).data


class DeadlineSerializer(Serializer):
    matter = serializers.UUIDField(source="matter_id", help_text="The matter, or the part, whose deadline it is.")
    name = serializers.CharField()
    title = serializers.CharField()
    cite = serializers.CharField()
    sort = serializers.CharField()
    whose = serializers.ListField(source="sides", child=serializers.CharField())
    status = serializers.ChoiceField(Status.values)
    owed = serializers.BooleanField(help_text="Open, or a missed duty that is still to be done.")
    started_on = serializers.DateField()
    due = serializers.CharField(source="count.iso", help_text="An ISO date, or a time with the zone's offset.")
    passes_at = serializers.DateTimeField(help_text="The first instant that is late.")
    explanation = serializers.CharField(source="count.explanation")
    if_missed = serializers.CharField()


class ChoiceSerializer(Serializer):
    """An action that is yours."""

    name = serializers.CharField(source="action.name")
    title = serializers.CharField(source="action.title")
    cite = serializers.CharField()
    target = serializers.UUIDField(source="target.id", help_text="The matter, or the part, that it would act on.")
    url = serializers.SerializerMethodField()
    prompted = serializers.BooleanField(help_text="It is a natural next step.")
    obstacle = serializers.CharField(allow_null=True, help_text="Why it cannot be taken now.")

    def get_url(self, choice: Choice) -> str:
        return reverse(f"api_act_{choice.action.name}", args=[choice.target.id])


class WaitSerializer(Serializer):
    """A step that someone has yet to take."""

    matter = serializers.UUIDField(source="matter.id", help_text="The matter, or the part, that waits.")
    role = serializers.CharField()
    whom = serializers.CharField()
    what = serializers.CharField()
    not_yet = serializers.CharField(help_text="Why the step cannot be taken yet, if it cannot.")
    since = serializers.DateField(allow_null=True)


class FullMatterSerializer(MatterSerializer, PartSerializer):
    """One party in one case, with all that is yours to see."""

    parts = serializers.SerializerMethodField()
    deadlines = serializers.SerializerMethodField()
    actions = serializers.SerializerMethodField()
    awaits = serializers.SerializerMethodField()
    tables = serializers.SerializerMethodField(help_text="Such as its ledger.")
    links = serializers.SerializerMethodField(help_text="Linked matters in other cases.")

    @extend_schema_field(WaitSerializer(many=True))
    def get_awaits(self, matter: Matter) -> Any:
        return WaitSerializer(self.context["reading"].waits, many=True).data

    @extend_schema_field(TableSerializer(many=True))
    def get_tables(self, matter: Matter) -> Any:
        return TableSerializer(self.context["reading"].tables, many=True).data

    @extend_schema_field(MatterSerializer(many=True))
    def get_links(self, matter: Matter) -> Any:
        return MatterSerializer(self.context["reading"].links, many=True, context=self.context).data

    @extend_schema_field(PartSerializer(many=True))
    def get_parts(self, matter: Matter) -> Any:
        return PartSerializer(self.context["reading"].parts, many=True, context=self.context).data

    @extend_schema_field(DeadlineSerializer(many=True))
    def get_deadlines(self, matter: Matter) -> Any:
        return DeadlineSerializer(self.context["reading"].deadlines, many=True).data

    @extend_schema_field(ChoiceSerializer(many=True))
    def get_actions(self, matter: Matter) -> Any:
        return ChoiceSerializer(self.context["reading"].menu, many=True).data


class OneMatter(Operation):
    @extend_schema(
        operation_id="read_matter",
        summary="Read a matter",
        tags=["Matters"],
        parameters=[ETAG],
        responses={200: FullMatterSerializer, **refusals(404)},
    )
    def get(self, request: Request, id: UUID) -> Response:
        """The id of a part gives the matter that it belongs to."""
        reading = open_matter(self.reader, id, self.now)
        seen = newest_seen(reading.act, reading.root)
        shown = FullMatterSerializer(reading.root, context={"reader": self.reader, "reading": reading})
        return Response(shown.data, headers={"ETag": f'"{seen}"'})
