from uuid import UUID

from cases.access.roles import OUTSIDERS, Audience
from cases.documents.models import Withheld
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile


class DocumentFiled(Event):
    says = "Filed: {what}"

    what: str


class AddedToFile(Event):
    says = "Added to the investigation file"
    seen_by, tells = Audience.FILE, frozenset()


class FileCarriedOver(AddedToFile):
    says = "Documents from the linked case joined the investigation file"
    routine = True


class DocumentClassified(Event):
    says = "Document classified: {what}"
    shows = {"withheld": "Withheld as"}
    seen_by, tells = Audience.FILE, frozenset()

    what: str
    document: UUID
    withheld: Withheld | None

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        named = {document.id: document for document in file.documents}[self.document]
        named.withheld = self.withheld.value if self.withheld else ""
        if self.withheld:
            # A second copy of the same bytes would give away as much.
            for copy in file.documents:
                if (copy.digest, copy.party_id, copy.audience) == (named.digest, named.party_id, Audience.DISCLOSED):
                    copy.audience = Audience.FILE


class FileDisclosed(Event):
    says = "The exchange's file was opened for examination"
    seen_by, tells = Audience.DISCLOSED, OUTSIDERS

    disclosed: tuple[UUID, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.show(self.disclosed, Audience.DISCLOSED)

    def cited_documents(self) -> tuple[UUID, ...]:
        return (*self.disclosed, *super().cited_documents())


class DocumentOpened(Event):
    """It links to its document and does not name it, as the document may be sealed later."""

    says = "Opened in the portal"
    routine, bears = True, False

    what: str
    document: UUID
    readers: Audience

    def audience(self, matter: object) -> Audience:
        return self.readers

    def cited_documents(self) -> tuple[UUID, ...]:
        return (self.document,)
