"""The list of matters, one row for each party in each case."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import serializers

from cases.access.readers import Reader, visible
from cases.access.roles import OUTSIDERS
from cases.actions.fields import Serializer
from cases.api.base import Listing, refusals
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_visible_up_to_date
from cases.matters.models import Matter


def listed_matters(reader: Reader) -> QuerySet[Matter]:
    owed = visible(reader, Deadline).filter(case=OuterRef("case"), party=OuterRef("party"), owed=True)
    return (
        visible(reader, Matter)
        .filter(parent=None)
        .select_related("case", "party")
        .annotate(next_due=Subquery(owed.order_by("due").values("due")[:1]))
        .order_by("-opened_at", "sequence", "id")
    )


class NameSerializer(Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()


class StandingSerializer(Serializer):
    """What a matter and each of its parts have. Its context holds the `reader`."""

    id = serializers.UUIDField()
    kind = serializers.CharField()
    title = serializers.CharField(source="__str__")
    state = serializers.CharField()
    meaning = serializers.CharField()
    closed = serializers.BooleanField()
    opened_at = serializers.DateTimeField()
    amount = serializers.SerializerMethodField()

    @extend_schema_field(serializers.DecimalField(14, 2, allow_null=True))
    def get_amount(self, matter: Matter) -> str | None:
        amount = matter.amount_for(outsider=self.context["reader"].roles[matter.venue_id] <= OUTSIDERS)
        return None if amount is None else f"{amount:.2f}"


class MatterSerializer(StandingSerializer):
    """One party in one case."""

    venue = serializers.CharField(source="venue_id")
    case = serializers.CharField(source="case.reference")
    party = NameSerializer()
    imported = serializers.BooleanField(source="case.imported")


class ListedMatterSerializer(MatterSerializer):
    next_due = serializers.DateField(allow_null=True, help_text="The earliest deadline still owed.")


class MatterFilter(filters.FilterSet):  # type: ignore[misc]
    venue = filters.CharFilter()
    case = filters.CharFilter("case__reference", help_text="The case's reference.")
    party = filters.UUIDFilter()
    kind = filters.CharFilter()
    state = filters.CharFilter()
    closed = filters.BooleanFilter()
    due_by = filters.DateFilter("next_due", "lte", help_text="Something is owed on or before this day.")


@extend_schema_view(
    get=extend_schema(
        operation_id="list_matters",
        summary="List matters",
        tags=["Matters"],
        responses={200: ListedMatterSerializer, **refusals(400, 404)},
    )
)
class Matters(Listing):
    """Those that are yours to see, newest first."""

    queryset = Matter.objects.none()
    serializer_class = ListedMatterSerializer
    filter_backends = (filters.DjangoFilterBackend,)
    filterset_class = MatterFilter

    def get_queryset(self) -> QuerySet[Matter]:
        bring_visible_up_to_date(self.reader, self.now)
        return listed_matters(self.reader)

    def get_serializer_context(self) -> dict[str, Any]:
        return {} if getattr(self, "swagger_fake_view", False) else {"reader": self.reader}
