"""Model instances made without `Model.__init__`, which takes longer than applying the event that needs them."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from django.db.models import Model
from django.db.models.base import ModelState

Row = TypeVar("Row", bound=Model)
Values = tuple[Any, ...]


class Shape(NamedTuple):
    model: type[Model]  # The one with the table, if this is a proxy.
    names: tuple[str, ...]
    fixed: dict[str, Any]  # The defaults that can be shared,
    makers: dict[str, Callable[[], Any]]  # and those that cannot.
    pick: Callable[[Mapping[str, Any]], Values]


class Stored(ModelState):
    adding, db = False, "default"


@cache
def shape_of(model: type[Model]) -> Shape:
    fields = model._meta.concrete_fields
    names = tuple(field.attname for field in fields)
    makers = {field.attname: field.get_default for field in fields if field.has_default() and callable(field.default)}
    fixed = {field.attname: field.get_default() for field in fields if field.attname not in makers}
    return Shape(model._meta.concrete_model or model, names, fixed, makers, itemgetter(*names))


def made(model: type[Row], **values: Any) -> Row:
    """As `model(**values)`. Each name is a column's: `party_id`, not `party`."""
    shape, row = shape_of(model), object.__new__(model)
    given = shape.fixed | values
    for name, make in shape.makers.items():
        if name not in given:
            given[name] = make()
    if len(given) != len(shape.names):
        raise TypeError(f"{model.__name__} has no column {sorted(given.keys() - set(shape.names))}")
    row.__dict__ = given
    row._state = ModelState()
    return row


def loaded(model: type[Row], rows: Iterable[Iterable[Any]]) -> list[Row]:
    """From the values of all its columns, in order."""
    names, found = shape_of(model).names, []
    for values in rows:
        row = object.__new__(model)
        row.__dict__ = dict(zip(names, values, strict=False), _state=Stored())
        found.append(row)
    return found
