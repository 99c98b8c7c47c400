"""Signing in, joining by invitation, and one's own account."""

from datetime import timedelta
from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout, password_validation, update_session_auth_hash
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.contrib.auth.views import LoginView, redirect_to_login
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from cases.access.roles import OUTSIDERS, Role
from cases.people import invitations
from cases.people.models import Account, ApiToken, HeldRole, Invitation
from cases.people.register import take_charge
from cases.people.secrets import new_token
from cases.people.venues import Venue, rulebooks
from cases.refusals import Refusal
from cases.signin import limits, sessions
from cases.signin.entering import enter
from cases.signin.pages import sign_in_again
from cases.signin.policy import predates_factor
from cases.signin.trail import note
from cases.web.forms import Form, submitted
from cases.web.people import rulebook_field
from cases.web.public import public_actions
from cases.web.requests import Visit, signed_in
from cases.web.subscriptions import subscriptions


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That e-mail address and password do not match an account. Check both, and try again.",
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if settings.DEMO:
            del self.fields["username"].widget.attrs["autofocus"]

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            email, password = self.cleaned_data["username"].lower(), self.cleaned_data["password"]
            self.user_cache = get_adapter().authenticate(self.request, email=email, password=password)
            if self.user_cache is None:
                raise self.get_invalid_login_error()
        return self.cleaned_data


