"""What every operation shares."""

from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from drf_spectacular.utils import OpenApiResponse
from rest_framework import generics, pagination, serializers
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.views import APIView

from cases.access.readers import Reader
from cases.actions.fields import Serializer
from cases.people.models import Account
from cases.web import outage
from rulebooks.errors import Unusable

if TYPE_CHECKING:
    ListAPIView = generics.ListAPIView[Any]
else:
    ListAPIView = generics.ListAPIView

MEANINGS = {
    400: "The input has the wrong shape.",
    401: "The token is missing, unknown or expired.",
    403: "It is not yours to do.",
    404: "It does not exist, or is not yours to see.",
    409: "The case changed after you read it.",
    422: "A rule refuses it.",
    503: "The database or document store is down or full, or the venue's rulebook is faulty. Retry with the same key.",
}


class RefusalSerializer(Serializer):
    def get_fields(self) -> dict[str, Any]:
        # `fields` cannot be declared as an attribute: a serializer has one of that name.
        problems = serializers.DictField(child=serializers.CharField(), help_text="By dotted path, like `rows.0.rule`.")
        return {"message": serializers.CharField(), "fields": problems}


def refusals(*statuses: int) -> dict[Any, Any]:
    return {status: OpenApiResponse(RefusalSerializer, MEANINGS[status]) for status in sorted({401, 503, *statuses})}


class Operation(APIView):
    @cached_property
    def reader(self) -> Reader:
        reader = Reader.of(cast("Account", self.request.user))
        if halted := outage.halted(reader):
            self.headers[outage.HEADER] = ", ".join(halted)
            reader = outage.without(reader, halted)
            if not reader.roles:
                raise Unusable(f"The rulebook of {halted[0]} cannot be used.")
        return reader

    @property
    def now(self) -> datetime:
        return cast("datetime", vars(self.request._request)["arrived_at"])

    def perform_content_negotiation(self, request: Request, force: bool = False) -> tuple[BaseRenderer, str]:
        """The answer is JSON whatever is asked for, so that a client may accept only PDF when it downloads."""
        return super().perform_content_negotiation(request, force=True)


class Pages(pagination.PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200
    invalid_page_message = "There is no such page."


class Listing(Operation, ListAPIView):
    pagination_class = Pages
