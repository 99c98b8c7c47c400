"""What an investigation has gathered, which becomes the file of the charges that it leads to (VI §5(b)4)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime

from cases.access.roles import Audience
from cases.actions.act import Act
from cases.documents.copying import copy_to_file
from cases.documents.events import FileCarriedOver
from cases.documents.letters import letter
from cases.documents.models import Document
from cases.log.events import Attached, Event, Source, readable
from cases.matters.linking import beside
from cases.matters.models import Matter
from disciplinary.charges.models import Charges
from disciplinary.entries import entered
from disciplinary.information.events import InformationReceived
from disciplinary.information.models import InformationRequest
from disciplinary.investigations.events import StatementFiled
from disciplinary.investigations.models import Investigation

TYPED: dict[type[Event], str] = {
    InformationReceived: "Response to a request",
    StatementFiled: "Statement to the committee",
}


def _linked(matters: Iterable[Matter], kind: type[Matter]) -> list[Matter]:
    links = [link for matter in matters for link in matter.facts.links]
    found = Matter.objects.filter(id__in=links, kind=kind.KIND)
    return list(found.select_related("case", "party").order_by("opened_at"))


def _subjects(root: Matter) -> list[Matter]:
    return list(Matter.objects.filter(case=root.case_id, parent=None))


def investigations_behind(matter: Matter) -> list[Matter]:
    return _linked([matter], Investigation)


def charges_from(subjects: Iterable[Matter]) -> list[Matter]:
    return _linked(subjects, Charges)


def _as_document(act: Act, matter: Matter, event: Event, at: datetime) -> tuple[Attached, ...]:
    """What was typed into a form is no document until it is set as one."""
    if not (typed := list(event.details())):
        return ()
    asked = [("What was required", matter.facts.what)] if isinstance(matter, InformationRequest) else []
    parts = [("Given in case", matter.case.reference), ("Received", readable(act.venue.day_of(at))), *asked, *typed]
    title = f"{TYPED[type(event)]}, from {matter.party}"
    maker = replace(act, source=Source.SYSTEM, reader=None)
    return letter(maker, matter, "notice", title, parts=parts, closing="Set out from the docket, as it was entered.")


def _typed_in(act: Act, matter: Matter) -> Iterator[Attached]:
    for row, event in entered(matter.case_id, *TYPED):
        if row.party_id == matter.party_id:
            yield from _as_document(act, matter, event, row.occurred_at)


def _add(act: Act, charges: Matter, documents: Iterable[Document], typed: Iterable[Attached]) -> None:
    copy_to_file(act, charges, documents)
    if made := tuple(typed):
        act.record(FileCarriedOver(matter=charges.id, documents=made))


def carry_file(act: Act, root: Investigation, charges: Matter) -> None:
    """The subjects share one file and its requests. What a subject filed itself goes only with its own charges."""
    requests = _linked(root.file.roots, InformationRequest)
    own = (
        d
        for d in root.file.documents
        if d.audience == Audience.FILE or (d.audience == Audience.RECORD and d.party_id == root.party_id)
    )
    given = Document.objects.filter(case__in=[request.case_id for request in requests], audience=Audience.RECORD)
    gathered = [*own, *given.order_by("filed_at")]
    # Of several copies, one that is withheld stands for them all.
    documents = {d.digest: d for d in sorted(gathered, key=lambda d: bool(d.withheld))}.values()
    _add(act, charges, documents, (made for matter in (root, *requests) for made in _typed_in(act, matter)))


def carry_response(act: Act, request: InformationRequest, response: Event) -> None:
    """A response that comes after charges were authorised joins their file too."""
    subjects = [subject for root in investigations_behind(request) for subject in _subjects(root)]
    for found in charges_from(subjects):
        if not found.closed:
            with beside(act, found.case_id) as there:
                keeper = replace(there, source=there.source if there.imported else Source.SYSTEM, reader=None)
                held = {document.digest for document in there.file.documents}
                documents = [d for d in act.file.documents if d.audience == Audience.RECORD and d.digest not in held]
                typed = _as_document(keeper, request, response, act.at)
                _add(keeper, there.file.matter(found.id, Charges), documents, typed)
