from cases.access.readers import visible
from cases.documents.models import Document
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.refusals import Forbidden, Invalid
from disciplinary import staging
from tests.disciplinary.stories import (
    answered,
    clocks,
    fresh,
    july,
    june,
    october,
    opened,
    parts,
    pdf_text,
    refused,
    scheduled,
    september,
    served,
    state,
    states,
    wait_until,
)
from tests.who import CLERKS, FILERS, FIRST_INSTANCE

# Checked by the access matrix.
WHO_MAY = {
    "accept_offer": FIRST_INSTANCE,
    "offer_settlement": FILERS,
    "reject_offer": FIRST_INSTANCE,
    "serve_rejection": CLERKS,
    "state_position": "enforcement",
    "vote_on_offer": "secretary committee panelist",
    "withdraw_offer": FILERS,
}


def traces_of_an_offer(exchange, who, matter):
    offers = [offer.id for offer in parts(matter, "offer")]
    reader = exchange.reader(who)
    events = [row.type for row in visible(reader, StoredEvent) if any(str(offer) in row.payload for offer in offers)]
    return [
        *events,
        *visible(reader, Matter).filter(id__in=offers),
        *visible(reader, Document).filter(matter__in=offers),
    ]


def test_the_committee_accepts_an_offer_and_that_is_final(exchange):
    matter = served(exchange)
    staging.offer(exchange.on(june(20)), matter)
    staging.rule_on_offer(exchange.on(june(27)), matter, "accept")
    assert (state(matter), fresh(matter).amount) == ("settled", 12500)
    assert clocks(matter, "answer") == [(july(2), "cancelled")]
    assert clocks(matter, "payment") == [(july(25), "open")]  # The thirtieth day is a Sunday.
    exchange.do("secretary", "serve_decision", matter, method="mail")
    assert "neither admits nor denies" in pdf_text(matter, "Decision on settlement")
    with refused("cannot be reviewed"):
        staging.appeal(exchange, matter)
    with refused("that is final"):
        exchange.do("alder", "withdraw_offer", matter)


def test_an_offer_must_consent_to_something_and_pauses_no_clock(exchange):
    matter = served(exchange)
    with refused("must consent"):
        staging.offer(exchange, matter, "0")
    staging.offer(exchange, matter)
    wait_until(exchange, matter, july(3))
    assert (state(matter), states(matter, "offer")) == ("defaulted", ["offered"])


def test_acceptance_without_the_agreement_of_staff_needs_reasons(exchange):
    matter = served(exchange)
    staging.offer(exchange, matter)
    ruling = {"rules": "III §24", "reasons": "It is enough."}
    exchange.do("chair", "vote_on_offer", matter, choice="accept", no_conflict=True)
    with refused("needs a majority"):
        exchange.do("chair", "accept_offer", matter, **ruling)
    exchange.do("committee2", "vote_on_offer", matter, choice="accept", no_conflict=True)
    with refused("Staff have not agreed"):
        exchange.do("chair", "accept_offer", matter, **ruling)
    exchange.do("officer", "state_position", matter, choice="opposes", reasons="Too low.")
    with refused("Staff oppose"):
        exchange.do("chair", "accept_offer", matter, **ruling)
    with refused("not a field", Invalid):
        exchange.do("chair", "accept_offer", matter, amount="15000", against_staff="A first case.", **ruling)
    exchange.do("chair", "accept_offer", matter, against_staff="A first case.", **ruling)


def test_a_new_offer_replaces_the_last_and_a_withdrawn_one_cannot_be_accepted(exchange):
    matter = answered(exchange)
    staging.offer(exchange, matter, "1000")
    staging.offer(exchange, matter, "2000")
    exchange.do("alder", "withdraw_offer", matter)
    assert states(matter, "offer") == ["withdrawn", "withdrawn"]
    with refused("no longer open"):
        exchange.do("chair", "accept_offer", matter, rules="III §24", reasons="Enough.")


def test_a_late_offer_is_marked_and_may_still_be_taken_up(exchange):
    matter = answered(exchange)
    staging.offer(exchange.on(october(9)), matter)
    assert parts(matter, "offer")[0].facts.late
    staging.rule_on_offer(exchange, matter, "accept")
    assert (state(matter), clocks(matter, "settlement_offer")) == ("settled", [(october(8), "lapsed")])


def test_the_panel_never_learns_of_an_offer_that_the_committee_rejected(exchange):
    matter = scheduled(exchange)
    staging.offer(exchange, matter)
    staging.rule_on_offer(exchange, matter, "reject")
    with refused("not agreed to that method"):
        exchange.do("secretary", "serve_rejection", matter, method="email")
    exchange.do("secretary", "serve_rejection", matter, method="mail")
    assert traces_of_an_offer(exchange, "alder", matter)
    assert traces_of_an_offer(exchange, "panelist1", matter) == []


def test_once_the_hearing_opens_a_full_panel_rules(exchange):
    matter = opened(exchange)
    staging.offer(exchange, matter)
    with refused("not yours", Forbidden):
        exchange.do("chair", "reject_offer", matter)
    with refused("Staff's position"):
        exchange.do("panelist1", "vote_on_offer", matter, choice="accept")
    exchange.do("panelist3", "recuse", matter, reason="A new client.")
    with refused("seat on the panel is empty"):
        staging.rule_on_offer(exchange, matter, "accept", staging.PANEL)
    exchange.do("chair", "replace_panelist", matter, replacement="Pierre Standin")
    staging.rule_on_offer(exchange, matter, "accept", staging.PANEL)
    assert (state(matter), states(matter, "hearing")) == ("settled", ["overtaken"])


def test_an_offer_that_the_panel_rejects_leaves_its_record_and_never_reaches_the_board(exchange):
    matter = opened(exchange)
    staging.offer(exchange, matter)
    staging.rule_on_offer(exchange, matter, "reject", staging.PANEL)
    exchange.do("attorney", "close_hearing", matter)
    staging.offer(exchange, matter, "15000")
    staging.decide(exchange, matter, staging.PANEL)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    wait_until(exchange, matter, september(2))
    assert states(matter, "offer") == ["rejected", "lapsed"]
    for who in ("panelist1", "attorney", "board_chair"):
        assert traces_of_an_offer(exchange, who, matter) == []


def test_an_offer_made_before_the_hearing_stays_with_the_committee(exchange):
    matter = scheduled(exchange)
    staging.offer(exchange, matter)
    exchange.on(july(22)).do("attorney", "open_hearing", matter)
    assert traces_of_an_offer(exchange, "panelist1", matter) == []
    staging.rule_on_offer(exchange, matter, "accept")
    assert state(matter) == "settled"
