"""Signed proof of an action."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cases.actions.fields import Serializer
from cases.api.base import Operation, refusals
from cases.log.docket import receipt_row
from cases.log.receipts import receipt_for
from cases.matters.models import Case


class ReceiptSerializer(Serializer):
    statement = serializers.DictField()
    signed_text = serializers.CharField(help_text="The statement as canonical JSON (RFC 8785).")
    signature = serializers.CharField(help_text="Ed25519 over `signed_text`, in base64.")
    public_key = serializers.CharField(help_text="The raw key, in base64.")


class OneReceipt(Operation):
    @extend_schema(
        operation_id="read_receipt",
        summary="Get a receipt",
        tags=["Documents"],
        responses={200: ReceiptSerializer, **refusals(404)},
    )
    def get(self, request: Request, digest: str) -> Response:
        """It can be checked without the exchange's database."""
        row = receipt_row(self.reader, digest)
        return Response(ReceiptSerializer(receipt_for(row, Case.objects.get(id=row.case_id))).data)
