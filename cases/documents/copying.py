"""Carries an investigation file into the case that it leads to."""

from collections.abc import Iterable
from uuid import uuid4

from cases.actions.act import Act
from cases.documents.events import FileCarriedOver
from cases.documents.models import Document
from cases.log.events import Attached
from cases.matters.models import Matter


def copy_to_file(act: Act, matter: Matter, documents: Iterable[Document], *, withheld: str = "") -> None:
    """Each copy keeps its class, unless `withheld` gives one to them all."""
    copies = tuple(
        Attached(
            id=uuid4(),
            title=d.title,
            filename=d.filename,
            digest=d.digest,
            size=d.size,
            withheld=withheld or d.withheld,
        )
        for d in documents
    )
    if copies:
        act.record(FileCarriedOver(matter=matter.id, documents=copies))
