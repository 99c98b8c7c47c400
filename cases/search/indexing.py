"""Brings the index up to date with the log."""

import fcntl
import json
import logging
import signal
import time
from collections.abc import Iterator
from datetime import datetime

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Exists, OuterRef, QuerySet, TextField, Value
from django.db.models.functions import Concat

from cases.access.readers import Reader, visible
from cases.documents import storage
from cases.documents.confinement import run_apart
from cases.matters.models import Matter
from cases.search import extraction, passages
from cases.search.engines import STATEMENTS
from cases.search.models import Excerpt, Passage, Unindexed
from cases.search.tokens import file_words
from cases.search.words import LONGEST_QUERY, indexed, tidy

logger = logging.getLogger(__name__)
CASES, DOCUMENTS, FILES = 100, 2000, 50  # At a time.
SECONDS_A_TURN = 10
PART = 20_000


def index_cases(queue: QuerySet[Unindexed]) -> int:
    """Indexes what is new in some of them, the latest to change first. It returns 0 once there are none."""
    cases = list(dict.fromkeys(queue.order_by("-id").values_list("case_id", flat=True)[: 20 * CASES]))[:CASES]
    if not cases:
        return 0
    # Read first: a row that is added from now on may stand for events that this turn does not see.
    taken = list(Unindexed.objects.filter(case_id__in=cases).values_list("id", flat=True)[:20_000])
    headings = passages.headings_of(cases)
    if outdated := passages.outdated(cases, headings):
        Passage.objects.filter(case_id__in=outdated).delete()
    Passage.objects.bulk_create(
        # In one order, so that two who index the same cases cannot wait for each other.
        sorted(passages.lacking(headings), key=lambda row: (row.case_id, row.kind, row.sequence, row.subject)),
        ignore_conflicts=True,
        batch_size=1000,
    )
    Unindexed.objects.filter(id__in=taken).delete()
    return len(cases)


def catch_up_for(reader: Reader) -> None:
    """What was entered a moment ago is found without waiting for the job. Only files wait for it."""
    index_cases(Unindexed.objects.filter(Exists(visible(reader, Matter).filter(case=OuterRef("case_id")))))


def index_files() -> int:
    """Adds their files' words to some documents. A file is read once, however often it was filed."""
    unread: dict[str, list[int]] = {}
    for digest, key in Passage.objects.filter(unread=True).order_by("-at").values_list("digest", "id")[:DOCUMENTS]:
        unread.setdefault(digest, []).append(key)
    known = set(Excerpt.objects.filter(digest__in=unread, part=0).values_list("digest", flat=True))
    known |= _read([digest for digest in unread if digest not in known][:FILES])
    for digest in known:
        words = file_words(Excerpt.objects.filter(digest=digest).values_list("words", flat=True))
        waiting = Passage.objects.filter(id__in=unread[digest], unread=True)
        waiting.update(words=Concat("words", Value(words), output_field=TextField()), unread=False)
    return len(known)


def _read(digests: list[str]) -> set[str]:
    if not digests:
        return set()
    with storage.as_files(digests) as paths:
        read = run_apart(extraction.__name__, *paths)
    texts = [json.loads(line) for line in read.stdout.split(b"\n")[:-1]]
    if read.returncode in (-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGSEGV, -signal.SIGABRT):
        logger.warning("A file could not be read within the limits, and will be found by its title alone.")
        texts.append("")
    elif read.returncode > 0:
        logger.error("Files could not be read for search: %s", read.stderr.decode(errors="replace")[-1000:])
    for digest, text in zip(digests, texts, strict=False):
        parts = enumerate(_parts(tidy(text)))
        excerpts = [Excerpt(digest=digest, part=number, text=part, words=indexed(part)) for number, part in parts]
        Excerpt.objects.bulk_create(excerpts, ignore_conflicts=True)
    return set(digests[: len(texts)])


def _parts(text: str) -> Iterator[str]:
    """At least one. They overlap by more than any phrase that can be asked for."""

    def gap_after(place: int) -> int:
        return max(place, text.find(" ", place, place + LONGEST_QUERY))

    for start in range(0, len(text) or 1, PART):
        yield text[gap_after(start) if start else 0 : gap_after(start + PART + 3 * LONGEST_QUERY)]


def index_all(seconds: float = float("inf")) -> None:
    end = time.monotonic() + seconds
    while index_cases(Unindexed.objects.all()) + index_files() and time.monotonic() < end:
        pass


def take_turn(now: datetime) -> None:
    """The scheduled job. One runs at a time on a machine, so that slow files leave a worker free for deadlines."""
    with (settings.HOME / "search.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return
        index_all(SECONDS_A_TURN)


def is_lost() -> bool:
    """Whether a table of the index was dropped or emptied."""
    tables = connection.introspection.table_names()
    if any(model._meta.db_table not in tables for model in (Passage, Excerpt, Unindexed)):
        return True
    read = Passage.objects.filter(kind=Passage.Kind.DOCUMENT, unread=False)
    return not Passage.objects.exists() or (not Excerpt.objects.exists() and read.exists())


def recreate() -> None:
    """Reads every file again."""
    _empty(Excerpt.objects.all())
    index_all()


def reindex() -> None:
    """For a release that indexes differently. The text of files is kept, so it reads none: the job reads the rest."""
    _empty(Excerpt.objects.filter(text=""))
    for key in list(Excerpt.objects.values_list("id", flat=True)):
        one = Excerpt.objects.filter(id=key)
        one.update(words=indexed(one.get().text))
    while index_cases(Unindexed.objects.all()):
        pass


def _empty(excerpts: QuerySet[Excerpt]) -> None:
    tables = connection.introspection.table_names()
    for model in (Passage, Excerpt, Unindexed):
        if model._meta.db_table not in tables:
            with connection.schema_editor() as editor:
                editor.create_model(model)
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in STATEMENTS[connection.vendor]:
            cursor.execute(statement)
        Passage.objects.all().delete()
        excerpts.delete()
        cursor.execute("INSERT INTO cases_unindexed (case_id) SELECT id FROM cases_case ORDER BY opened_at")
