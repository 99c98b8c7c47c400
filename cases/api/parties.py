"""The parties on a venue's books."""

from django.db.models import Prefetch, QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers

from cases.actions.fields import Serializer
from cases.api.base import Listing, refusals
from cases.people.models import Address, Party
from cases.refusals import Forbidden
from cases.sanctions.standing import ENFORCERS
from cases.search.named import named


class AddressSerializer(Serializer):
    lines = serializers.CharField()
    since = serializers.DateField()


class PartySerializer(Serializer):
    id = serializers.UUIDField()
    venue = serializers.CharField(source="venue_id")
    name = serializers.CharField()
    email = serializers.CharField()
    addresses = AddressSerializer(many=True, help_text="Newest first.")


class PartyFilter(filters.FilterSet):  # type: ignore[misc]
    venue = filters.CharFilter()
    name = filters.CharFilter(
        method="named", max_length=200, help_text="Part of the name, whatever its case, accents or punctuation."
    )

    def named(self, parties: QuerySet[Party], _: str, value: str) -> QuerySet[Party]:
        return named(parties, value)


@extend_schema_view(
    get=extend_schema(
        operation_id="list_parties",
        summary="List parties",
        tags=["Reference"],
        responses={200: PartySerializer, **refusals(400, 403, 404)},
    )
)
class Parties(Listing):
    """For enforcement staff, the Secretary, market operations and auditors."""

    queryset = Party.objects.none()
    serializer_class = PartySerializer
    filter_backends = (filters.DjangoFilterBackend,)
    filterset_class = PartyFilter

    def get_queryset(self) -> QuerySet[Party]:
        venues = self.reader.venues_as(ENFORCERS)
        if not venues:
            raise Forbidden("The list of parties is for the exchange's regulatory staff and market operations.")
        addresses = Prefetch("addresses", Address.objects.order_by("-since", "-id"))
        return Party.objects.filter(venue__in=venues).order_by("key", "id").prefetch_related(addresses)
