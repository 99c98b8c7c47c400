class RulebookError(ValueError):
    """A rulebook, or a question put to one, is wrong. The message is written for the user."""
