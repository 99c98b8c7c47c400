from cases.matters.models import Facts, Matter, Topic


class InformationFacts(Facts):
    period: str = ""
    violation: str = ""
    what: str = ""
    fined: bool = False


class InformationRequest(Matter):
    """One request to a participant, with its own clock."""

    KIND = PROCEDURE = "information_request"
    TITLE = "Information request"
    STATES = {
        "requested": "The exchange has asked for information, and awaits it.",
        "received": "The information has been received.",
        "withdrawn": "The request was withdrawn.",
    }
    EDGES = {"received": ("requested",), "withdrawn": ("requested",)}
    ENDINGS = ("received", "withdrawn")
    SHARES = frozenset({Topic.COUNSEL, Topic.FILINGS, Topic.EXTENSIONS})
    ASKED_IN_TIME = True
    FACTS = InformationFacts
    facts: InformationFacts

    class Meta:
        proxy = True
