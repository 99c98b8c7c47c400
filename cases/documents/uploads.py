import logging
import tempfile
from datetime import datetime

from django.core.files.uploadedfile import UploadedFile

from cases.documents import soundness, storage
from cases.documents.confinement import run_apart
from cases.documents.models import ADVICE as ADVICE
from cases.documents.models import Upload
from cases.people.models import Account
from cases.refusals import Invalid

logger = logging.getLogger(__name__)
LARGEST = 200 * 1024 * 1024


def receive(file: UploadedFile, account: Account, now: datetime) -> Upload:
    """A PDF that no one can open is kept all the same, with a warning: refusing it could make a filing late."""
    if problem := _problem_with(file):
        raise Invalid(f"“{_name_of(file)}” {problem}", field="attachments")
    return keep(file, account, now, fault=_fault_of(file) if _passes_for_pdf(file) else "")


def keep(file: UploadedFile, account: Account, now: datetime, *, fault: str = "") -> Upload:
    """With no checks, so only for a file that has passed them or that was made here."""
    digest, size = storage.put(file.chunks())
    name = _name_of(file)
    return Upload.objects.create(account=account, filename=name, digest=digest, size=size, uploaded_at=now, fault=fault)


def _name_of(file: UploadedFile) -> str:
    return "".join(letter for letter in file.name or "" if letter.isprintable())[-200:] or "document"


def _problem_with(file: UploadedFile) -> str | None:
    if not file.size:
        return "is empty. Check the file, then attach it again."
    if file.size > LARGEST:
        return "is over the limit of 200 MB. Split it, then attach the parts."
    return None


def _passes_for_pdf(file: UploadedFile) -> bool:
    file.seek(0)
    return file.read(1024).lstrip().startswith(b"%PDF-") or _name_of(file).lower().endswith(".pdf")


def _fault_of(file: UploadedFile) -> str:
    """A check that cannot be finished finds no fault: the limits of this server say nothing about the file."""
    try:
        with tempfile.NamedTemporaryFile() as copy:
            copy.writelines(file.chunks())
            copy.flush()
            checked = run_apart(soundness.__name__, copy.name)
    except OSError:
        logger.exception("A PDF was accepted unchecked.")
        return ""
    if checked.returncode:
        logger.warning("A PDF was accepted partly checked: the check ended with status %s.", checked.returncode)
    return checked.stdout.decode().strip()
