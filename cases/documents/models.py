from uuid import uuid4

from django.db import models

from cases.log.events import Attached
from cases.matters.models import CaseRow, Matter
from cases.people.models import Account


class Withheld(models.TextChoices):
    """The four classes that a respondent may not examine (VI §5(b)4)."""

    PRIVILEGED = "privileged", "Privileged, or attorney work product"
    NOT_OFFERED = "not_offered", "Prepared by staff, and not to be offered in evidence"
    TECHNIQUE = "technique", "Would reveal a technique or guideline"
    SOURCE = "source", "Would reveal a confidential source"


class Document(CaseRow):
    matter = models.ForeignKey(Matter, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)
    audience = models.CharField(max_length=20)
    title = models.TextField()
    filename = models.TextField()
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    withheld = models.CharField(max_length=20, choices=Withheld.choices, blank=True)
    filed_at = models.DateTimeField()
    sealed_from = models.CharField(max_length=20, default="")  # While it is sealed, the audience that it would have.
    replaces = models.UUIDField(null=True)

    def __str__(self) -> str:
        return self.title

    @property
    def usual_audience(self) -> str:
        return self.sealed_from or self.audience

    def show_to(self, audience: str) -> None:
        """Neither service nor any other step breaks a seal."""
        if self.sealed_from:
            self.sealed_from = audience
        else:
            self.audience = audience


# What is added to the title of a PDF that no reader can open, and what its sender is told.
UNOPENABLE = {"locked": " (cannot be opened without a password)", "damaged": " (cannot be opened)"}
ADVICE = {
    "locked": "needs a password to open. Save a copy without the password, or print it to a new PDF, and send that.",
    "damaged": "is damaged, or is not a PDF, so no one can open it. Save or scan it again, and send the new file.",
}


class Upload(models.Model):
    """A file that someone has sent and not yet filed. Only they can attach it."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    filename = models.CharField(max_length=200)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    uploaded_at = models.DateTimeField()
    fault = models.CharField(max_length=10, default="")  # Why no reader can open it: a key of `UNOPENABLE`.

    def __str__(self) -> str:
        return self.filename

    @property
    def warning(self) -> str:
        return self.fault and f"“{self.filename}” {ADVICE[self.fault]} A filing with this copy still keeps its time."


def attach(upload: Upload) -> Attached:
    """The title tells everyone who meets it, in the docket, the API or the record, if it cannot be opened."""
    title = upload.filename + UNOPENABLE.get(upload.fault, "")
    return Attached(id=uuid4(), title=title, filename=upload.filename, digest=upload.digest, size=upload.size)


def why_unopenable(attached: Attached) -> str:
    return next((ADVICE[fault] for fault, mark in UNOPENABLE.items() if attached.title == attached.filename + mark), "")


class Scrap(models.Model):
    """A stored file that is to go, unless something still names it then."""

    digest = models.CharField(max_length=64)
    after = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest
