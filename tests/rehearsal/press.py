"""Stands between the actions and the PDF maker. Setting every letter would take most of the time."""

from contextlib import contextmanager
from dataclasses import dataclass

from cases.documents import letters


@dataclass
class Letter:
    title: str
    text: str  # All that it was given to print.
    pdf: bytes | None


class Press:
    def __init__(self, monkeypatch):
        self.real, self.for_real, self.made = letters.render, False, []
        monkeypatch.setattr(letters, "render", self.render)

    def render(self, template, venue, at, data):
        pdf = self.real(template, venue, at, data) if self.for_real else None
        self.made.append(Letter(data["title"], " ".join(_texts(data)), pdf))
        return pdf or b"%PDF"

    @contextmanager
    def on(self, *, for_real):
        self.for_real, self.made = for_real, []
        try:
            yield self.made
        finally:
            self.for_real, self.made = False, []

    def off(self):
        return self.on(for_real=False)


def _texts(value):
    if isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _texts(inner)
    else:
        yield letters.readable(value)
