"""Keeps what was typed into an action's form, whatever happens next."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from django.core import signing
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from cases.access.readers import Reader, visible
from cases.actions.definition import Action, action_for, openers
from cases.actions.models import Draft
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.people.models import Account
from cases.people.venues import rulebooks

RESCUE_WITHIN = timedelta(days=7)
# An older draft of an urgent form is about some other emergency. It is offered, and not opened unasked.
URGENT_LASTS = timedelta(minutes=15)


class Tab(NamedTuple):
    """One showing of a form."""

    id: str = ""
    base: str = ""  # The `fingerprint` of the draft that it began from.
    edits: int = 0  # It orders saves that overtake one another on the way.

    @classmethod
    def posted(cls, post: Mapping[str, Any]) -> "Tab":
        tab, edits = post.get("tab", ""), post.get("edits", "")
        return cls(
            tab if re.fullmatch("[0-9a-f]{32}", tab) else "",
            post.get("base", ""),
            int(edits) if re.fullmatch("[0-9]{1,9}", edits) else 0,
        )


def fingerprint(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:32]


@dataclass(frozen=True)
class Slot:
    """One person's drafts of one form, as one tab sees them."""

    account: Account
    target: str
    action: str
    tab: Tab = Tab()  # noqa: RUF009
    since: datetime | None = None  # A draft saved before this does not open unasked.

    def _rows(self) -> QuerySet[Draft]:
        rows = Draft.objects.filter(account=self.account, target=self.target, action=self.action)
        return rows.order_by("behind", "-saved_at", "-id")

    def all(self) -> list[Draft]:
        return list(self._rows())

    def load(self) -> Draft | None:
        return (self._rows().filter(saved_at__gte=self.since) if self.since else self._rows()).first()

    def own(self) -> Draft | None:
        """The draft that this tab saved, or else the one that it began from if no other tab has changed that."""
        drafts = self.all()
        saved_here = (draft for draft in drafts if draft.tab == self.tab.id)
        begun_from = (draft for draft in drafts if fingerprint(draft.data) == self.tab.base)
        return next(saved_here, None) or next(begun_from, None)

    def save(self, data: dict[str, Any], now: datetime) -> Draft:
        """It never replaces text that this tab has not shown: that stays, and this is kept behind it."""
        with transaction.atomic():
            # A first draft has no row to lock.
            list(Account.objects.select_for_update(no_key=True).filter(pk=self.account.pk).values("pk"))
            draft = self.own() or next((same for same in self.all() if same.data == data), None)
            if draft is None:
                draft = Draft(account=self.account, target=self.target, action=self.action, behind=True)
            elif draft.tab == self.tab.id and draft.edits > self.tab.edits:
                return draft
            draft.behind = draft.behind and self.load() not in (None, draft)
            draft.data, draft.saved_at, draft.tab, draft.edits = data, now, self.tab.id, self.tab.edits
            draft.save()
        return draft

    def discard(self) -> None:
        if draft := self.own():
            draft.delete()


class Unsent(NamedTuple):
    title: str
    about: str  # Its case, or nothing if it would open one.
    url: str
    saved_at: datetime  # In the venue's zone.


def unsent(reader: Reader, now: datetime) -> list[Unsent]:
    """The reader's drafts, newest first, that are of forms which they could send now."""
    drafts = Draft.objects.filter(account=reader.account).exclude(data={}).defer("data").order_by("saved_at")
    newest = {(draft.target, draft.action): draft.saved_at for draft in drafts}
    matters = _matters(reader, {target for target, _ in newest} - reader.roles.keys())
    found = []
    for (target, name), saved_at in newest.items():
        if target in reader.roles:
            book = rulebooks().get(target)
            found += [
                Unsent(action.title, "", reverse("open_case", args=[target, name]), saved_at.astimezone(book.tz))
                for action in openers(book, name)[:1]
                if reader.roles[target] & action.allowed(None) and not (action.urgent and saved_at < now - URGENT_LASTS)
            ]
        elif (matter := matters.get(target)) and (action := _possible(reader, name, matter)):
            about = f"Case {matter.file.case}: {matter.root.heading}"
            found.append(
                Unsent(action.title, about, reverse("action", args=[target, name]), matter.file.case.local(saved_at))
            )
    return sorted(found, key=lambda draft: draft.saved_at, reverse=True)


def _ids(targets: set[str]) -> Iterator[UUID]:
    for target in targets:
        try:
            yield UUID(target)
        except ValueError:  # A venue at which they no longer have a role.
            continue


def _matters(reader: Reader, targets: set[str]) -> dict[str, Matter]:
    seen = dict(visible(reader, Matter).filter(id__in=_ids(targets)).values_list("id", "case")) if targets else {}
    cases = Case.objects.filter(id__in=seen.values(), venue__in=reader.roles).select_related("venue")
    return {str(m.id): m for file in CaseFile.many(cases) for m in file.matters if m.id in seen}


def _possible(reader: Reader, name: str, matter: Matter) -> Action | None:
    action = action_for(name, matter.root)
    if action is None or not reader.sees(matter.file, matter.party_id, matter.root.audience):
        return None
    allowed = reader.roles_in(matter.file, matter.party_id) & action.allowed(matter)
    return action if allowed and not action.obstacle(matter) else None


def owner_token(account: Account, path: str) -> str:
    """It lets one form be saved as a draft after its session has ended. It can read and file nothing."""
    return signing.dumps(account.pk, salt=f"draft:{path}")


def owner_of(token: str, path: str) -> Account | None:
    try:
        account = signing.loads(token, salt=f"draft:{path}", max_age=RESCUE_WITHIN)
    except signing.BadSignature:
        return None
    return Account.objects.filter(pk=account, is_active=True).first()


def packed(data: dict[str, Any], path: str) -> str:
    """The input as it was checked, so that what is confirmed is what was shown, whatever another tab has saved."""
    return signing.Signer(salt=f"checked:{path}").sign(json.dumps(data))


def unpacked(text: str, path: str) -> dict[str, Any] | None:
    try:
        data: dict[str, Any] = json.loads(signing.Signer(salt=f"checked:{path}").unsign(text))
    except signing.BadSignature:
        return None
    return data
