"""Files in and out."""

from uuid import UUID

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from cases.access.roles import Role
from cases.actions.fields import Serializer
from cases.api.base import Operation, refusals
from cases.documents.downloads import download
from cases.documents.uploads import receive
from cases.readings.models import Via
from cases.refusals import Forbidden, Invalid


@extend_schema_field(OpenApiTypes.BINARY)
class BinaryField(serializers.FileField):
    pass


class FileSerializer(Serializer):
    file = BinaryField()


class UploadSerializer(Serializer):
    id = serializers.UUIDField(help_text="Give it in an action's `attachments`.")
    filename = serializers.CharField()
    digest = serializers.CharField(help_text="SHA-256 of the bytes.")
    size = serializers.IntegerField()
    warning = serializers.CharField(help_text="Empty, unless no reader can open the PDF. It can still be attached.")


class Uploads(Operation):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        operation_id="upload",
        summary="Upload a file",
        tags=["Documents"],
        request=FileSerializer,
        responses={201: UploadSerializer, **refusals(400, 403, 422)},
    )
    def post(self, request: Request) -> Response:
        """It is not filed until you attach it to an action, and no one else can attach it."""
        if self.reader.all_roles <= {Role.AUDITOR, Role.ADMINISTRATOR}:
            raise Forbidden("You have no role that files documents.")
        files = request.FILES.getlist("file")
        if len(files) != 1:
            raise Invalid("Send one file, in a part named “file”.", field="file")
        try:
            upload = receive(files[0], self.reader.account, self.now)
        except Invalid as problem:
            raise Invalid(problem.message, field="file") from None
        return Response(UploadSerializer(upload).data, 201)


class Download(Operation):
    @extend_schema(
        operation_id="download_document",
        summary="Download a document",
        tags=["Documents"],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY, **refusals(404)},
    )
    def get(self, request: Request, id: UUID) -> FileResponse:
        """A party's first opening of a document that it was given is recorded."""
        return download(self.reader, id, self.now, Via.API)
