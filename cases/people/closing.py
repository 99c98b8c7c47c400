"""An administrator ends someone's sessions, or closes their account."""

from django.db import transaction

from cases.people.invitations import withdraw
from cases.people.models import Account, Person
from cases.people.register import Registrar
from cases.refusals import Refusal
from cases.signin import factors, sessions
from cases.signin.trail import note


def _account_of(registrar: Registrar, person: Person) -> Account:
    """As it now stands: another administrator may have closed it since the page was read."""
    registrar.lock()
    account = Account.objects.select_for_update(no_key=True, of=("self",)).filter(people=person).first()
    if account is None:
        raise Refusal(f"{person} has no account.")
    if account == registrar.by:
        raise Refusal("This is your own account. Ask another administrator.")
    return account


@transaction.atomic
def sign_out(registrar: Registrar, person: Person) -> None:
    account = _account_of(registrar, person)
    sessions.end_others(account, None)
    registrar.log(f"{person} was signed out everywhere", person)
    note(None, "signed_out", account, "administrator")


@transaction.atomic
def close(registrar: Registrar, person: Person, reason: str) -> None:
    """The person stays on the books, and can be invited again. One venue cannot take away a place at another."""
    account = _account_of(registrar, person)
    registrar.set_roles(person, frozenset())
    Person.objects.filter(id=person.id).update(account=None, closed_at=registrar.now)
    withdraw(person.invitations.all())
    sessions.end_others(account, None)
    registrar.log(f"{person}'s account was closed", person, {"Account": account.email, "Reason": reason})
    if not account.people.exists():
        factors.remove_credentials(account)
        account.set_unusable_password()
        # The log names the account by its number, so the row stays. Its address is freed for a new invitation.
        account.is_active, account.email = False, f"{account.pk}@closed.invalid"
        account.save(update_fields=["password", "is_active", "email"])
    note(None, "account_closed", account, "administrator")
