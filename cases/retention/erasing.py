"""Erases what a destroyed case said. It runs in the transaction that records the destruction."""

import json
import re
from datetime import datetime

from django.db import connection

from cases.actions.models import Draft
from cases.deadlines.models import Deadline
from cases.documents.models import Document, Upload
from cases.documents.shredding import overwrite_deleted_rows, shred_soon
from cases.idempotency.models import InputDigest
from cases.log.models import StoredEvent
from cases.matters.file import CaseFile
from cases.matters.models import Matter, Seat
from cases.notifications.models import Mail
from cases.search.engines import purge
from cases.search.models import Passage
from cases.webhooks.models import Delivery

ID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")  # A draft names its files by their uploads' ids.


def erase(file: CaseFile, now: datetime) -> None:
    case = file.case
    overwrite_deleted_rows()
    events = StoredEvent.objects.filter(case_id=case.id, sequence__lt=case.length)
    for named, filed_at in events.exclude(document_digests="").values_list("document_digests", "recorded_at"):
        # The same bytes, uploaded since, belong to some other filing.
        Upload.objects.filter(digest__in=named.split(), uploaded_at__lte=filed_at).delete()
        shred_soon(named.split(), now)
    matters = [matter.id for matter in file.matters]
    drafts = Draft.objects.filter(target__in=map(str, matters))
    unfiled = Upload.objects.filter(id__in=ID.findall(json.dumps(list(drafts.values_list("data", flat=True)))))
    shred_soon(unfiled.values_list("digest", flat=True), now)
    unfiled.delete()
    drafts.delete()
    InputDigest.objects.filter(id__in=events.values("request_key")).delete()
    for model in (Matter, Seat, Deadline, Document, Mail, Delivery, Passage):
        model.objects.filter(case_id=case.id).delete()
    # With its salt gone, a payload cannot be guessed from its digest.
    events.update(payload="", salt="")
    if connection.vendor == "sqlite":
        purge()
        shred_soon([case.head], now)  # It names no file, but the job then clears the index and the write-ahead log.
