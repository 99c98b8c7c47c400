from django.db import models

from cases.people.models import Account
from cases.people.venues import Venue


class What(models.TextChoices):
    DOCUMENT = "document", "Document"
    ENCLOSED = "enclosed", "Document, in a record"
    RECORD_PDF = "record_pdf", "Record, as PDF"
    RECORD_ZIP = "record_zip", "Record, as ZIP"
    LIST_CSV = "list_csv", "List, as CSV"
    LIST_XLSX = "list_xlsx", "List, as XLSX"
    EXPORT = "export", "Full export"
    BACKUP = "backup", "Backup"


class Via(models.TextChoices):
    PAGE = "page", "Page"
    API = "api", "API"
    COMMAND = "command", "Command"


class Read(models.Model):
    """Something that was sent to someone. Triggers refuse to update or delete it.

    It outlives a case that is destroyed, so it holds ids and none of a case's words.
    """

    at = models.DateTimeField()
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    operator = models.CharField(max_length=100, default="")  # For a command: the system's name for its user.
    via = models.CharField(max_length=10, choices=Via.choices)
    what = models.CharField(max_length=20, choices=What.choices)
    case_id = models.UUIDField(null=True, db_index=True)
    matter_id = models.UUIDField(null=True)
    document_id = models.UUIDField(null=True)
    listing = models.CharField(max_length=200, default="")  # A list's heading. Its filters can name a party.
    rows = models.PositiveIntegerField(null=True)

    class Meta:
        indexes = (models.Index(fields=("venue", "-at"), name="newest_reads"),)

    def __str__(self) -> str:
        return f"{self.get_what_display()} at {self.at}"
