"""Every route that the site answers, read from its URL resolver."""

from typing import NamedTuple

from django.urls import URLResolver, get_resolver, reverse


class Route(NamedTuple):
    name: str
    pattern: str
    parameters: tuple[str, ...]

    @property
    def is_api(self):
        return self.pattern.startswith("api/")

    @property
    def subject(self):
        """The first part of its path, such as `matters`."""
        return self.pattern.removeprefix("api/").lstrip("^").partition("/")[0]

    def address(self, *values):
        return reverse(self.name, args=values)


def routes(resolver=None, prefix="", inherited=()):
    for entry in (resolver or get_resolver()).url_patterns:
        pattern, parameters = prefix + str(entry.pattern), (*inherited, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            yield from routes(entry, pattern, parameters)
        else:
            yield Route(entry.name or entry.callback.__name__, pattern, parameters)
