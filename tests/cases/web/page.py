"""A response as a browser would read it: its words, its links, and what each of its forms would send."""

from dataclasses import dataclass, field
from functools import cached_property
from html.parser import HTMLParser
from urllib.parse import urljoin


@dataclass
class Form:
    address: str
    method: str
    values: dict[str, list[str]] = field(default_factory=dict)  # Empty for a box that is not ticked.
    buttons: list[tuple[str, str, str]] = field(default_factory=list)  # Label, name and value.


class _Markup(HTMLParser):
    def __init__(self, address, html):
        super().__init__()
        self.address, self.words, self.links, self.forms, self.tags = address, [], [], [], set()
        self.form = self.open = self.select = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, value = given.get("name"), given.get("value") or ""
        self.tags.add(tag)
        if tag == "a" and given.get("href"):
            self.links.append(urljoin(self.address, given["href"]).partition("#")[0])
        elif tag == "form":
            self.form = Form(urljoin(self.address, given.get("action", "")), given.get("method", "get"))
            self.forms.append(self.form)
        elif tag in ("textarea", "button"):
            self.open = (name, value, len(self.words))
        elif self.form and tag == "input" and name and given.get("type") != "file":
            sent, box = self.form.values.setdefault(name, []), given.get("type") in ("checkbox", "radio")
            if "disabled" not in given and (not box or "checked" in given):
                sent.append(given.get("value", "on") if box else value)
        elif self.form and tag == "select":
            self.select = self.form.values.setdefault(name, [])
        elif self.form and tag == "option" and self.select is not None and (not self.select or "selected" in given):
            self.select[:] = [value]

    def handle_endtag(self, tag):
        if tag == "form":
            self.form = None
        elif self.form and tag in ("textarea", "button"):
            name, value, start = self.open
            inside = "".join(self.words[start:])
            if tag == "textarea":
                self.form.values[name] = [inside.removeprefix("\n")]
            else:
                self.form.buttons.append((" ".join(inside.split()), name, value))

    def handle_data(self, data):
        self.words.append(data)


class Page:
    def __init__(self, address, response):
        self.address, self.response, self.status = address, response, response.status_code
        self.content = response.getvalue()
        self.is_html = response.get("Content-Type", "").startswith("text/html")

    def __repr__(self):
        return f"<{self.status} {self.address[:200]}: {(self.text or self.content)[:1500]}>"

    def __contains__(self, words):
        return words in self.text

    @cached_property
    def markup(self):
        return _Markup(self.address, self.content.decode() if self.is_html else "")

    @cached_property
    def text(self):
        return " ".join("".join(self.markup.words).split())

    def button(self, label):
        """The first form with a button whose label begins so, and what pressing it adds."""
        for form in self.markup.forms:
            for shown, name, value in form.buttons:
                if shown.startswith(label):
                    return form, {name: value} if name else {}
        raise AssertionError(f"There is no button “{label}” on {self!r}")

    def value(self, name):
        [found] = [value for form in self.markup.forms for value in form.values.get(name, [])]
        return found
