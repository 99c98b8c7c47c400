from cases.refusals import Refusal


class StoreDown(Refusal):
    """It is no OSError, so that an outage is never taken for a lost or altered document."""

    def __init__(self, reason: str) -> None:
        super().__init__(f"The document store {reason}. Try again shortly, and tell the exchange if it goes on.")
        self.reason = reason


class NotStored(Refusal):
    def __init__(self, reason: str) -> None:
        super().__init__(f"The document could not be stored ({reason}). Nothing was filed; tell the exchange.")