class SignIn(LoginView):
    template_name = "account/sign_in.html"
    form_class = SignInForm

    def post(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponse:
        if not limits.allows(request, "login"):
            return limits.too_many(request, "a minute")
        return super().post(request, *args, **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        return enter(self.request, form.get_user(), "password", self.get_success_url())

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        venues = [venue for venue in Venue.objects.order_by("name") if rulebooks().usable(venue.id)]
        context["venues"] = [(venue, public_actions(venue)) for venue in venues]
        context["no_accounts"] = not (venues or Account.objects.exists())
        context["provider"] = settings.OIDC.get("NAME")
        if settings.DEMO:
            held = list(HeldRole.objects.exclude(person__account=None).select_related("person").order_by("person__key"))
            # The first venue that was made has the most to show.
            chosen = self.request.GET.get("venue") or min(held, key=lambda found: found.id).person.venue_id
            held = [found for found in held if found.person.venue_id == chosen]
            context["cast"] = [(role.label, people) for role in Role if (people := [h for h in held if h.role == role])]
            context["chosen"] = chosen
        return super().get_context_data(**context)


@require_POST
def demo_sign_in(request: Any, account: int) -> HttpResponse:
    if not settings.DEMO or settings.SECOND_FACTOR_REQUIRED:
        raise Http404
    return enter(request, get_object_or_404(Account, pk=account), "demo")


@require_POST
def sign_out(request: Any) -> HttpResponse:
    if request.user.is_authenticated:
        note(request, "signed_out", request.user)
    logout(request)
    return redirect("sign_in")


class PasswordForm(Form):
    password = forms.CharField(
        label="Choose a password",
        strip=False,
        max_length=500,
        help_text="At least 12 characters. A few unrelated words make a good one.",
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        validators=[password_validation.validate_password],
    )


class FirstForm(PasswordForm):
    name = forms.CharField(label="Your name", max_length=200)
    email = forms.EmailField(label="Your e-mail address", max_length=254)
    rulebook = rulebook_field("Your exchange's rulebook")
    field_order = ["rulebook", "name", "email", "password"]


def _new_account(name: str, email: str, password: str) -> Account:
    account = Account(name=" ".join(name.split()), email=email.lower())
    account.set_password(password)
    account.save()
    return account


def _first_administrator(request: Any, invitation: Invitation) -> HttpResponse:
    form = FirstForm(request.POST or None)

    def create(rulebook: str, **details: str) -> None:
        invitations.use_up(invitation, request.arrived_at)
        account = _new_account(**details)
        take_charge(rulebook, account, request.arrived_at)

    if submitted(form, create):
        return enter(request, Account.objects.get(email=form.cleaned_data["email"].lower()), "invitation")
    lead = "This is your own account. The next page lists what the exchange needs before its first case."
    context = {"title": "Create the first administrator", "lead": lead, "form": form, "button": "Create the account"}
    return render(request, "form.html", context)


def join(request: Any, token: str) -> HttpResponse:
    try:
        invitation = invitations.find(token, request.arrived_at)
    except Refusal as refusal:
        if request.user.is_authenticated and invitations.was_taken_up(token, request.user):
            return redirect("home")
        return render(request, "error.html", {"title": "This link does not work", "text": refusal.message}, status=410)
    person = invitation.person
    if person is None:
        return _first_administrator(request, invitation)
    known = Account.objects.filter(email=person.email).first()
    if known and request.user != known:
        messages.info(request, f"Sign in as {person.email} to take up this invitation.")
        return redirect_to_login(request.path)
    form = (Form if known else PasswordForm)(request.POST if request.method == "POST" else None)

    def accept(password: str = "") -> None:
        account = known or _new_account(person.name, person.email, password)
        invitations.accept(invitation, person, account, request.arrived_at)

    if submitted(form, accept):
        return redirect("home") if known else enter(request, Account.objects.get(email=person.email), "invitation")
    held = list(person.roles.select_related("party"))
    context = {"person": person, "held": held, "outside": held[0].role in OUTSIDERS, "form": form}
    return render(request, "account/join.html", context)


class TokenForm(Form):
    name = forms.CharField(label="What the token is for", max_length=100)
    scope = forms.ChoiceField(label="What it may do", choices=ApiToken.Scope.choices)
    days = forms.TypedChoiceField(
        label="How long it lasts", choices=[(days, f"{days} days") for days in (7, 30, 90, 365)], coerce=int, initial=30
    )


@signed_in
def account_page(request: Visit) -> HttpResponse:
    account, pressed = request.reader.account, request.POST.get("form", "")
    password = PasswordChangeForm(account, request.POST if pressed == "password" else None)
    password.fields["old_password"].widget.attrs.pop("autofocus")
    password.fields["new_password1"].help_text, password.fields["new_password2"].help_text = (
        "At least 12 characters.",
        "",
    )
    naming, secret = TokenForm(request.POST if pressed == "token" else None), ""
    now = request.arrived_at
    if pressed in ("token", "feed") and not sessions.is_recent(request, now):
        return sign_in_again(request)
    if pressed == "elsewhere":
        sessions.end_others(account, request)
        note(request, "signed_out", account, "elsewhere")
        messages.success(request, "You are signed out everywhere else.")
        return redirect("account")
    if password.is_bound and not limits.allows(request, "change_password", account):
        return limits.too_many(request, "five minutes")
    if password.has_error("old_password", "password_incorrect"):
        note(request, "password_change_failed", account)
    if password.is_valid():
        account.set_password(password.cleaned_data["new_password1"])
        account.save(update_fields=["password"])
        update_session_auth_hash(request, account)
        note(request, "password_changed", account)
        messages.success(request, "Your password was changed.")
        return redirect("account")
    if naming.is_valid():
        secret, digest = new_token()
        name, scope, days = (naming.cleaned_data[field] for field in ("name", "scope", "days"))
        account.tokens.create(name=name, scope=scope, digest=digest, created_at=now, expires_at=now + timedelta(days))
        note(request, "token_made", account, scope)
        naming = TokenForm()
    for token in account.tokens.all():
        if pressed == f"revoke:{token.id}":
            messages.success(request, f"The token “{token}” no longer works.")
            token.delete()
            note(request, "token_revoked", account)
            return redirect("account")
    context = {
        "password": password,
        "naming": naming,
        "secret": secret,
        "tokens": [
            (token, token.expires_at > now and not predates_factor(account, token.created_at))
            for token in account.tokens.order_by("created_at")
        ],
        **subscriptions(request, pressed),
    }
    return render(request, "account/account.html", context)
