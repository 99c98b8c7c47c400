import pytest

from cases.access.readers import visible
from cases.log.models import StoredEvent
from cases.people.models import Affiliation
from cases.refusals import Forbidden
from disciplinary import staging
from tests.disciplinary.stories import answered, opened, refused


@pytest.fixture
def matter(exchange):
    matter = answered(exchange, "none")
    exchange.do("chair", "propose_decision", matter, **staging.six_parts())
    return matter


def vote(exchange, matter, who, choice="for"):
    exchange.do(who, "vote_on_decision", matter, choice=choice, no_conflict=True)


def test_a_member_declares_before_voting_and_the_last_vote_counts(exchange, matter):
    with refused("Declare that there is no conflict"):
        exchange.do("chair", "vote_on_decision", matter, choice="for")
    vote(exchange, matter, "chair")
    vote(exchange, matter, "committee2", "against")
    with refused("2 of its 3 members. So far it has 1"):
        exchange.do("chair", "issue_decision", matter)
    exchange.do("secretary", "vote_on_decision", matter, member="Colin Placeholder", choice="for")
    exchange.do("chair", "issue_decision", matter)
    for who in ("officer", "alder"):
        assert not visible(exchange.reader(who), StoredEvent).filter(type__in=("VoteCast", "DecisionProposed"))


def test_a_new_proposal_clears_the_votes(exchange, matter):
    vote(exchange, matter, "chair")
    vote(exchange, matter, "committee2")
    exchange.do("committee3", "propose_decision", matter, **staging.six_parts("90000"))
    with refused("So far it has 0"):
        exchange.do("chair", "issue_decision", matter)


def test_a_vote_falls_with_a_tie_recorded_later(exchange, matter):
    vote(exchange, matter, "chair")
    vote(exchange, matter, "committee2")
    Affiliation.objects.create(person=exchange.people["committee2"], party=matter.party, tie=Affiliation.Tie.BUSINESS)
    with refused("must stand down"):
        exchange.do("chair", "issue_decision", matter)
    exchange.do("committee2", "recuse", matter, reason="A business tie.")
    with refused("2 of its 2 members. So far it has 1"):
        exchange.do("chair", "issue_decision", matter)


def test_the_hearing_attorney_drafts_and_has_no_vote(exchange):
    matter = opened(exchange)
    exchange.do("attorney", "close_hearing", matter)
    exchange.do("attorney", "propose_decision", matter, **staging.six_parts())
    for who in ("attorney", "chair"):
        with refused("not yours", Forbidden):
            vote(exchange, matter, who)
