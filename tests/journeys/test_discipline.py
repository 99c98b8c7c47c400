from pypdf import PdfReader

from cases.log.verification import verify
from tests.disciplinary.stories import ALDER, july, june

COMMITTEE = {"Carla Fictive": True, "Colin Placeholder": True}


def test_from_an_accusation_to_charges(visitor, exchange):
    exchange.add_party(ALDER)
    accusation = {"Who it is about": ALDER, "What happened": "Their orders vanish.", "Your name": "Wanda Whistle"}
    visitor.visit("/sign-in/").follow("Report a possible violation").fill({**accusation, "Keep my name": True})
    visitor.press("Send it").sees("Your reference is")

    visitor.be("officer").sees("Accusation against Alder").open_case().follow("Open an investigation")
    visitor.fill({"What is to be looked into": "What Wanda Whistle saw."}).press("Continue to check")
    visitor.sees("names a confidential source").fill({"What is to be looked into": "Cancelled orders."}).send()
    notice = {"The general nature": "Spoofing.", "Rules that appear": "III §24", "Last day": june(24)}
    visitor.follow("Investigation 2025-001").act("Tell the subject the allegations", notice)
    visitor.act("Serve the paper", {"By hand": True})
    visitor.be("alder").act("Make a statement to the committee", {"Why no disciplinary": "Prices moved."})
    report = {"The facts": "Orders lasted a second.", "Analysis": "Not meant to trade.", "Rule violated": "III §24"}
    visitor.be("officer").open_case("?kind=investigation")
    visitor.act("Report to the committee", {**report, "The specific acts": "It spoofed on eleven days."})

    for member in ("committee2", "chair"):
        visitor.be(member).follow("Queue").sees("Investigation report").misses("Whistle")
        visitor.act("Vote", {"Authorise charges": True, "No conflict": True})
    visitor.act("Enter the committee's ruling").sees("charges authorised").follow("Queue").follow("Minutes")
    visitor.sees("Carla Fictive and Colin Placeholder")
    visitor.be("officer").open_case("?kind=charges").sees("It spoofed on eleven days.", "Withheld: would reveal")
    visitor.act("Serve the charges", {"By hand": True})
    visitor.be("alder").sees("Answer the charges").follow("Read the papers").misses("Whistle", "Accusation")
    assert verify().problems == []


def test_from_a_missed_request_to_the_payment_of_a_fine(visitor, exchange):
    exchange.add_party(ALDER)
    visitor.be("officer").start("Request information").fill({"Examination": True, "What is required": "Logs."}).send()
    visitor.be("alder").sees("Answer the examination request", "Thursday 12 June 2025")

    visitor.on(june(16)).be("officer").follow("2025-001").follow("Issue the prepared fine").sees("$1,000.00").send()
    visitor.follow("Summary fine 2025-002").act("Serve the fine", {"Registered or certified mail": True})
    visitor.be("alder").sees("Thursday 26 June 2025").act("Contest the fine", {"What you admit": "It was sent."})
    ruling = {"Change the amount": True, "The new amount": "750", "Reasons": "A first lapse.", **COMMITTEE}
    visitor.be("secretary").follow("Queue").act("Rule on the contest", ruling).act("Serve the paper", {"By hand": True})
    statement = PdfReader(visitor.download("Statement of summary fine")).pages[0].extract_text()
    assert "26 June 2025" in " ".join(statement.split())
    visitor.follow("Record a payment").fill({"Amount received": "800"}).press("Record a payment")
    visitor.sees("more than the balance of $750.00").fill({"Amount received": "750"}).send().sees("stands: paid")
    visitor.follow("The party's history").sees("In good standing", "A fine of $750.00")
    assert verify().problems == []


def test_from_suspension_to_reinstatement(visitor, exchange):
    exchange.add_party(ALDER)
    event = {"A missed margin call": True, "When it occurred": june(10), "Time of day: When": "09:00"}
    visitor.be("alder").follow("Apply or report").follow("Report an emergency event")
    visitor.fill({**event, "Describe it": "A call was missed.", "Yes, and it waives": True}).send()
    visitor.be("operations").follow("Reports").follow("Suspensions and limits").sees(ALDER)
    visitor.be("secretary").open_case().act("Give the federal notice", {"Product": "None", "By hand": True})
    visitor.be("alder").act("File the list of creditors", {"Every creditor": "The clearing house: $410,000."})
    visitor.on(july(1)).be("alder").act("Apply for reinstatement", {"Each creditor": "Paid in full."})
    visitor.be("secretary").open_case().act("Post public notice of the application")
    visitor.leave().visit("/public/nfx/").sees("Summary action", "consider it from 15 July 2025").misses("410,000")

    visitor.on(july(15))
    for member in ("executive", "executive2"):
        visitor.be(member).follow("Queue").act("Vote", {"Reinstate": True, "No conflict": True})
    visitor.act("Rule on reinstatement", {"Reasons": "Every creditor is paid."}).sees("stands: reinstated")
    visitor.be("operations").follow("Reports").follow("Suspensions and limits").misses(ALDER)
    assert verify().problems == []
