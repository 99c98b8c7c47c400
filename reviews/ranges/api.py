"""A venue's ranges and their amendments, for other systems."""

from datetime import datetime
from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions import fields
from cases.api.base import Listing, refusals
from cases.log.models import StoredEvent
from cases.people.venues import Venue
from cases.refusals import Forbidden, Invalid, Unseen
from reviews.ranges.actions import AMENDERS, amend_range, cautions, row_of
from reviews.ranges.tables import Change, history, in_force, moment_on, range_rules
from rulebooks.contracts import cell_of
from rulebooks.errors import RulebookError
from rulebooks.trades.tables import Band

TAGS = ["Reference"]


class CellSerializer(fields.Serializer):
    row = serializers.CharField(help_text="A range group, or a contract's key.")
    name = serializers.CharField()
    column = serializers.CharField(help_text="The tenors that it covers, like `month_season_spread`, or `any`.")
    above = serializers.CharField(allow_null=True, help_text="Text, so that it stays exact. Null where there is none.")
    below = serializers.CharField(allow_null=True)


class RangeSerializer(CellSerializer):
    amended = serializers.BooleanField()
    basis = serializers.CharField(help_text="Its version or amendment, or why there is no range.")


class RangeAmendmentSerializer(CellSerializer):
    since = serializers.DateTimeField()
    was = serializers.CharField()
    entered = serializers.DateTimeField()
    by = serializers.CharField(help_text="Empty for a participant, as is the reason.")
    reason = serializers.CharField()


class RangeAmendedSerializer(RangeAmendmentSerializer):
    warnings = serializers.ListField(
        child=serializers.CharField(), help_text="Such as that a later amendment takes over from this one."
    )


class AmendRangeSerializer(fields.Serializer):
    row = fields.text("A range group, or a contract's key")
    column = fields.text("Its column, if it has several", optional=True)
    above = fields.price("The new range", optional=True)
    below = fields.price("The range below, where it differs", optional=True)
    withdraw = fields.flag("There is to be no range")
    since = fields.When(**fields.declared("For trades from this day or time, if not now", optional=True, empty=None))
    reason = fields.text("Reason")


def _figures(band: Band | None) -> dict[str, str | None]:
    return {"above": cell_of(band.above), "below": cell_of(band.below)} if band else {"above": None, "below": None}


def _told(change: Change) -> dict[str, Any]:
    event = change.event
    cell = {"row": event.row, "name": event.label, "column": event.column, **_figures(event.band)}
    return {**cell, "since": event.since, "was": event.was, **vars(change)}


class AtVenue(Listing):
    queryset = StoredEvent.objects.none()

    def venue(self) -> Venue:
        if self.kwargs["venue"] not in self.reader.roles:
            raise Unseen
        venue = Venue.objects.get(id=self.kwargs["venue"])
        range_rules(venue, self.now)
        return venue


@extend_schema_view(
    get=extend_schema(
        operation_id="list_ranges",
        summary="List the error-trade ranges in force",
        tags=TAGS,
        parameters=[
            OpenApiParameter("on", str, description="A time, or a day for the table at its end. Now, if left out."),
            OpenApiParameter("q", str, description="Words of a code, chapter, group or name."),
        ],
        responses={200: RangeSerializer, **refusals(400, 404)},
    )
)
class Ranges(AtVenue):
    """For anyone with a role at the venue."""

    serializer_class = RangeSerializer

    def _moment(self, venue: Venue) -> datetime:
        try:
            when = fields.parse_when(given) if (given := self.request.GET.get("on")) else None
        except RulebookError as error:
            raise Invalid(str(error), field="on") from None
        if isinstance(when, datetime):
            return when if when.tzinfo else when.replace(tzinfo=venue.rulebook.tz)
        return moment_on(venue, when, self.now)

    def get_queryset(self) -> Any:
        venue = self.venue()
        return [
            {"row": row.key, "name": row.label, "column": name, "amended": entry.amended, "basis": entry.source}
            | _figures(entry.band)
            for row, cells in in_force(venue, self._moment(venue), self.request.GET.get("q", ""))
            for name, entry in cells.items()
        ]


@extend_schema_view(
    get=extend_schema(
        operation_id="list_range_amendments",
        summary="List amendments to the ranges",
        tags=TAGS,
        responses={200: RangeAmendmentSerializer, **refusals(404)},
    )
)
class Amendments(AtVenue):
    """For anyone with a role at the venue. The last entered comes first."""

    serializer_class = RangeAmendmentSerializer

    def get_queryset(self) -> Any:
        return [_told(change) for change in history(self.venue(), self.reader)]

    @extend_schema(
        operation_id="amend_range",
        summary="Amend a range",
        description="For market operations and administrators. Findings on record do not change.",
        tags=TAGS,
        request=AmendRangeSerializer,
        responses={200: RangeAmendedSerializer, **refusals(400, 403, 404, 422)},
    )
    def post(self, request: Request, venue: str) -> Response:
        own, account = self.venue(), self.reader.account
        if not self.reader.roles[own.id] & AMENDERS:
            raise Forbidden("Only market operations and administrators can amend a range.")
        row_of(own, str(request.data.get("row", "")), self.now)
        given = AmendRangeSerializer(data=request.data)
        # A misspelt `since` must not make an amendment start now.
        if request.query_params or (request.data.keys() - given.fields.keys()):
            raise Invalid(f"Give only these, in the body: {', '.join(given.fields)}.")
        if not given.is_valid():
            problems = {name: " ".join(map(str, errors)) for name, errors in given.errors.items()}
            raise Invalid(" ".join(f"{name}: {text}" for name, text in problems.items()), fields=problems)
        values = dict(given.validated_data)
        if values["since"] and not isinstance(values["since"], datetime):
            values["since"] = datetime.combine(values["since"], datetime.min.time())
        columns = [column] if (column := values.pop("column")) else []
        [event] = amend_range(own, columns=columns, by=account, now=self.now, **values)
        told = _told(Change(event, self.now, account.name, event.reason))
        return Response(RangeAmendedSerializer(told | {"warnings": cautions(own, [event], self.now)}).data)
