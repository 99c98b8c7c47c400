from typing import NamedTuple


class Problem(NamedTuple):
    words: str
    kind: str = ""  # It tells this from other problems with the same subject.
    subject: str = ""  # The state at fault, if it is not the step.


def state_of(matter):
    return f"{matter.kind}:{matter.state}"
