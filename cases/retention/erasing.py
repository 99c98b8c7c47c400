"""Erases what a destroyed case said. It runs in the transaction that records the destruction."""

from datetime import datetime

from django.db import connection

from cases.actions.models import Draft
from cases.deadlines.models import Deadline
from cases.documents.models import Document, Upload
from cases.documents.shredding import shred_soon
from cases.log.models import StoredEvent
from cases.matters.file import CaseFile
from cases.matters.models import Matter, Seat
from cases.notifications.models import Mail
from cases.search.models import Passage
from cases.webhooks.models import Delivery


def erase(file: CaseFile, now: datetime) -> None:
    case = file.case
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA secure_delete = ON")
    events = StoredEvent.objects.filter(case_id=case.id, sequence__lt=case.length)
    for named, filed_at in events.exclude(document_digests="").values_list("document_digests", "recorded_at"):
        # The same bytes, uploaded since, belong to some other filing.
        Upload.objects.filter(digest__in=named.split(), uploaded_at__lte=filed_at).delete()
        shred_soon(named.split(), now)
    matters = [matter.id for matter in file.matters]
    Draft.objects.filter(target__in=map(str, matters)).delete()
    for model in (Matter, Seat, Deadline, Document, Mail, Delivery, Passage):
        model.objects.filter(case_id=case.id).delete()
    # With its salt gone, a payload cannot be guessed from its digest.
    events.update(payload="", salt="")
