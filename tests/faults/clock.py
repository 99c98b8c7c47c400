"""The product's settings, with a clock that a test can put forward for every process at once."""

import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.utils import timezone

from config.settings import *  # noqa: F403

_OFFSET = Path(os.environ["DUECOURSE_HOME"], "clock")
timezone.now = lambda: datetime.now(UTC) + timedelta(seconds=float(_OFFSET.read_text()))
