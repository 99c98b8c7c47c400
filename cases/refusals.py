"""The ways an action can be turned down. Each message is written for the person who asked."""

from collections.abc import Mapping


class Refusal(Exception):
    def __init__(self, message: str, *, field: str = "", fields: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.fields = {field: message} if field else dict(fields or {})


class Invalid(Refusal):
    """The input has the wrong shape."""


class Forbidden(Refusal):
    """The user can see the matter, but may not do this."""


class Stale(Refusal):
    """Someone else acted first."""


class Unseen(Refusal):
    """It does not exist, or is not the user's to see. The two must look the same."""

    def __init__(self, message: str = "Not found.") -> None:
        super().__init__(message)


class AlreadyEntered(Refusal):
    """Its idempotency key has been used, with other input."""
