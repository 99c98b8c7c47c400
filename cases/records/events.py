"""None of these names its document, as a file's name can be the secret. Those who may read it get a link."""

from datetime import date
from uuid import UUID

from cases.access.roles import Audience
from cases.documents.models import Document
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile


class DocumentSealed(Event):
    says = "A document of {filed_on} was sealed"
    shows = {"reason": "Reason"}

    document: UUID
    filed_on: date
    reason: str
    readers: Audience

    def audience(self, matter: object) -> Audience:
        return self.readers

    def cited_documents(self) -> tuple[UUID, ...]:
        return (self.document, *super().cited_documents())

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.change({document.id: document for document in file.documents}[self.document])

    def change(self, document: Document) -> None:
        document.sealed_from, document.audience = document.usual_audience, Audience.SEALED


class DocumentRedacted(DocumentSealed):
    says = "A document of {filed_on} was replaced by a redacted copy"


class DocumentUnsealed(DocumentSealed):
    says = "A document of {filed_on} was unsealed"

    def change(self, document: Document) -> None:
        document.audience, document.sealed_from = document.usual_audience, ""
