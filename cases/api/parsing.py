"""Reads a JSON body, and refuses what no field could hold before any field sees it."""

import json
import re
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from rest_framework.parsers import BaseParser

from cases.refusals import Invalid

DEEPEST = 10
TOO_DEEP = "The body is nested more deeply than any action's input."
# PostgreSQL cannot store a NUL, and UTF-8 cannot carry half of a surrogate pair.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def _check(value: object, path: tuple[str, ...]) -> None:
    if len(path) > DEEPEST:
        raise Invalid(TOO_DEEP)
    if isinstance(value, str) and UNSTORABLE.search(value):
        raise Invalid("Text cannot hold a NUL or a lone surrogate. Take it out.", field=".".join(path))
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            _check(key, path)
            _check(inner, (*path, str(key)))


def _no_constant(name: str) -> None:
    raise ValueError(f"{name} is not a JSON number")


class JsonObjectParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        largest = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(largest + 1)
        if len(body) > largest:
            raise Invalid(f"The body is over {largest // 2**20} MB. Send a long document as an upload.")
        try:
            # A fraction is kept as it was written, so that money never passes through a float.
            data = json.loads(body.decode("utf-8-sig"), parse_float=str, parse_constant=_no_constant)
        except RecursionError:
            raise Invalid(TOO_DEEP) from None
        except ValueError as error:
            raise Invalid(f"The body is not JSON in UTF-8: {error}.") from None
        if not isinstance(data, dict):
            raise Invalid("The body must be a JSON object, with a key for each field.")
        _check(data, ())
        return data
