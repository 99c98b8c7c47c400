from collections.abc import Iterator
from datetime import date

from cases.access.roles import Audience, Role
from cases.deadlines import clocks
from cases.hearings.models import BodyHearing, Heard
from cases.matters.models import USUAL, Topic
from cases.matters.waits import Wait
from cases.requests.models import LateFiling
from reviews.receipt import Mailed, MailedFacts

DECISION, LAPSE, BOARD, NOTICE = "membership_decision", "membership_lapse", "membership_board", "membership_notice"
REQUEST, HEARING, PETITION = "membership_request", "membership_hearing", "membership_petition"
ADMIT_OR_DENY = {"admit": "Admit the applicant", "deny": "Deny the application"}
TAKE_UP = {"review": "Review the denial", "decline": "Decline to review it"}
ON_REVIEW = {"affirm": "Affirm the denial", "reverse": "Reverse it, and admit the applicant"}
UNCHALLENGED = ("denied", "denied_by_committee")


class MembershipFacts(MailedFacts):
    fees_paid: bool = False
    outstanding: str = ""
    grounds: str = ""  # Of the latest denial.
    window: str = ""  # The period in which that denial can be challenged, until it is.
    commission_told: date | None = None


class Membership(Heard, Mailed):
    """An application for a permit, and each level of its denial (NFX II §2–3)."""

    KIND = PROCEDURE = "membership"
    TITLE = "Membership application"
    STATES = {
        "applied": "Staff consider the application once its fees are paid.",
        "denied": "Staff denied it. The applicant has a time to take it to the Executive Committee.",
        "before_committee": "The Executive Committee is considering it.",
        "denied_by_committee": "The Executive Committee denied it. The applicant has a time to ask for a hearing.",
        "hearing": "The Executive Committee is to hear the applicant, and vote again.",
        "denied_after_hearing": "It was denied after a hearing. The applicant can petition the Board.",
        "petitioned": "The Board can choose to review the denial. If it does nothing, the denial becomes final.",
        "before_board": "The Board is reviewing the denial, on the record of the hearing alone.",
        "closing": "The denial was not challenged in time. It is final once staff's notice of that is served.",
        "final": "The denial is final.",
        "admitted": "The applicant was admitted.",
        "lapsed": "Documents were not supplied in time. A new application is needed.",
        "withdrawn": "The application was withdrawn.",
    }
    EDGES = {
        "denied": ("applied",),
        "before_committee": ("denied", "closing", "final"),
        "denied_by_committee": ("before_committee",),
        "hearing": ("denied_by_committee", "closing", "final"),
        "denied_after_hearing": ("hearing",),
        "petitioned": ("denied_after_hearing", "final"),
        "before_board": ("petitioned",),
        "closing": UNCHALLENGED,
        "final": ("closing", "denied_after_hearing", "petitioned", "before_board"),
        "admitted": ("applied", *UNCHALLENGED, "before_committee", "hearing", "before_board"),
        "lapsed": ("applied",),
        "withdrawn": ("applied",),
    }
    ENDINGS = ("final", "admitted", "lapsed", "withdrawn")
    BEFORE = {
        "applied": Role.ENFORCEMENT,
        "before_committee": Role.EXECUTIVE,
        "hearing": Role.EXECUTIVE,
        "petitioned": Role.BOARD,
        "before_board": Role.BOARD,
    }
    QUESTIONS = {
        "before_committee": ADMIT_OR_DENY,
        "hearing": ADMIT_OR_DENY,
        "petitioned": TAKE_UP,
        "before_board": ON_REVIEW,
    }
    SHARES = USUAL | {Topic.BODIES, Topic.HEARINGS, Topic.SANCTIONS}
    ALSO_MEETS = {"serve_paper": (DECISION,)}
    HEARD_IN, FROM_RECEIPT = ("hearing",), REQUEST
    FACTS = MembershipFacts
    facts: MembershipFacts

    class Meta:
        proxy = True

    @property
    def unchallenged(self) -> bool:
        """Whether the time to challenge a denial has ended, which leaves the next step to staff (II §3(d))."""
        window = clocks.latest(self, self.facts.window) if self.state in UNCHALLENGED else None
        return bool(window and window.has_passed)

    @property
    def meaning(self) -> str:
        if self.state == "applied" and self.facts.outstanding:
            return "Staff consider the application once the documents that they asked for have come."
        if self.state == "applied" and self.facts.fees_paid:
            return "Its fees are paid, and staff are to admit the applicant or deny it."
        if "file" in vars(self) and self.unchallenged:
            return "It was denied, and the time to challenge that has ended. Staff are to act on it."
        return super().meaning

    def not_yet(self) -> str:
        return (
            "The documents that were asked for have not come."
            if self.state == "applied" and self.facts.outstanding
            else ""
        )

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        if self.unchallenged and not self.live(LateFiling):
            what = "The time to challenge the denial has ended, so staff are to act on it."
            yield Wait(Role.ENFORCEMENT, what, audience=Audience.STAFF)

    def question(self) -> dict[str, str]:
        return {} if self.state == "hearing" and self.hearing is None else super().question()

    def to_be_heard(self) -> str:
        return f"The denial of the application, on these grounds: {self.facts.grounds}"

    def hearing_obstacle(self) -> str | None:
        if self.live(BodyHearing):
            return "A hearing has a date (II §3(c)). To change it, adjourn the hearing."
        if self.state != "hearing":
            return "A hearing is held when the applicant asks, after the Executive Committee's first denial (II §3(c))."
        return None

    def awaits_receipt(self) -> bool:
        return self.facts.window == REQUEST and super().awaits_receipt()

    def lifting_obstacle(self) -> str | None:
        return "A denial ends when the firm applies again and is admitted (II §2)."
