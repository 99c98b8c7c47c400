"""Sealing a filed document, or putting a redacted copy in its place."""

from typing import Any

from cases.access.readers import visible
from cases.access.roles import READERS, SECRETARY, Audience
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.documents.models import Document, attach
from cases.log.events import Attached
from cases.matters.models import Matter
from cases.records.events import DocumentRedacted, DocumentSealed, DocumentUnsealed
from cases.refusals import Refusal
from rulebooks.wording import listed, long_date

SHARED: dict[str, Any] = {"on": Matter, "by": SECRETARY, "group": Group.DOCUMENTS, "dated": False, "strikable": False}
WORDING_STAYS = "The wording of the docket's entries stays as it is, and so does any copy already downloaded."


def _filed(matter: Matter, *, sealed: bool | None = None) -> list[Document]:
    """The investigation file is not the Secretary's to read, and has its own way to withhold."""
    own = (d for d in matter.file.documents if d.party_id == matter.party_id and READERS[d.audience] & SECRETARY)
    return [document for document in own if sealed in (None, bool(document.sealed_from))]


def _document_field(*, sealed: bool | None = None) -> fields.Option:
    def offer(act: Act, matter: Matter) -> fields.Options:
        return [
            (str(d.id), f"{long_date(act.venue.day_of(d.filed_at))}: {d.title}") for d in _filed(matter, sealed=sealed)
        ]

    return fields.Option("Document", offer)


def _chosen(matter: Matter, form: Form) -> Document:
    return next(document for document in _filed(matter) if str(document.id) == form["subject"])


def _record(act: Act, event: type[DocumentSealed], document: Document, form: Form, *copies: Attached) -> None:
    # An offer can leave the panel's sight, but an event's audience is fixed for good.
    usual = Audience(document.usual_audience)
    act.record(
        event(
            matter=document.matter_id,
            document=document.id,
            filed_on=act.venue.day_of(document.filed_at),
            reason=form["reason"],
            readers=Audience.OFFER if usual is Audience.OFFER_TO_PANEL else usual,
            documents=copies,
        )
    )


def _warn_of_twins(act: Act, document: Document) -> None:
    rows = visible(act.reader, Document) if act.reader else Document.objects.none()
    twins = rows.filter(venue=act.venue, digest=document.digest, sealed_from="").exclude(id=document.id)
    if places := sorted({f"case {twin.case} ({twin.party})" for twin in twins.select_related("case", "party")}):
        act.warn(f"Another copy of this file stays open in {listed(places)}. Seal that too, if it should be.")


class SealInput(fields.Input):
    subject = _document_field(sealed=False)
    reason = fields.text("Why", long=True, help="Everyone who would otherwise read the document can read this.")


@action(
    "Seal a document",
    input=SealInput,
    unless=lambda matter: None if _filed(matter, sealed=False) else "There is no document to seal.",
    confirm=f"Only the Secretary and auditors can read it from now on. {WORDING_STAYS}",
    **SHARED,
)
def seal_document(act: Act, matter: Matter, form: Form) -> None:
    """A sealed document leaves every page, search and record, except for the Secretary and auditors."""
    document = _chosen(matter, form)
    _warn_of_twins(act, document)
    _record(act, DocumentSealed, document, form)


class UnsealInput(SealInput):
    subject = _document_field(sealed=True)


@action(
    "Unseal a document",
    input=UnsealInput,
    unless=lambda matter: None if _filed(matter, sealed=True) else "No document is sealed.",
    confirm="Everyone who would have read it but for the seal can read it from now on.",
    **SHARED,
)
def unseal_document(act: Act, matter: Matter, form: Form) -> None:
    """Any redacted copy stays beside it."""
    _record(act, DocumentUnsealed, _chosen(matter, form), form)


class RedactInput(SealInput):
    subject = _document_field()
    attachments = fields.uploads("The redacted copy", help="Remove the words themselves: a black box can be lifted.")


@action(
    "Replace a document with a redacted copy",
    input=RedactInput,
    unless=lambda matter: None if _filed(matter) else "There is no document to replace.",
    confirm=f"The original is sealed, and its readers get the copy instead. {WORDING_STAYS}",
    **SHARED,
)
def redact_document(act: Act, matter: Matter, form: Form) -> None:
    """The original is kept, sealed, for the Secretary and auditors."""
    original = _chosen(matter, form)
    if len(form["attachments"]) != 1:
        raise Refusal("Attach one file: the redacted copy.", field="attachments")
    copy = attach(form["attachments"][0])
    if any(copy.digest == document.digest for document in (original, *_filed(matter, sealed=True))):
        raise Refusal("That file is the original, or is sealed. Attach the redacted copy.", field="attachments")
    standing = {
        "title": f"{copy.title} (redacted)",
        "audience": Audience(original.usual_audience),
        "replaces": original.replaces or original.id,
    }
    act.attachments = list
    _warn_of_twins(act, original)
    if any(document.replaces == original.id for document in _filed(matter, sealed=False)):
        act.warn("An earlier redacted copy stays open. Seal that too, if it shows too much.")
    _record(act, DocumentRedacted, original, form, copy.model_copy(update=standing))
