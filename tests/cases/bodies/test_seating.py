from cases.access.roles import Role
from cases.log.models import StoredEvent
from cases.matters.models import Seat
from cases.people.models import Affiliation, HeldRole
from cases.refusals import Forbidden, Unseen
from disciplinary import staging
from tests.disciplinary.stories import ALDER, BIRCH, decided, july, readable_by, refused, scheduled, served, states


def sitting(matter, role):
    return set(Seat.objects.filter(party=matter.party_id, role=role, active=True).values_list("name", flat=True))


def test_a_member_tied_to_any_respondent_is_not_seated(exchange):
    tie = {"party": exchange.add_party(BIRCH), "tie": Affiliation.Tie.FAMILY}
    Affiliation.objects.create(person=exchange.people["committee2"], **tie)
    alder, _ = staging.charge(exchange, ALDER, BIRCH)
    assert sitting(alder, Role.COMMITTEE) == {"Carla Fictive", "Chandra Madeup"}


def test_recusal_ends_access_to_the_whole_case_for_good(exchange):
    alder, birch = staging.charge(exchange, ALDER, BIRCH)
    exchange.do("committee2", "recuse", alder, reason="My brother works there.")
    with refused("Not found", Unseen):
        exchange.do("committee2", "declare_no_conflict", birch, no_conflict=True)
    with refused("seated already"):
        exchange.do("secretary", "seat_members", birch, choice="committee")
    assert not StoredEvent.objects.filter(party=birch.party_id, payload__contains="brother")


def test_the_secretary_keeps_the_seats_in_step_with_the_committee(exchange):
    matter = served(exchange)
    exchange.add_person("new", "Nia Newcomer", Role.COMMITTEE)
    HeldRole.objects.filter(person=exchange.people["committee2"]).delete()
    exchange.do("secretary", "seat_members", matter, choice="committee")
    assert sitting(matter, Role.COMMITTEE) == {"Carla Fictive", "Chandra Madeup", "Nia Newcomer"}
    with refused("once a matter can come before it"):
        exchange.do("secretary", "seat_members", matter, choice="board")


def test_a_case_passes_to_another_officer_but_not_to_one_who_stood_down(exchange):
    matter = served(exchange)
    exchange.do("secretary", "assign_officer", matter, officer="Omar Sample")
    assert sitting(matter, Role.ENFORCEMENT) == {"Omar Sample"}
    exchange.do("officer", "recuse", matter, reason="A former employer.")
    with refused("has stood down"):
        exchange.do("secretary", "assign_officer", matter, officer="Erin Example")


def test_an_upheld_challenge_empties_a_seat_that_the_same_person_cannot_refill(exchange):
    matter = scheduled(exchange)
    exchange.do("alder", "challenge_member", matter, member="Pavel Notreal", reasons="He is suing us.")
    with refused("not yours", Forbidden):
        exchange.do("panelist1", "uphold_challenge", matter, reasons="Agreed.")
    exchange.do("chair", "uphold_challenge", matter, reasons="Agreed.")
    assert (readable_by(exchange, "panelist2"), states(matter, "alert")) == (set(), ["open"])
    with refused("seat on the panel is empty"):
        exchange.on(july(22)).do("attorney", "open_hearing", matter)
    with refused("has stood down"):
        exchange.do("chair", "replace_panelist", matter, replacement="Pavel Notreal")


def test_the_chair_cannot_rule_on_a_challenge_to_the_chair(exchange):
    matter = served(exchange)
    exchange.do("alder", "challenge_member", matter, member="Carla Fictive", reasons="A rival.")
    with refused("about you"):
        exchange.do("chair", "refuse_request", matter, reasons="I am fair.")
    exchange.do("chair", "recuse", matter, reason="To be safe.")
    assert states(matter, "challenge") == ["overtaken"]


def test_the_boards_chair_rules_on_a_challenge_to_a_director(exchange):
    matter = decided(exchange)
    exchange.do("alder", "challenge_member", matter, member="Bao Storybook", reasons="A rival.")
    with refused("not yours", Forbidden):
        exchange.do("chair", "uphold_challenge", matter, reasons="Agreed.")
    exchange.do("board_chair", "uphold_challenge", matter, reasons="Agreed.")
    assert sitting(matter, Role.BOARD) == {"Bea Invented", "Boris Mockup"}
