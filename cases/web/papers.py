"""Documents and receipts."""

from datetime import time, timedelta
from io import BytesIO
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core import signing
from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.text import slugify

from cases.access.readers import visible
from cases.access.roles import Audience
from cases.documents import downloads, letters
from cases.documents.models import Document, why_unopenable
from cases.legible import Verbatim
from cases.log.chain import event_of
from cases.log.docket import receipt_row
from cases.log.receipts import receipt_for
from cases.matters.models import Matter
from cases.refusals import Unseen
from cases.web.requests import Visit, signed_in
from rulebooks.wording import long_date, long_time


@signed_in
def document(request: Visit, document: UUID) -> FileResponse:
    return downloads.download(request.reader, document, request.arrived_at)


@signed_in
def preview(request: Visit, token: str) -> FileResponse:
    """A paper that this user is about to file or issue. The link ends with their access to its matter or venue."""
    reader = request.reader
    try:
        digest, filename, *about = signing.loads(token, salt=f"preview:{reader.account.pk}", max_age=timedelta(hours=2))
    except signing.BadSignature:
        raise Unseen from None
    if about:
        matter, venue = about
        if venue not in reader.roles or (matter and not visible(reader, Matter).filter(id=matter).exists()):
            raise Unseen
    return downloads.send(digest, filename)


def _receipt(request: Visit, digest: str) -> dict[str, Any]:
    row = receipt_row(request.reader, digest)
    root = Matter.objects.select_related("case__venue", "party").get(case=row.case_id, party=row.party_id, parent=None)
    event, received, entered = event_of(row), root.case.local(row.occurred_at), root.case.local(row.recorded_at)
    remarks = [("Entered on", long_time(entered))] * (received != entered)
    remarks += [("Late", "It came after its last day. It is kept, and marked late.")] * event.late
    sealed = set(Document.objects.filter(case=row.case_id, audience=Audience.SEALED).values_list("id", flat=True))
    remarks += [
        ("Send again", f"“{attached.filename}” {advice} This filing keeps its time.")
        for attached in event.documents
        if attached.id not in sealed and (advice := why_unopenable(attached))
    ]
    return {
        "documents": [
            {"title": "A sealed document" if attached.id in sealed else attached.title, "digest": attached.digest}
            for attached in event.documents
        ],
        "matter": root,
        "row": row,
        "event": event,
        "receipt": receipt_for(row, root.case),
        "received": long_time(received) if received == entered or received.time() != time.min else long_date(received),
        "remarks": remarks,
    }


@signed_in
def receipt(request: Visit, digest: str) -> HttpResponse:
    return render(request, "action/receipt.html", _receipt(request, digest))


@signed_in
def receipt_pdf(request: Visit, digest: str) -> FileResponse:
    found = _receipt(request, digest)
    root, event, proof = found["matter"], found["event"], found["receipt"]
    data = {
        "title": "Receipt",
        "case": root.case.reference,
        "party": root.party.name,
        "what": event.title(),
        "received": found["received"],
        "filed_by": found["row"].actor,
        "remarks": found["remarks"],
        "documents": found["documents"],
        "signed_text": Verbatim(proof.signed_text),
        "signature": proof.signature,
        "public_key": proof.public_key,
        "token": proof.token,
        "check_at": f"{settings.SITE_URL}{reverse('check_receipt')}",
    }
    pdf = letters.render("receipt", root.case.venue, found["row"].recorded_at, data)
    return FileResponse(
        BytesIO(pdf), as_attachment=True, filename=f"{slugify(root.case.reference)}-receipt-{digest[:8]}.pdf"
    )
