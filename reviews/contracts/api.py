"""A venue's contracts, for other systems to read."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers

from cases.actions.fields import Serializer
from cases.api.base import Listing, refusals
from cases.people.venues import Venue
from cases.refusals import Unseen
from reviews.contracts.catalogue import LABELS, search
from reviews.contracts.models import ContractChange
from reviews.ranges.tables import judge_for, with_range


class ContractSerializer(Serializer):
    """Every figure is text, so that it stays exact, and is empty where none is stated."""

    def get_fields(self) -> dict[str, Any]:
        return {name: serializers.CharField() for name in ("key", *LABELS)}


@extend_schema_view(
    get=extend_schema(
        operation_id="list_contracts",
        summary="List contracts",
        tags=["Reference"],
        parameters=[OpenApiParameter("q", str, description="Words of a code, chapter or name.")],
        responses={200: ContractSerializer, **refusals(404)},
    )
)
class Contracts(Listing):
    """For anyone with a role at the venue."""

    queryset = ContractChange.objects.none()
    serializer_class = ContractSerializer

    def get_queryset(self) -> Any:
        if self.kwargs["venue"] not in self.reader.roles:
            raise Unseen
        venue = Venue.objects.get(id=self.kwargs["venue"])
        found = search(judge_for(venue).catalogue, self.request.GET.get("q", ""))
        return [{"key": each.key, **with_range(venue, each, self.now).row()} for each in found]
