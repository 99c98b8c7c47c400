import sys

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from cases.web.interruptions import explained


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    text = "This page does not exist, or is not yours to see. Check the address, and who you are signed in as."
    return render(request, "error.html", {"title": "Not found", "text": text}, status=404)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Django calls it a bad request when the database cannot save the session.
    if interrupted := explained(request, exception):
        return interrupted
    text = "The request was too large or malformed, or was sent to an address that this site does not answer to."
    return HttpResponse(
        render_to_string("error.html", {"title": "That request cannot be read", "text": text}), status=400
    )


def failure(request: HttpRequest) -> HttpResponse:
    # What fails in a middleware, such as reading an upload, comes straight here.
    if interrupted := explained(request, sys.exception()):
        return interrupted
    text = (
        "Check the case to see whether your last step was entered. Your draft is kept. "
        "If a deadline is near, tell the exchange now."
    )
    return HttpResponse(render_to_string("error.html", {"title": "Something went wrong", "text": text}), status=500)


def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    text = (
        "Nothing was entered. Go back, reload the page and send it again. Your browser must accept this site's cookies."
    )
    return render(request, "error.html", {"title": "This form has expired", "text": text}, status=403)
