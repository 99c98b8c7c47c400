"""A respondent's first visit, on a phone's screen and by keyboard."""

import re

from pypdf import PdfReader

from cases.notifications.models import Mail
from cases.people.register import Registrar
from disciplinary import staging
from tests.disciplinary.stories import july, june
from tests.journeys.browser import PASSWORD, PHONE
from tests.journeys.typist import Typist

FIRM = "Alder Trading LLC"


def join(user, address):
    link = re.search(r"/join/\S+", Mail.objects.get(kind="invitation", to=address).body)[0]
    return user.leave().visit(link).sees("Joining admits nothing").fill({"Choose a password": PASSWORD}).press("Join")


def test_a_respondent_finds_their_way_from_the_invitation(visitor, exchange, tmp_path):
    exhibit = tmp_path / "Order log.txt"
    exhibit.write_text("A fictional log.")
    user = Typist(visitor, PHONE).on(june(13))
    matter = staging.serve(exchange, FIRM)
    Registrar(exchange.venue, None, exchange.now).add_representative(matter.party, "Rae Alder", "rae@alder.example")

    join(user, "rae@alder.example").sees("Tuesday 8 July 2025", "The charges stand admitted")
    user.follow("How this date").sees("15 business days").follow("Home").follow("Read the papers")
    allegation = user.page.get_by_text(matter.facts.allegations[0].acts).first.bounding_box()
    assert 0 <= allegation["y"] < PHONE["height"]
    assert FIRM in PdfReader(user.download("Statement of charges")).pages[0].extract_text()

    user.follow("Ask for more time").press("Continue to check").sees("This was not sent")
    user.fill({"New last day": july(22), "Why more time": "To find counsel."}).send()
    user.follow("Back to the case").sees("not yet granted", "Tuesday 8 July 2025")
    counsel = {"Counsel's name": "Lee Lawyer", "Counsel's e-mail": "lee@law.example", "They are not": True}
    user.follow("Add counsel").fill(counsel).press("Continue to check").sees("This site sends no e-mail")
    user.press("Confirm").sees("Lee Lawyer")

    user.follow("Answer the charges").sees("by the end of Tuesday 8 July 2025")
    user.fill({"Deny": True, "A hearing": True, "Attachments": exhibit}).send().sees("Answer filed.", "Order log.txt")
    receipt = user.download("Download the receipt")
    user.press("Check it now").sees("This receipt is genuine").follow("Check another")
    user.fill({"The receipt's PDF": receipt}).press("Check it").sees("This receipt is genuine", "Rae Alder")

    user.follow("Back to your home page").follow("Offer to settle")
    user.fill({"Facts that you stipulate": "The orders were ours.", "Fine": "5,000"}).send().sees("Receipt")
    user.follow("Home").follow("Apply or report").follow("Apply for exclusion from aggregation")
    user.fill({"The owned entity": "A fund.", "The accounts have separate": True, "We will keep": True})
    user.choose(user.page.locator("[value=independence]")).send().sees("Receipt")
    user.follow("Back to the case").follow("Rae Alder").sees("Second factor")

    join(user, "lee@law.example").follow("Case 2025-001").sees("Order log.txt")
