"""The six checks. Each module names its `CHECK`, and its `after(step)` yields whatever is wrong."""

from tests.rehearsal.checks import awaited, consistent, once, replayed, shown, told

CHECKS = (shown, once, awaited, told, consistent, replayed)
