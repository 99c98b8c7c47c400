"""Start-up imports each subpackage's `actions`. This one has none, and registers the oversight reports."""

from cases.reports import caseload as caseload
from cases.reports import deadlines as deadlines
from cases.reports import fines as fines
from cases.reports import stages as stages
