"""Django's template engine, with all that it renders made legible: no page or mail can forget to isolate a name."""

import re
from typing import Any

from django.template.backends import django
from django.utils.safestring import SafeString

from cases.legible import ODD, legible

# Attributes and text areas are sent back by forms, and code is copied out, so all of those stay exactly as they are.
MARKUP = re.compile(r"(<textarea\b.*?</textarea>|<code\b.*?</code>|<script\b.*?</script>|<[^>]*>)", re.DOTALL)


def legible_page(html: str) -> str:
    if not ODD.search(html):
        return html
    return "".join(piece if place % 2 else _legible_text(piece) for place, piece in enumerate(MARKUP.split(html)))


def _legible_text(escaped: str) -> str:
    """The Symbol font has these three too, and they must not become markup."""
    return legible(escaped.replace("\uf026", "&amp;").replace("\uf03c", "&lt;").replace("\uf03e", "&gt;"))


class Template(django.Template):
    def render(self, context: Any = None, request: Any = None) -> SafeString:
        text = super().render(context, request)
        return SafeString(legible(text) if str(self.origin.name).endswith(".txt") else legible_page(text))


class LegibleTemplates(django.DjangoTemplates):
    def get_template(self, template_name: str) -> Template:
        return Template(super().get_template(template_name).template, self)
