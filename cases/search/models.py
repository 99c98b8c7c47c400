from django.db import models


class Passage(models.Model):
    """Text that can be found. It has no audience: a search joins it to what it came from, as that stands now.

    It is one of four things: a matter's heading, an event, a document's title, or a part of a file's contents.
    """

    matter = models.UUIDField(null=True, unique=True)
    event = models.BigIntegerField(null=True, unique=True)
    document = models.UUIDField(null=True, unique=True)
    digest = models.CharField(max_length=64, default="")
    part = models.PositiveIntegerField(null=True)
    text = models.TextField()
    words = models.TextField()  # Folded, with a space before and after each.

    class Meta:
        constraints = (models.UniqueConstraint(fields=("digest", "part"), name="one_passage_a_part"),)

    def __str__(self) -> str:
        return self.text[:50]
