"""A forgotten password. The link goes straight to the mail server. The outbox, which staff read, never holds one."""

from typing import Any

from django.conf import settings
from django.contrib.auth import views
from django.core.mail import send_mail
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse_lazy
from django.utils import timezone

from cases.notifications.resets import queue_reset, reset_text
from cases.people.models import Account
from cases.signin import limits
from cases.signin.entering import enter
from cases.signin.trail import note


def _send_link(account: Account) -> None:
    """Someone is waiting for it, so it joins the queue only if it cannot go now."""
    subject = render_to_string("email/password_subject.txt").strip()
    try:
        send_mail(subject, reset_text(account.email) or "", None, [account.email])
    except (OSError, ValueError):
        queue_reset(account, timezone.now())


class AskForLink(views.PasswordResetView):
    template_name = "form.html"
    success_url = reverse_lazy("link_sent")
    extra_context = {"title": "Reset your password", "button": "Send me a link"}

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not settings.EMAIL_HOST:
            text = "This site sends no e-mail. Ask the exchange, whose operator can set a new password for you."
            return render(request, "error.html", {"title": "Reset your password", "text": text})
        return super().dispatch(request, *args, **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        if not limits.allows(self.request, "reset_password", key=form.cleaned_data["email"].casefold()):
            return limits.too_many(self.request, "an hour")
        account = next(form.get_users(form.cleaned_data["email"]), None)
        note(self.request, "reset_asked", account)
        if account:
            _send_link(account)
        return redirect(self.get_success_url())


class LinkSent(views.PasswordResetDoneView):
    template_name = "error.html"
    extra_context = {"title": "Check your e-mail", "text": "If that address has an account, a link is on its way."}


class ChoosePassword(views.PasswordResetConfirmView):
    template_name = "account/reset.html"
    success_url = reverse_lazy("home")

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        form.fields["new_password1"].help_text, form.fields["new_password2"].help_text = "At least 12 characters.", ""
        return form

    def form_valid(self, form: Any) -> HttpResponse:
        super().form_valid(form)
        limits.unlock(self.request, form.user)
        note(self.request, "password_reset", form.user)
        return enter(self.request, form.user, "reset_link")
