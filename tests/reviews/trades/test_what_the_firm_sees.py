from cases.log.docket import docket
from cases.matters.reading import open_matter
from cases.notifications.models import Mail
from reviews.trades.staging import challenge
from tests.disciplinary.stories import ALDER


def test_a_firm_is_told_when_a_ruling_that_it_saw_is_struck_but_not_the_desks_reasons(nodal):
    review = challenge(nodal, ALDER, "NZA", "36.40")
    declined = nodal.do("operations", "decline_trade", review, reasons="Zebra: we doubt the firm.")
    Mail.objects.all().delete()

    nodal.do("secretary", "strike_entry", review, subject=declined.main.row.hash, reason="Zebra: the wrong trade.")

    entries = docket(nodal.reader("alder"), open_matter(nodal.reader("alder"), review.id, nodal.now).root)
    assert entries[-1].title.startswith("Entered in error, and now undone") and entries[-2].struck
    assert "Zebra" not in str(entries)
    assert Mail.objects.filter(to=nodal.account("alder").email).count() == 1


def test_another_partys_notice_of_arbitration_leaves_the_firms_own_on_its_page(liffe):
    review = challenge(liffe, ALDER, "ZG", "1260.40", side="buy")
    liffe.do("operations", "decline_trade", review, reasons="It is within the range.")
    liffe.do("alder", "notice_arbitration", review, claim="Ours, against the seller.")

    liffe.do("operations", "notice_arbitration", review, claim="The seller's own.", another=True)

    def claims(who):
        reading = open_matter(liffe.reader(who), review.id, liffe.now)
        return [text for label, text in reading.summary(reading.root) if label == "Claim for arbitration"]

    assert claims("alder") == ["Ours, against the seller."]
    assert claims("operations") == ["Ours, against the seller.", "The seller's own."]
