"""Reports, a party's standing, and the public register."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions.fields import Serializer
from cases.api.base import Listing, Operation, refusals
from cases.api.matter import LineSerializer, TableSerializer
from cases.matters.models import Matter
from cases.people.models import Party
from cases.people.venues import Venue
from cases.publications.publishing import published
from cases.publications.register import entries
from cases.refusals import Invalid, Unseen
from cases.reports.definition import Asking, reports_for
from cases.sanctions.standing import ENFORCERS, in_force
from cases.sanctions.terms import BARS_TRADING


def _venue(name: str) -> Venue:
    if venue := Venue.objects.filter(id=name).first():
        return venue
    raise Unseen


class OneReport(Operation):
    @extend_schema(
        operation_id="read_report",
        summary="Read a report or register",
        tags=["Reference"],
        parameters=[OpenApiParameter("filters", OpenApiTypes.OBJECT, explode=True, description="Those of its page.")],
        responses={200: TableSerializer, **refusals(400, 404)},
    )
    def get(self, request: Request, venue: str, name: str) -> Response:
        """Its name is the last part of its page's address."""
        found = _venue(venue)
        report = reports_for(self.reader, found).get(name)
        if report is None:
            raise Unseen
        form = report.filters(request.query_params)
        if not form.is_valid():
            problems = {field: " ".join(map(str, errors)) for field, errors in form.errors.items()}
            raise Invalid(" ".join(problems.values()), fields=problems)
        return Response(TableSerializer(report.table(Asking(self.reader, found, self.now, form.cleaned_data))).data)


class RestraintSerializer(Serializer):
    kind = serializers.CharField(source="facts.sanction.kind")
    terms = serializers.CharField(source="facts.sanction.terms")
    first_day = serializers.DateField(source="facts.first")
    last_day = serializers.DateField(allow_null=True)


class PartyStandingSerializer(Serializer):
    party = serializers.CharField()
    may_trade = serializers.BooleanField(help_text="False under any suspension, termination, expulsion or denial.")
    restraints = RestraintSerializer(many=True, help_text="Only those in force now.")


class Standing(Operation):
    @extend_schema(
        operation_id="read_standing",
        summary="Read a party's standing",
        tags=["Reference"],
        responses={200: PartyStandingSerializer, **refusals(404)},
    )
    def get(self, request: Request, id: UUID) -> Response:
        """For the trading system, under a market operations account; and for regulatory staff."""
        party = Party.objects.filter(id=id, venue__in=self.reader.venues_as(ENFORCERS)).first()
        if party is None:
            raise Unseen
        restraints = in_force(party.venue, self.now, party.id)
        may_trade = not any(restraint.facts.sanction.kind in BARS_TRADING for restraint in restraints)
        return Response(
            PartyStandingSerializer({"party": party.name, "may_trade": may_trade, "restraints": restraints}).data
        )


class LaterSerializer(Serializer):
    day = serializers.DateField()
    text = serializers.CharField()

    def to_representation(self, instance: Any) -> dict[str, Any]:
        return super().to_representation(dict(zip(self.fields, instance, strict=True)))


class PublicationSerializer(Serializer):
    sort = serializers.CharField(source="facts.sort")
    name = serializers.CharField(source="facts.headline")
    posted_on = serializers.DateField(source="facts.day")
    lines = LineSerializer(many=True, source="facts.lines")
    later = LaterSerializer(many=True, source="facts.later", help_text="What has been added since.")
    now = serializers.ListField(
        child=serializers.CharField(), help_text="Where its suspensions and limits stand today."
    )


@extend_schema_view(
    get=extend_schema(
        operation_id="read_register",
        summary="Read the public register",
        tags=["Reference"],
        auth=[],
        responses={200: PublicationSerializer, **refusals(404)},
    )
)
class Register(Listing):
    """It needs no token."""

    authentication_classes = permission_classes = ()
    queryset = Matter.objects.none()
    serializer_class = PublicationSerializer

    def get_queryset(self) -> QuerySet[Matter]:
        return published(_venue(self.kwargs["venue"]), self.now)

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        page: list[Matter] = list(super().paginate_queryset(queryset) or ())
        for row, entry in zip(page, entries(page), strict=True):
            vars(row)["now"] = entry.now
        return page
