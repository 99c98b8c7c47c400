"""The product's settings, with the clock stopped, so that a seed gives the same exchange on any day."""

import os
from datetime import UTC, datetime

from django.utils import timezone

from config.settings import *  # noqa: F403

NOW = datetime.fromisoformat(os.environ.get("BENCHMARK_NOW", "2026-06-17T15:00:00+00:00")).astimezone(UTC)
timezone.now = lambda: NOW
