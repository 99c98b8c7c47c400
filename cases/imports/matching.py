"""Takes an upload as far as its dry run, stopping for whatever only a person can say."""

import shutil
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import datetime

from cases.actions.definition import ACTIONS
from cases.imports.kinds import Kind
from cases.imports.models import ImportJob, Stage, imports_folder
from cases.imports.running import order_of, start
from cases.imports.table import headers_of, keyword
from cases.refusals import Refusal

MOST_HEADERS = 200
MOST_ACTIONS = 60  # With more strange names than this, the rest are refused by row.
OPEN = (Stage.COLUMNS, Stage.DATES, Stage.ACTIONS, Stage.READY, Stage.REFUSED)


def receive(job: ImportJob, kind: Kind, chunks: Iterable[bytes]) -> None:
    """Stores a new job with its file. If every header is ours, it goes straight on."""
    try:
        _keep(job, chunks)
        found = headers_of(job.path, name=job.name, known=[column.name for column in kind.columns])
        job.headers = list(dict.fromkeys(found))[:MOST_HEADERS]
        if not job.headers:
            raise Refusal(f"{job.name} is empty.")
    except Refusal:
        shutil.rmtree(job.folder, ignore_errors=True)
        raise
    job.save()
    required = {column.name for column in kind.columns if column.required}
    if required <= set(map(keyword, job.headers)) <= {column.name for column in kind.columns}:
        advance(job, kind, job.uploaded_at)


def _keep(job: ImportJob, chunks: Iterable[bytes]) -> None:
    try:
        imports_folder().mkdir(mode=0o700, exist_ok=True)
        job.folder.mkdir()
        with job.path.open("wb") as file:
            file.writelines(chunks)
    except OSError as error:
        raise Refusal(f"The file could not be stored ({error.strerror}). Tell whoever runs this site.") from None


def match_columns(job: ImportJob, kind: Kind, headers: Mapping[str, str], now: datetime) -> None:
    """`headers` has the file's header for each of our columns. Any other is ignored, even if it has a name of ours."""
    renamed = dict.fromkeys(job.headers, "") | {header: column for column, header in headers.items() if header}
    if job.move([Stage.COLUMNS], Stage.COLUMNS, renamed=renamed, dates=""):
        advance(job, kind, now)


def choose_dates(job: ImportJob, kind: Kind, dates: str, now: datetime) -> None:
    if job.move([Stage.DATES], Stage.DATES, dates=dates):
        advance(job, kind, now)


def match_actions(job: ImportJob, actions: Mapping[str, str], now: datetime) -> None:
    if job.move([Stage.ACTIONS], Stage.ACTIONS, actions=actions):
        start(job, (Stage.ACTIONS,), Stage.CHECKING, now)


def advance(job: ImportJob, kind: Kind, now: datetime) -> None:
    order = order_of(job, now)
    try:
        rows = order.rows(kind.columns)
        if not rows:
            raise Refusal(f"{job.name} has no rows below its header.")
    except Refusal as refusal:
        unsettled = "dates" in refusal.fields and not job.dates
        job.move(OPEN, Stage.DATES if unsettled else Stage.COLUMNS, problem="" if unsettled else refusal.message)
        return
    names = Counter(keyword(row.cells.get("action", "")) for row in rows if kind.actions)
    known = {"", *(action.name for action in ACTIONS)}
    strange = [name for name, _ in names.most_common() if name not in known][:MOST_ACTIONS]
    actions = {name: job.actions.get(name, "") for name in strange}
    job.move(OPEN, Stage.ACTIONS if strange else Stage(job.stage), size=len(rows), actions=actions, problem="")
    if not strange:
        start(job, OPEN, Stage.CHECKING, now)
