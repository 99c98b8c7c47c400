import logging
import tempfile
from datetime import datetime

from django.core.files.uploadedfile import UploadedFile

from cases.documents import soundness, storage
from cases.documents.confinement import run_apart
from cases.documents.models import Upload
from cases.people.models import Account
from cases.refusals import Invalid

logger = logging.getLogger(__name__)
LARGEST = 200 * 1024 * 1024
ADVICE = {
    "locked": "needs a password to open. Save a copy without the password, or print it to a new PDF, and attach that.",
    "restricted": (
        "is password-protected against copying or changes, though it opens without one. "
        "Remove its security settings, or print it to a new PDF, and attach that."
    ),
    "damaged": (
        "is damaged, or is not a PDF. Save or scan it again from the original, or print it to a new PDF, "
        "and attach that."
    ),
}


def receive(file: UploadedFile, account: Account, now: datetime) -> Upload:
    if problem := _problem_with(file):
        raise Invalid(f"“{_name_of(file)}” {problem}", field="attachments")
    return keep(file, account, now)


def keep(file: UploadedFile, account: Account, now: datetime) -> Upload:
    """With no checks, so only for a file that has passed them or that was made here."""
    digest, size = storage.put(file.chunks())
    return Upload.objects.create(account=account, filename=_name_of(file), digest=digest, size=size, uploaded_at=now)


def _name_of(file: UploadedFile) -> str:
    return "".join(letter for letter in file.name or "" if letter.isprintable())[-200:] or "document"


def _problem_with(file: UploadedFile) -> str | None:
    if not file.size:
        return "is empty. Check the file, then attach it again."
    if file.size > LARGEST:
        return "is over the limit of 200 MB. Split it, then attach the parts."
    file.seek(0)
    if file.read(1024).lstrip().startswith(b"%PDF-") or _name_of(file).lower().endswith(".pdf"):
        return ADVICE.get(_fault_of(file))
    return None


def _fault_of(file: UploadedFile) -> str:
    """A check that cannot be finished finds no fault: the limits of this server must not make a filing late."""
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
