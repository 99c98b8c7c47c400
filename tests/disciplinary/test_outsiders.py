from cases.access.readers import visible
from cases.matters.models import Matter
from cases.people.models import Party
from cases.sanctions.standing import in_force
from disciplinary import staging
from tests.disciplinary.stories import ALDER, june, pdf_text, refused, state
from tests.who import COMMITTEE_CHAIR

# Checked by the access matrix.
WHO_MAY = {
    "decide_outsider_action": COMMITTEE_CHAIR,
    "open_outsider_action": "enforcement",
}

OPENING = {"party": ALDER, "conduct": "It is cornering a contract.", "clearing": "Birch Clearing"}
ORDER = {"choice": "order", "findings": "It is a corner.", "liquidate": "its July positions.", "no_new": True}


def opened(exchange):
    Party.objects.filter(id=exchange.firm(ALDER).id).update(participant=False)
    return exchange.open("officer", "open_outsider_action", **OPENING)[0]


def heard(exchange):
    matter = opened(exchange)
    exchange.do("officer", "schedule_hearing", matter, on=june(12), time="10:00", place="Room 1", method="mail")
    exchange.on(june(12)).do("chair", "record_hearing", matter, evidence="Both sides were heard.")
    return matter


def test_a_participant_is_charged_instead(exchange):
    exchange.firm(ALDER)
    with refused("charge it instead.*VI §14"):
        exchange.do("officer", "open_outsider_action", **OPENING)


def test_without_a_hearing_the_committee_can_only_decline_and_no_one_is_told(exchange):
    matter = opened(exchange)
    with refused(r"only after a hearing \(VI §14\)"):
        exchange.rule("decide_outsider_action", matter, **ORDER)
    exchange.rule("decide_outsider_action", matter, choice="decline", findings="It is a hedge.")
    assert state(matter) == "declined"
    assert not visible(exchange.reader("alder"), Matter).exists()
    assert not Matter.objects.exclude(before="").exists()


def test_an_order_takes_effect_fifteen_days_after_its_federal_notice(exchange):
    matter = heard(exchange)
    with refused(r"what is ordered \(VI §14\)"):
        exchange.rule("decide_outsider_action", matter, choice="order", findings="It is a corner.")
    exchange.rule("decide_outsider_action", matter, **ORDER)
    assert "Liquidate its July positions. No new" in pdf_text(matter, "Decision on a non-participant")
    staging.give_federal_notice(exchange, matter)
    assert not in_force(exchange.venue, exchange.on(june(26)).now)
    assert in_force(exchange.venue, exchange.on(june(27)).now)


def test_an_emergency_order_takes_effect_at_once(exchange):
    exchange.rule("decide_outsider_action", heard(exchange), **ORDER, at_once=True)
    assert in_force(exchange.venue, exchange.now)
