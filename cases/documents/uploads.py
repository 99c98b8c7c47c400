from datetime import datetime

from django.core.files.uploadedfile import UploadedFile

from cases.documents import storage
from cases.documents.models import Upload
from cases.people.models import Account
from cases.refusals import Invalid

LARGEST = 200 * 1024 * 1024


def receive(file: UploadedFile, account: Account, now: datetime) -> Upload:
    name = "".join(letter for letter in file.name or "" if letter.isprintable())[-200:] or "document"
    if not file.size:
        raise Invalid(f"“{name}” is empty. Check the file, then attach it again.", field="attachments")
    if file.size > LARGEST:
        raise Invalid(f"“{name}” is over the limit of 200 MB. Split it, then attach the parts.", field="attachments")
    digest, size = storage.put(file.chunks())
    return Upload.objects.create(account=account, filename=name, digest=digest, size=size, uploaded_at=now)
