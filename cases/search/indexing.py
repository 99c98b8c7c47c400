"""Brings the index up to date with the log. It works out what is missing, so no write has to tell it."""

import fcntl
import json
import logging
import re
import signal
import time
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Exists, F, OuterRef, QuerySet, TextField, Value
from django.db.models.functions import Concat

from cases.documents import storage
from cases.documents.confinement import run_apart
from cases.documents.models import Document
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.matters.models import Case, Matter
from cases.search import extraction
from cases.search.engines import STATEMENTS
from cases.search.models import Passage
from cases.search.words import LONGEST_QUERY, folded

logger = logging.getLogger(__name__)
CASES, HEADINGS, FILES = 100, 2000, 50  # At a time.
SECONDS_A_TURN = 10
PART = 20_000
UNSTORABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+")


def _passage(text: str, **of: Any) -> Passage:
    return Passage(text=text, words=folded(text), **of)


def _tidy(text: str) -> str:
    return UNSTORABLE.sub(" ", text).strip()


def index_cases(cases: QuerySet[Case]) -> int:
    """Indexes some of their new headings and entries, newest first. It returns 0 once there are none."""
    return _index_headings(cases) + _index_events(cases)


def _index_headings(cases: QuerySet[Case]) -> int:
    """A party can be renamed, so a heading is compared with what it should be."""
    heading = Concat(F("case__reference"), Value(" "), F("party__name"), output_field=TextField())
    roots = Matter.objects.filter(parent=None, case__in=cases).annotate(text=heading)
    stale = roots.filter(~Exists(Passage.objects.filter(matter=OuterRef("id"), text=OuterRef("text"))))
    passages = [
        _passage(text, matter=matter) for matter, text in stale.order_by("id").values_list("id", "text")[:HEADINGS]
    ]
    if passages:
        with transaction.atomic():
            Passage.objects.filter(matter__in=[passage.matter for passage in passages]).delete()
            Passage.objects.bulk_create(passages, ignore_conflicts=True)
    return len(passages)


def _index_events(cases: QuerySet[Case]) -> int:
    """By each case's last event, not by the highest id seen: ids are not committed in order."""
    new = StoredEvent.objects.exclude(salt="").filter(~Exists(Passage.objects.filter(event=OuterRef("id"))))
    behind = cases.filter(Exists(new.filter(case_id=OuterRef("id"), sequence=OuterRef("length"))))
    chosen = list(behind.order_by("-opened_at").values_list("id", flat=True)[:CASES])
    passages = [passage for row in new.filter(case_id__in=chosen).order_by("id") for passage in _passages_of(row)]
    Passage.objects.bulk_create(passages, ignore_conflicts=True, batch_size=1000)
    return len(passages)


def _passages_of(row: StoredEvent) -> list[Passage]:
    try:
        event = event_of(row)
        # The docket shows a consequence by its title alone.
        details = [] if event.routine else [f"{label}: {text}" for label, text in event.details()]
        text = " · ".join(filter(None, [event.title(), *details, getattr(event, "cite", "")]))
    except (LookupError, ValueError):
        logger.exception("Event %s of case %s cannot be read. Run verify_log.", row.sequence, row.case_id)
        return [_passage("", event=row.id)]
    titles = [_passage(_tidy(attached.title), document=attached.id) for attached in event.documents]
    return [_passage(_tidy(text), event=row.id), *titles]


def index_files() -> int:
    """Reads some of the files that are new, each once however often it was filed. It returns 0 once there are none."""
    new = Document.objects.filter(~Exists(Passage.objects.filter(digest=OuterRef("digest"))))
    digests = list(dict.fromkeys(new.order_by("-filed_at").values_list("digest", flat=True)[:FILES]))
    if not digests:
        return 0
    with storage.as_files(digests) as paths:
        read = run_apart(extraction.__name__, *paths)
    texts = [json.loads(line) for line in read.stdout.split(b"\n")[:-1]]
    if read.returncode in (-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGSEGV, -signal.SIGABRT):
        logger.warning("A file could not be read within the limits, and will be found by its title alone.")
        texts.append("")
    elif read.returncode > 0:
        logger.error("Files could not be read for search: %s", read.stderr.decode(errors="replace")[-1000:])
    for digest, text in zip(digests, texts, strict=False):
        parts = [_passage(part, digest=digest, part=number) for number, part in enumerate(_parts(_tidy(text)))]
        Passage.objects.bulk_create(parts, ignore_conflicts=True)
    return len(texts)


def _parts(text: str) -> Iterator[str]:
    """At least one. They overlap by more than any phrase that can be asked for."""

    def gap_after(place: int) -> int:
        return max(place, text.find(" ", place, place + LONGEST_QUERY))

    for start in range(0, len(text) or 1, PART):
        yield text[gap_after(start) if start else 0 : gap_after(start + PART + 3 * LONGEST_QUERY)]


def index_all(seconds: float = float("inf")) -> None:
    end = time.monotonic() + seconds
    while index_cases(Case.objects.all()) + index_files() and time.monotonic() < end:
        pass


def take_turn(now: datetime) -> None:
    """The scheduled job. One runs at a time on a machine, so that slow files leave a worker free for deadlines."""
    with (settings.HOME / "search.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return
        index_all(SECONDS_A_TURN)


def recreate() -> None:
    if Passage._meta.db_table not in connection.introspection.table_names():
        with connection.schema_editor() as editor:
            editor.create_model(Passage)
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in STATEMENTS[connection.vendor]:
            cursor.execute(statement)
        Passage.objects.all().delete()
    index_all()
