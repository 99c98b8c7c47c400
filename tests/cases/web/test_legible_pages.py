from cases.notifications.models import Mail
from cases.people.venues import Venue
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor


def test_no_name_or_note_can_turn_round_the_rest_of_a_page_or_a_mail(exchange):
    Venue.objects.update(name="Example \u202eFutures")
    matter, officer = served(exchange, "Elm \u202eTrading"), Visitor(exchange, "officer")
    exchange.do("officer", "add_note", matter, note="\uf0b7 Spoofing\u202e")

    page = officer.get(f"/matters/{matter.id}/")

    assert "Elm Trading" in page and "• Spoofing" in page
    mail = "".join(subject + body for subject, body in Mail.objects.values_list("subject", "body"))
    assert "Example Futures" in mail and "\u202e" not in mail
