"""Filing documents, and keeping and disclosing the investigation file."""

from uuid import UUID, uuid4

from cases.access.roles import ENFORCEMENT, FILERS, Audience
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.documents.events import AddedToFile, DocumentClassified, DocumentFiled, FileDisclosed
from cases.documents.models import Document, Withheld, attach
from cases.matters.models import Matter, Topic
from cases.requests.events import RequestMade
from cases.requests.models import FileRequest
from cases.requests.rulings import grant

CITE = "file"
CLASSES = dict(Withheld.choices)


class FilingInput(fields.Input):
    subject = fields.text("What it is")
    attachments = fields.uploads("Documents")


@action(
    "File a document",
    on=Matter,
    topic=Topic.FILINGS,
    by=FILERS,
    input=FilingInput,
    filing=True,
    confirm="It joins the record, where staff and those who decide the case can read it. It meets no deadline.",
    group=Group.DOCUMENTS,
)
def file_document(act: Act, matter: Matter, form: Form) -> None:
    """For a paper that has no action of its own. Do not send a settlement offer this way: it would join the record."""
    act.record(DocumentFiled(matter=matter.id, what=form["subject"]))


class FileInput(fields.Input):
    attachments = fields.uploads("Documents")
    choice = fields.choice("Withhold from the respondent", CLASSES, optional=True, none="Do not withhold")


@action(
    "Add to the investigation file",
    on=Matter,
    topic=Topic.FILE,
    by=ENFORCEMENT,
    input=FileInput,
    cite=CITE,
    group=Group.DOCUMENTS,
)
def add_to_file(act: Act, matter: Matter, form: Form) -> None:
    """Those who decide the case never see this file. The respondent may examine it, less what is withheld."""
    documents = [attach(upload).model_copy(update={"withheld": form["choice"]}) for upload in form["attachments"]]
    act.attachments = list
    act.record(AddedToFile(matter=matter.id, documents=tuple(documents)))


def _in_file(matter: Matter, *audiences: Audience) -> list[Document]:
    return [d for d in matter.file.documents if d.party_id == matter.party_id and d.audience in audiences]


def _file_options(act: Act, matter: Matter) -> fields.Options:
    return [(str(d.id), d.title) for d in _in_file(matter, Audience.FILE, Audience.DISCLOSED)]


class ClassInput(fields.Input):
    subject = fields.Option("Document", _file_options)
    choice = fields.choice("Withhold from the respondent", CLASSES, optional=True, none="Do not withhold")


@action(
    "Change what is withheld",
    on=Matter,
    topic=Topic.FILE,
    by=ENFORCEMENT,
    input=ClassInput,
    cite=CITE,
    unless=lambda matter: None if _in_file(matter, Audience.FILE, Audience.DISCLOSED) else "The file is empty.",
    group=Group.DOCUMENTS,
    strikable=False,
)
def classify_document(act: Act, matter: Matter, form: Form) -> None:
    document = next(d for d in act.file.documents if d.id == UUID(form["subject"]))
    withheld = Withheld(form["choice"]) if form["choice"] else None
    if withheld and any(d.digest == document.digest for d in _in_file(matter, Audience.DISCLOSED)):
        act.warn("The respondent has been able to read this document. It is withdrawn from now on.")
    act.record(DocumentClassified(matter=matter.id, what=document.title, document=document.id, withheld=withheld))


@action(
    "Ask to examine the exchange's file",
    on=Matter,
    topic=Topic.DISCLOSURE,
    by=FILERS,
    cite=CITE,
    unless=lambda matter: _file_shut(matter) or ("You have asked already." if matter.live(FileRequest) else None),
    filing=True,
    group=Group.DOCUMENTS,
)
def request_file(act: Act, matter: Matter, form: Form) -> None:
    """A respondent may examine the exchange's evidence, less the four classes of document that it may withhold."""
    asks = "To examine the exchange's file"
    act.record(
        RequestMade(
            matter=uuid4(), parent=matter.id, kind=FileRequest.KIND, asks=asks, reasons="", readers=Audience.PARTIES
        )
    )


def _file_shut(matter: Matter) -> str | None:
    return None if matter.audience == Audience.RECORD else "The party has not been served yet."


def _undisclosed(matter: Matter) -> list[UUID]:
    # The same bytes, withheld once, are withheld wherever they were added.
    withheld = {document.digest for document in matter.file.documents if document.withheld}
    return [document.id for document in _in_file(matter, Audience.FILE) if document.digest not in withheld]


def _nothing_to_disclose(act: Act, matter: Matter) -> str | None:
    if act.imported or matter.live(FileRequest) or _undisclosed(matter):
        return None
    return "The file holds nothing new to disclose. Add documents to it first."


@action(
    "Open the file to the respondent",
    on=Matter,
    topic=Topic.DISCLOSURE,
    by=ENFORCEMENT,
    cite=CITE,
    unless=_file_shut,
    not_now=_nothing_to_disclose,
    confirm="The respondent and its counsel can read every document listed below from now on.",
    group=Group.DOCUMENTS,
)
def disclose_file(act: Act, matter: Matter, form: Form) -> None:
    """Discloses each document in the investigation file that is in none of the four withheld classes."""
    open_now = _undisclosed(matter)
    act.check_unnamed(matter, [(d.title, d.filename) for d in act.file.documents if d.id in open_now])
    requests = matter.live(FileRequest)
    act.record(FileDisclosed(matter=matter.id, disclosed=tuple(open_now)))
    for request in requests:
        grant(act, request)
