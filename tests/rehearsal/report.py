"""What a rehearsal did, and what it found."""

from collections import Counter
from dataclasses import dataclass, field

from cases.actions.definition import ACTIONS, Check


def label(action):
    """Two procedures can each have an action of one name."""
    return f"{action.name} ({action.on.KIND or 'any matter'})"


def folder(action):
    return action.run.__module__.rpartition(".")[0]


@dataclass
class Finding:
    check: Check | None  # None for a crash.
    subject: str  # The action or state at fault.
    problem: str
    story: tuple[str, ...]

    def __str__(self):
        name = self.check.name if self.check else "CRASH"
        return f"{name} {self.subject}: {self.problem}\n    " + "\n    ".join(self.story)


@dataclass
class Report:
    actions: list = field(default_factory=lambda: ACTIONS)  # Those that it is meant to take.
    steps: Counter = field(default_factory=Counter)  # By sort: taken, refused, waited.
    taken: Counter = field(default_factory=Counter)
    refusals: dict = field(default_factory=dict)  # For each action, the last thing said on trying it,
    obstacles: dict = field(default_factory=dict)  # and the last reason that a menu gave against it.
    examined: set = field(default_factory=set)  # What has had the slow checks, from any seed.
    findings: dict = field(default_factory=dict)

    def found(self, check, subject, problem, story, *, kind=""):
        """Of the findings of one `kind` about one subject, it keeps that with the shortest story."""
        known = self.findings.get(key := (check.name if check else "", subject, kind))
        if known is None or len(story) < len(known.story):
            self.findings[key] = Finding(check, subject, problem, story)
            if known is None:
                print(self.findings[key], flush=True)  # With `-s`, a long run shows it at once.

    def untaken(self):
        return [action for action in self.actions if not self.taken[label(action)]]

    def why_not(self, action):
        return (self.obstacles | self.refusals).get(label(action), "The walk reached no matter that allows it.")

    @property
    def coverage(self):
        return 1 - len(self.untaken()) / len(self.actions)

    def __str__(self):
        steps = ", ".join(f"{number:,} {sort}" for sort, number in sorted(self.steps.items()))
        lines = [
            f"{self.steps.total():,} steps ({steps}).",
            f"{len(self.actions) - len(self.untaken())} of {len(self.actions)} actions taken ({self.coverage:.1%}).",
            *(f"  Not taken: {label(action)}. {self.why_not(action)}" for action in self.untaken()),
            *(
                f"  Exception to {check.name}: {label(action)}. {why}"
                for action in self.actions
                for check, why in action.exceptions.items()
            ),
            f"{len(self.findings)} findings.",
            *(str(self.findings[key]) for key in sorted(self.findings)),
        ]
        return "\n".join(lines)
