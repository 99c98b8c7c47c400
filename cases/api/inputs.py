"""Describes an action's input for OpenAPI. Validation is not done here, but in `perform`."""

from collections.abc import Sequence
from typing import Any

from drf_spectacular.utils import PolymorphicProxySerializer

from cases.actions.definition import Action
from cases.actions.fields import Input
from cases.actions.inputs import input_class

GIVEN_BY = {
    "staff": "Only enforcement staff and the Secretary give this.",
    "secretary": "Only the Secretary gives this.",
}


class _AsPublished(Input):
    def get_fields(self) -> dict[str, Any]:
        published = {}
        for name, field in super().get_fields().items():
            only = field.style.get("only")
            if only in GIVEN_BY:
                field.required, field.help_text = False, f"{field.help_text or ''} {GIVEN_BY[only]}".strip()
            if "when" in field.style:
                field.required, field.help_text = (
                    False,
                    f"{field.help_text or ''} Only some venues or cases take this.".strip(),
                )
            if only != "docket":
                published[name] = field
        return published


def _published(action: Action, *words: str) -> type[Input]:
    name = "".join(word.title().replace("_", "") for word in words)
    return type(f"{name}Input", (_AsPublished, input_class(action)), {"__doc__": action.title})


def request_body(namesakes: Sequence[Action]) -> Any:
    """Procedures can each have an action of one name. Which input applies then depends on the matter's kind."""
    first = namesakes[0]
    distinct = list({(action.input, action.dated, action.ruling): action for action in namesakes}.values())
    # An opener has a route of its own, so it may share its name with an action on a matter.
    name = f"open_{first.name}" if first.opens else first.name
    if len(distinct) == 1:
        return _published(first, name)
    alternatives: list[Any] = [_published(action, name, action.on.KIND or action.on.__name__) for action in distinct]
    return PolymorphicProxySerializer(_published(first, name).__name__, alternatives, resource_type_field_name=None)
