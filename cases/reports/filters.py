"""Filters that several reports have."""

from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING

from django import forms

from cases.web.forms import Day, Form
from rulebooks.counting import end_of, start_of

if TYPE_CHECKING:
    from cases.reports.definition import Asking

A_YEAR = timedelta(days=365)


class Span(Form):
    since = Day(label="From", required=False)
    until = Day(label="To", required=False)

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and since > until:
            raise forms.ValidationError("The first day is after the last. Swap them.")


def days_asked(asking: "Asking") -> tuple[date, date]:
    """A year up to today, unless `Span` says otherwise."""
    until = asking.filters.get("until") or max(asking.today, asking.filters.get("since") or date.min)
    return asking.filters.get("since") or until - A_YEAR, until


def times_asked(asking: "Asking") -> tuple[datetime, datetime]:
    since, until = days_asked(asking)
    return start_of(since, asking.venue.rulebook.tz), end_of(until, asking.venue.rulebook.tz)
