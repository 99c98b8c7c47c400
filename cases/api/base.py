"""What every operation shares."""

from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from drf_spectacular.utils import OpenApiResponse
from rest_framework import generics, pagination, serializers
from rest_framework.exceptions import NotFound
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from cases.access.readers import Reader
from cases.actions.fields import Serializer
from cases.paging import number_in, page_of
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

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        asked, whole = request.query_params.get("page"), request.query_params.get("count") == "all"
        self.address = request.build_absolute_uri()
        self.found = page_of(queryset, asked, self.get_page_size(request) or self.page_size, whole=whole)
        if (number := number_in(asked)) is None or number > max(self.found.number, 0):
            raise NotFound("There is no such page.")
        return list(self.found)

    def get_paginated_response(self, data: Any) -> Response:
        page = self.found
        links = {
            name: number and replace_query_param(self.address, "page", number)
            for name, number in (("next", page.next), ("previous", page.previous))
        }
        return Response({"count": page.counted if page.exact else None, **links, "results": data})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        paged = super().get_paginated_response_schema(schema)
        paged["properties"]["count"] |= {"nullable": True, "description": "Null for a long list, unless `count=all`."}
        return paged

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        whole = {"name": "count", "in": "query", "required": False, "schema": {"type": "string", "enum": ["all"]}}
        return [*super().get_schema_operation_parameters(view), whole | {"description": "Counts even a long list."}]


class Listing(Operation, ListAPIView):
    pagination_class = Pages
