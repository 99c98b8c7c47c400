"""The calculator: one period of a venue's rulebook, counted on that venue's calendar."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions.fields import Serializer, When
from cases.api.base import Operation, refusals
from cases.people.venues import Venue
from cases.refusals import Unseen
from rulebooks.counting import count
from rulebooks.schema import METHODS


class QuestionSerializer(Serializer):
    period = serializers.CharField(max_length=60, help_text="Its name in the rulebook, like `answer`.")
    start = When(max_length=60, help_text="An ISO date, or a time for a period in minutes or hours.")
    method = serializers.ChoiceField(METHODS, required=False, help_text="How the trigger was served.")


class DueSerializer(Serializer):
    start = serializers.CharField()
    due = serializers.CharField(help_text="An ISO date, or a time with the zone's offset.")
    explanation = serializers.CharField()


class Due(Operation):
    @extend_schema(
        operation_id="count_period",
        summary="Count a period",
        tags=["Reference"],
        parameters=[QuestionSerializer],
        responses={200: DueSerializer, **refusals(400, 404, 422)},
    )
    def get(self, request: Request, venue: str) -> Response:
        """Gives the last day, with the rule and each day skipped. It stores nothing."""
        if venue not in self.reader.roles:
            raise Unseen
        question = QuestionSerializer(data=request.query_params)
        question.is_valid(raise_exception=True)
        asked, at = question.validated_data, Venue(id=venue)
        method = asked.get("method") or None
        counted = count(at.rulebook, asked["period"], asked["start"], method=method, changes=at.calendar_changes)
        return Response({"start": asked["start"].isoformat(), "due": counted.iso, "explanation": counted.explanation})
