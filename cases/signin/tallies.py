"""Django's database cache, made safe to read from a database that someone else may have written to."""

from base64 import b64decode
from collections.abc import Iterable
from io import BytesIO
from pickle import Unpickler, UnpicklingError
from typing import Any, NoReturn

from django.core.cache.backends.db import DatabaseCache
from django.utils import timezone

from cases.signin.models import Tally


class PlainValues(Unpickler):
    def find_class(self, module: str, name: str) -> NoReturn:
        raise UnpicklingError("A tally holds only numbers, text and lists.")


class Tallies(DatabaseCache):
    """A pickle can name code to run, which would let the database's owner reach the signing key."""

    def get_many(self, keys: Iterable[Any], version: int | None = None) -> dict[Any, Any]:
        asked = {self.make_and_validate_key(key, version): key for key in keys}
        rows = Tally.objects.filter(cache_key__in=asked, expires__gte=timezone.now())
        return {asked[row.cache_key]: PlainValues(BytesIO(b64decode(row.value))).load() for row in rows}
