"""Start-up imports each subpackage's `actions`. This one has none, and registers the report of reads."""

from cases.readings import report as report
