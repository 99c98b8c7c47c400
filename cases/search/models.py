from django.db import models


class Passage(models.Model):
    """Text that can be found. It has no audience: a search joins it to what it came from, as that stands now."""

    class Kind(models.TextChoices):
        MATTER = "matter"  # A heading.
        DOCUMENT = "document"
        ENTRY = "entry"  # Those events of a docket entry that have one party and one audience.

    kind = models.CharField(max_length=10, choices=Kind.choices)
    case_id = models.UUIDField()
    matter = models.UUIDField()  # The party's.
    subject = models.UUIDField()  # The document, or else the matter.
    sequence = models.PositiveIntegerField()  # Of its first event.
    entry = models.PositiveIntegerField(default=0)
    at = models.DateTimeField()
    day = models.IntegerField(db_index=True)
    digest = models.CharField(max_length=64, default="")
    unread = models.BooleanField(default=False)  # Its file's words are still to be added.
    text = models.TextField()
    words = models.TextField()  # See `cases.search.tokens`.

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("case_id", "kind", "sequence", "subject"), name="one_passage_a_subject"),
        )
        indexes = (models.Index(fields=("-at",), condition=models.Q(unread=True), name="passages_unread"),)

    def __str__(self) -> str:
        return self.text[:50]


class Excerpt(models.Model):
    """A part of a file's text. It settles phrases, and gives snippets."""

    digest = models.CharField(max_length=64)
    part = models.PositiveIntegerField()
    text = models.TextField()
    words = models.TextField()  # Folded, with a space before and after each.

    class Meta:
        constraints = (models.UniqueConstraint(fields=("digest", "part"), name="one_excerpt_a_part"),)

    def __str__(self) -> str:
        return self.text[:50]


class Unindexed(models.Model):
    """A case that the index is behind on. A trigger adds the row with each action's events."""

    case_id = models.UUIDField(db_index=True)

    def __str__(self) -> str:
        return str(self.case_id)
