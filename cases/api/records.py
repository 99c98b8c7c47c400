"""The record of a matter, as far as the caller may read it."""

from typing import Any
from uuid import UUID

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.request import Request

from cases.api.base import Operation, refusals
from cases.readings.models import Via
from cases.records.contents import COMMISSION, record_of
from cases.records.sending import send_record


def _described(shape: str, summary: str) -> Any:
    edition = OpenApiParameter("for", enum=[COMMISSION], description="For staff: the record as the party may see it.")
    operation = extend_schema(
        operation_id=f"download_record_{shape}",
        summary=summary,
        tags=["Documents"],
        parameters=[edition],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY, **refusals(400, 403, 404, 422)},
    )
    return extend_schema_view(get=operation)


class _Record(Operation):
    shape: str

    def get(self, request: Request, id: UUID) -> FileResponse:
        """It holds only what you may read. A party's first opening of each document in it is recorded."""
        record = record_of(self.reader, id, self.now, request.query_params.get("for", ""))
        return send_record(record, self.shape, self.now, Via.API)


@_described("pdf", "Download a matter's record as one certified PDF")
class RecordPdf(_Record):
    shape = "pdf"


@_described("zip", "Download a matter's record as a ZIP with a signed manifest")
class RecordZip(_Record):
    shape = "zip"
