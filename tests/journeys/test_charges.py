import re

from pypdf import PdfReader

from cases.log.verification import verify
from cases.notifications.models import Mail
from cases.people.models import Person
from tests.disciplinary.stories import august, july, june, september
from tests.journeys.browser import PASSWORD

FIRM = "Alder Trading LLC"
VOTE = {"For": True, "No conflict": True}


def test_from_charges_to_the_boards_decision(visitor, exchange, tmp_path):
    exhibit = tmp_path / "Order log.txt"
    exhibit.write_text("A fictional log.")

    visitor.sign_in("officer").audit().follow("Parties")
    visitor.fill({"Name": ["", FIRM], "Address on the books": "1 Imaginary Street"}).press("Add the party")
    visitor.page.get_by_text("Invite someone to the portal").click()
    visitor.fill({"Their name": "Robin Alder", "Their e-mail": "robin@alder.example"}).press("Send the invitation")
    visitor.follow("Home").follow("Start a case").follow("Issue charges").press("Add another allegation")
    visitor.fill(
        {FIRM: True, "Rule violated": ["III §24", "III §1"], "The specific acts": ["Spoofing.", "No records."]}
    )
    visitor.send().sees("Where it stands: issued")
    visitor.on(june(13)).be("officer").open_case().act("Serve the charges", {"Registered or certified mail": True})
    visitor.follow("8 Jul 2025").sees("15 business days", "Juneteenth", "Independence Day")

    invitation = re.search(r"/join/\S+", Mail.objects.get(kind="invitation").body)[0]
    visitor.leave().visit(invitation).fill({"Choose a password": PASSWORD}).press("Join")
    exchange.people["alder"] = Person.objects.get(name="Robin Alder")
    visitor.sees("Tuesday 8 July 2025", "The charges stand admitted").follow("Read the papers")
    assert "Spoofing." in PdfReader(visitor.download("Statement of charges")).pages[0].extract_text()
    visitor.follow("Answer the charges").fill({"Deny": True, "Attachments": exhibit}).press("Save draft")
    visitor.on(june(16)).be("alder").follow("Answer the charges").sees("Order log.txt").fill({"A hearing": True})
    visitor.press("Continue to check").sees("Allegation 2 is not denied").press("Confirm").sees("Answer filed.")
    assert "Ed25519" in PdfReader(visitor.download("Download the receipt")).pages[0].extract_text()

    visitor.be("officer").follow("Answer filed").sees("Opened in the portal").act("Ask the chair for a panel")
    panel = {"Petra Pretend": True, "Pavel Notreal": True, "Priya Imaginary": True}
    visitor.be("chair").open_case().act("Name the panel", {**panel, "Hearing attorney": "Ada Hypothetical"})
    for panelist in ("panelist1", "panelist2", "panelist3"):
        visitor.be(panelist).open_case().act("Declare no conflict", {"No conflict": True})
    notice = {"Date of the hearing": july(8), "Time": "10:00", "Place": "Room 2", "By hand": True}
    visitor.be("attorney").open_case().follow("Schedule the hearing").fill(notice).press("Continue to check")
    visitor.sees("The earliest date is 9 July 2025").fill({"Date of the hearing": july(22)}).send()
    visitor.be("alder").act("Exchange evidence and witness lists", {"Witnesses": "None"})

    visitor.on(july(22)).be("attorney").open_case().act("Open the hearing").act("Close the hearing")
    visitor.be("officer").open_case().act("Receive the transcript", {"Transcript": exhibit})
    visitor.act("Serve the transcript on the panel")
    decision = {
        "Summary of the evidence": "The order log.",
        "Violation": [True, True],
        "Evidence and reasons": ["The pattern recurred.", "It was admitted."],
        "Fine": "20,000",
        "Basis for the sanctions": "It was repeated.",
    }
    visitor.on(august(13)).be("panelist1").open_case().act("Propose a decision", decision)
    visitor.act("Vote on the proposed decision", {"For": True})
    visitor.be("panelist2").open_case().act("Vote on the proposed decision", {"For": True}).act("Issue the decision")
    visitor.be("alder").follow("Case 2025-001").misses("20,000")
    visitor.on(august(15)).be("secretary").open_case().act("Serve the decision", {"By hand": True})

    visitor.be("alder").sees("Friday 29 August 2025")
    visitor.act("Appeal to the Board", {"The finding, conclusion": "The fine.", "Why": "It is too high."})
    visitor.be("officer").open_case().act("Respond to the petition", {"Argument": "It is fair.", "By hand": True})
    visitor.be("alder").act("Reply to the response", {"Argument": "It is twice any other."})
    revision = {"Modify": True, "It is arbitrary": True, "Explain that": "No like case was weighed.", "Fine": "12000"}
    visitor.on(september(10)).be("director2").open_case().act("Propose to modify or reverse", revision)
    visitor.act("Vote on the proposed decision", VOTE)
    visitor.be("board_chair").open_case().act("Vote on the proposed decision", VOTE).act("Issue the Board's decision")
    visitor.be("secretary").open_case().act("Serve the decision", {"By hand": True})

    visitor.be("alder").sees("Pay the amount due", "Friday 10 October 2025").follow("Read the papers")
    visitor.sees("Where it stands: final", "$12,000.00")
    assert verify().problems == []


def test_the_pages_beside_the_cases(visitor):
    visitor.be("secretary")
    for link in ("Cases", "Calendar", "Panel pool", "Petra Pretend", "Mail", "Changes", "Sam Specimen", "Closed days"):
        visitor.follow(link)
    visitor.fill({"Day": july(3), "Reason": "A storm"}).press("Change the calendar").sees("A storm")
    visitor.follow("Count a date").fill({"Counted from": june(13)}).press("Count").sees("Wednesday 9 July 2025")
    visitor.be("administrator").audit().follow("Add a person")
    visitor.fill({"Name": "Nora Newcomer", "E-mail address": "nora@nfx.example", "Auditor": True}).press("Save")
    visitor.sees("Nora Newcomer", "Invited").leave().visit("/sign-in/").visit("/nowhere/").sees("Not found")
