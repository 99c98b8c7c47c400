"""Search, with the results of the page."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers

from cases.actions.fields import Serializer
from cases.api.base import Listing, refusals
from cases.search.results import KINDS, Results


class SearchSerializer(Serializer):
    q = serializers.CharField(
        default="", allow_blank=True, help_text="Words, citations, and phrases in quotation marks."
    )
    kind = serializers.ChoiceField(list(KINDS), default="", allow_blank=True)


class PieceSerializer(Serializer):
    text = serializers.CharField(help_text="Plain text, never markup.")
    match = serializers.BooleanField()


class HitSerializer(Serializer):
    kind = serializers.ChoiceField(list(KINDS))
    title = serializers.CharField()
    at = serializers.DateTimeField()
    snippet = PieceSerializer(many=True)
    matter = serializers.UUIDField(source="matter.id")
    venue = serializers.CharField(source="matter.venue_id")
    case = serializers.CharField(source="matter.case.reference")
    party = serializers.CharField(source="matter.party.name")
    document = serializers.UUIDField(allow_null=True)
    unopened = serializers.BooleanField(help_text="You were given this document, and get no snippet until you open it.")
    entry = serializers.IntegerField(allow_null=True, help_text="Its number in your docket.")
    struck = serializers.BooleanField()


@extend_schema_view(
    get=extend_schema(
        operation_id="search",
        summary="Search cases, documents and dockets",
        tags=["Matters"],
        parameters=[SearchSerializer],
        responses={200: HitSerializer, **refusals(400, 404)},
    )
)
class Search(Listing):
    """What is yours to see and has every term: matters, then documents, then docket entries."""

    serializer_class = HitSerializer

    def get_queryset(self) -> Any:
        if getattr(self, "swagger_fake_view", False):
            return []
        asked = SearchSerializer(data={name: text.replace("\0", " ") for name, text in self.request.GET.dict().items()})
        asked.is_valid(raise_exception=True)
        return Results(self.reader, asked.validated_data["q"], asked.validated_data["kind"], self.now)
