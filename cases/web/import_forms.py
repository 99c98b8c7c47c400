"""The import page's forms: the upload, and each question that a file can raise."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from cases.imports.kinds import Kind
from cases.imports.models import ImportJob
from cases.imports.suggestions import suggest_action, suggest_headers
from cases.imports.table import MOST_BYTES
from cases.web.forms import Form
from rulebooks.wording import words


class UploadForm(Form):
    kind = forms.ChoiceField(label="What it holds", widget=forms.RadioSelect)
    file = forms.FileField(label="File", help_text="CSV, TSV, Excel or OpenDocument.")

    def __init__(self, kinds: Mapping[str, Kind], *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["kind"].choices = [(name, kind.title) for name, kind in kinds.items()]  # type: ignore[attr-defined]

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > MOST_BYTES:
            raise forms.ValidationError(f"It is over the limit of {MOST_BYTES >> 20} MB. Split it into smaller files.")
        return file


class ColumnsForm(Form):
    """A header is chosen by its place, as a browser may alter its line breaks."""

    def __init__(self, job: ImportJob, kind: Kind, data: Any) -> None:
        super().__init__(data)
        self.headers: list[str] = job.headers
        chosen = {column: header for header, column in job.renamed.items() if column}
        places = {header: str(place) for place, header in enumerate(self.headers)}
        chosen = chosen or suggest_headers(kind.columns, self.headers)
        choices = [(place, header[:80]) for header, place in places.items()]
        for column in kind.columns:
            self.fields[column.name] = forms.ChoiceField(
                label=words(column.name).capitalize(),
                help_text=column.holds,
                required=column.required,
                choices=[("", "Choose" if column.required else "Not in this file"), *choices],
                initial=places.get(chosen.get(column.name, ""), ""),
            )

    def clean(self) -> dict[str, str]:
        chosen: dict[str, str] = {}
        for column, place in list(self.cleaned_data.items()):
            if place and (header := self.headers[int(place)]) in chosen.values():
                self.add_error(column, f"“{header}” is chosen for another column too.")
            elif place:
                chosen[column] = header
        return chosen


class DatesForm(Form):
    dates = forms.ChoiceField(
        label="In this file, 3/4/2025 would be",
        choices=[("mdy", "4 March: the month comes first"), ("dmy", "3 April: the day comes first")],
        widget=forms.RadioSelect,
    )


class ActionsForm(Form):
    def __init__(self, job: ImportJob, titles: Mapping[str, str], data: Any) -> None:
        super().__init__(data)
        self.theirs = {f"action{place}": name for place, name in enumerate(sorted(job.actions))}
        choices = [("", "None: refuse these rows"), *((name, words(name).capitalize()) for name in sorted(titles))]
        for field, name in self.theirs.items():
            self.fields[field] = forms.ChoiceField(
                label=f"“{words(name)[:80].capitalize()}”",
                required=False,
                choices=choices,
                initial=job.actions[name] or suggest_action(name, titles),
            )

    def clean(self) -> dict[str, str]:
        return {self.theirs[field]: ours for field, ours in self.cleaned_data.items()}
