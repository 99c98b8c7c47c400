from cases.access.roles import Audience
from cases.log.events import Event
from cases.matters.models import Matter


class CounselInvited(Event):
    says = "An invitation was sent to {name}"
    shows = {"email": "Counsel's e-mail address"}
    bears = False

    name: str
    email: str

    def audience(self, matter: Matter | None) -> Audience:
        return Audience.PARTIES
