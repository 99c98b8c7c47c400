"""Lets a procedure respond to something that shared code has done, without that code naming it."""

from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from cases.matters.models import Matter

if TYPE_CHECKING:
    from cases.actions.act import Act

ANY = "*"  # Whatever the name.
Response = Callable[..., None]


class Hook:
    """As a decorator, it registers a response for a kind of matter and its subclasses, under each of some names."""

    def __init__(self) -> None:
        self._responses: dict[tuple[type, str], list[Response]] = defaultdict(list)

    def __call__(self, kind: type[Matter], *names: str) -> Callable[[Response], Response]:
        def register(response: Response) -> Response:
            for name in names or ("",):
                self._responses[kind, name].append(response)
            return response

        return register

    def run(self, act: "Act", matter: Matter, *more: Any, name: str = "") -> None:
        for kind in type(matter).__mro__:
            for response in (*self._responses.get((kind, name), ()), *self._responses.get((kind, ANY), ())):
                response(act, matter, *more)
