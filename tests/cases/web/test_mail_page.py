from cases.notifications.models import Mail
from disciplinary import staging
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, june


def test_with_no_mail_server_an_invitation_is_not_buried_by_later_mail(exchange, settings, monkeypatch):
    settings.EMAIL_HOST = ""
    monkeypatch.setattr("cases.web.mail.PAGE", 1)
    matter = staging.serve(exchange, ALDER)
    exchange.do("alder", "add_counsel", matter, name="Casey Counsel", email="casey@law.example", eligible=True)
    staging.answer(exchange.on(june(23)), matter)
    assert Mail.objects.latest("queued_at").kind != "invitation"
    assert "Dear Casey Counsel" in Visitor(exchange, "officer").get("/venues/nfx/mail/")
