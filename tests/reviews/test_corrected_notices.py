from cases.notifications.models import Mail
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER
from tests.reviews.test_participants import proposal


def test_a_correction_to_a_notice_is_shown_with_it_and_sent_to_every_participant(cbl):
    cbl.firm(ALDER)
    amendment = proposal(cbl)
    cbl.do("secretary", "correct_publication", amendment, words="It meant the Zebulon contract.")
    assert "Correction: It meant the Zebulon contract." in Visitor(cbl, "alder").get("/venues/cbl/notices/")
    assert Mail.objects.filter(to="alder@cbl.example", body__contains="Zebulon").count() == 1


def test_the_menu_says_which_notice_each_correction_is_for(cbl):
    [halt] = cbl.open("operations", "halt_market", market="Forest credits", reasons="The registry is down.")
    assert "Notice to participants: Trading is halted in Forest credits, " not in Visitor(cbl, "operations").get(
        f"/matters/{halt.id}/"
    )
    cbl.do("operations", "notice_halt_lifting", halt)
    page = Visitor(cbl, "operations").get(f"/matters/{halt.id}/")
    assert "a notice Notice to participants: Trading is halted in Forest credits, " in page
    assert "a notice Notice to participants: The halt in Forest credits will lift, " in page
