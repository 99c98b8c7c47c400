from cases.access.roles import Role
from cases.requests.models import Request


class LateHearingRequest(Request):
    KIND, PROCEDURE, TITLE = "late_hearing_request", "charges", "Late request for a hearing on the sanctions"

    class Meta:
        proxy = True

    def ruling_body(self) -> Role:
        return Role.COMMITTEE
