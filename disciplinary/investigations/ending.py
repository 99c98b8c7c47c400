"""What follows when the subject of an investigation is cleared."""

from cases.actions.act import Act
from cases.matters.models import Matter
from disciplinary.clearing import tell_cleared
from disciplinary.information.ending import end_requests
from disciplinary.investigations.file import charges_from
from disciplinary.investigations.models import Investigation


def end_inquiries(act: Act, root: Investigation, ended: Matter | None = None) -> None:
    """`ended` is the charges against this subject, if it is they that have come to nothing."""
    subjects = root.file.roots
    charged = [charges for charges in charges_from(subjects) if charges != ended]
    end_requests(act, root, pursued=not all(matter.closed for matter in (*subjects, *charged)))


def clear_subject(act: Act, root: Investigation) -> None:
    tell_cleared(act, root, "Notice that the investigation has ended", "investigation_ended")
    end_inquiries(act, root)
