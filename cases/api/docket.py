"""A matter's docket, in the reader's own numbering."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions.fields import Serializer
from cases.api.base import Operation, refusals
from cases.api.matter import LineSerializer
from cases.log.docket import Entry, docket
from cases.matters.reading import open_matter


class DocumentSerializer(Serializer):
    id = serializers.UUIDField()
    title = serializers.CharField()
    filename = serializers.CharField()
    digest = serializers.CharField(help_text="SHA-256 of the bytes.")
    size = serializers.IntegerField()


class MarkSerializer(Serializer):
    """What a later entry did to this one."""

    word = serializers.CharField()
    why = serializers.CharField()
    by = serializers.IntegerField(help_text="The later entry's number.")
    on = serializers.DateField()


class EntrySerializer(Serializer):
    number = serializers.IntegerField(help_text="It counts only the entries that you can read.")
    title = serializers.CharField()
    details = LineSerializer(many=True)
    consequences = serializers.ListField(child=serializers.CharField())
    documents = DocumentSerializer(many=True)
    occurred_at = serializers.DateTimeField()
    recorded_at = serializers.DateTimeField()
    actor = serializers.CharField()
    late = serializers.BooleanField()
    struck = serializers.BooleanField()
    undone = serializers.BooleanField(help_text="It no longer stands.")
    marks = MarkSerializer(many=True)
    receipt = serializers.SerializerMethodField(help_text="For someone's action, the digest that fetches its receipt.")

    def get_receipt(self, entry: Entry) -> str | None:
        return entry.receipt or None


class Docket(Operation):
    @extend_schema(
        operation_id="read_docket",
        summary="Read a matter's docket",
        tags=["Matters"],
        responses={200: EntrySerializer(many=True), **refusals(404)},
    )
    def get(self, request: Request, id: UUID) -> Response:
        """Oldest first."""
        root = open_matter(self.reader, id, self.now).root
        return Response(EntrySerializer(docket(self.reader, root), many=True).data)
