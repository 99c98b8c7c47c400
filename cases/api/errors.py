"""Every refusal has one shape: a message for a person, and the problem with each field."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions
from rest_framework.response import Response

from cases.documents.outages import NotStored, StoreDown
from cases.refusals import Forbidden, Invalid, Refusal, Stale, Unseen
from cases.web import outage
from cases.web.interruptions import RETRY_SECONDS, explained
from rulebooks.errors import RulebookError, Unusable

STATUSES: dict[type[Refusal], int] = {Invalid: 400, Forbidden: 403, Unseen: 404, Stale: 409, Refusal: 422}


def _body(refusal: Refusal) -> dict[str, Any]:
    return {"message": refusal.message, "fields": refusal.fields}


def _as_refusal(error: Exception) -> Exception:
    match error:
        case Http404():
            return Unseen()
        case RulebookError():
            return Refusal(str(error))
        case SuspiciousOperation():
            return Invalid("The request is too large, or has too many parts. Send less at a time.")
        case exceptions.ValidationError(detail=dict() as detail):
            fields = {str(name): " ".join(map(str, problems)) for name, problems in detail.items()}
            return Invalid(" ".join(f"{name}: {problem}" for name, problem in fields.items()), fields=fields)
        case exceptions.NotAuthenticated():
            error.detail = exceptions.ErrorDetail("Send a token, in the header “Authorization: Bearer TOKEN”.")
    return error


def handle(error: Exception, context: Mapping[str, Any]) -> HttpResponse | None:
    if interrupted := explained(context["request"]._request, error):
        return interrupted
    # No rule refuses these, and the same request will do once the store is back.
    if isinstance(error, StoreDown | NotStored):
        return Response(_body(error), 503, headers={"Retry-After": str(RETRY_SECONDS)})
    # What is not found may belong to the venue that has stopped.
    if isinstance(error, Unusable) or (
        isinstance(error, Http404 | Unseen) and outage.HEADER in context["view"].headers
    ):
        return Response(_body(Refusal(f"{outage.TITLE}. {outage.ADVICE}")), 503)
    error = _as_refusal(error)
    if isinstance(error, Refusal):
        return Response(_body(error), next(status for kind, status in STATUSES.items() if isinstance(error, kind)))
    if isinstance(error, exceptions.APIException):
        headers = {"WWW-Authenticate": "Bearer"} if error.status_code == 401 else {}
        return Response(_body(Refusal(str(error.detail))), error.status_code, headers=headers)
    return None


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    return JsonResponse(_body(Unseen("No such route. Each ends with a slash, and /api/docs/ lists them.")), status=404)
