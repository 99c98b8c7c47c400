from datetime import date
from uuid import uuid4

import pytest

from cases.actions.guards import newest_seen
from cases.actions.locking import lock
from cases.actions.perform import Command, begin, perform
from cases.log.models import StoredEvent
from cases.matters.models import Case
from cases.notifications.models import Mail
from cases.refusals import Forbidden, Invalid, Refusal, Stale, Unseen
from disciplinary import staging
from tests.cases.stories import DENIALS, served, state

ANSWER = {"responses": DENIALS, "choice": "none"}
MORE_TIME = {"subject": "answer", "until": "2025-07-31"}


@pytest.fixture
def matter(exchange):
    return served(exchange)


def send(exchange, who, action, matter, data, *, preview=False, **more):
    command = Command(action=action, data=data, reader=exchange.reader(who), matter=matter and matter.id, **more)
    return perform(command, exchange.now, preview=preview)


def opens_a_form(exchange, who, matter):
    return newest_seen(begin(lock(matter.case_id, exchange.now), "", exchange.reader(who), exchange.now), matter)


def test_a_double_click_files_one_answer(exchange, matter):
    first, second = (send(exchange, "alder", "file_answer", matter, ANSWER, key="k") for _ in range(2))
    assert (first.repeated, second.repeated, second.main.row.hash) == (False, True, first.main.row.hash)
    assert StoredEvent.objects.filter(type="AnswerFiled").count() == 1


def test_a_double_click_opens_one_case(exchange):
    data = {"respondents": [exchange.add_party("Alder LLC").name], "allegations": staging.ALLEGATIONS}
    for _ in range(2):
        send(exchange, "officer", "issue_charges", None, data, venue="nfx", key="k")
    assert Case.objects.count() == 1


def test_a_key_belongs_to_one_user_and_one_action(exchange, matter):
    for who in ("officer", "secretary"):
        assert not send(exchange, who, "add_note", matter, {"note": "Telephoned."}, key="k").repeated
    with pytest.raises(Refusal, match="used for another action"):
        send(exchange, "officer", "withdraw_charges", matter, {"reasons": "None."}, key="k")


def test_a_refused_action_stores_nothing_and_leaves_its_key_free(exchange, matter):
    events = StoredEvent.objects.count()
    with pytest.raises(Invalid) as refused:
        send(exchange, "alder", "file_answer", matter, {"choice": "duel"}, key="k")
    assert (list(refused.value.fields), StoredEvent.objects.count()) == (["choice"], events)
    assert not send(exchange, "alder", "file_answer", matter, ANSWER, key="k").repeated


def test_a_preview_shows_the_consequences_and_stores_none(exchange, matter):
    mail = Mail.objects.count()
    outcome = send(exchange, "alder", "file_answer", matter, {**ANSWER, "choice": "hearing"}, preview=True)
    shown = [recorded.event.title() for recorded in outcome.recorded]
    assert "Open the hearing: by 10 October 2025" in shown
    assert not any("Ask the chair" in title for title in shown)
    assert (state(matter), Mail.objects.count()) == ("served", mail)


def test_a_form_is_stale_once_someone_else_has_acted(exchange, matter):
    seen = opens_a_form(exchange, "officer", matter)
    staging.answer(exchange, matter)
    with pytest.raises(Stale, match="Robin Alder"):
        send(exchange, "officer", "withdraw_charges", matter, {"reasons": "None."}, seen=seen)
    seen = opens_a_form(exchange, "officer", matter)
    send(exchange, "officer", "withdraw_charges", matter, {"reasons": "None."}, seen=seen)


def test_a_form_is_stale_once_a_deadline_has_passed_unswept(exchange, matter):
    seen = opens_a_form(exchange, "officer", matter)
    with pytest.raises(Stale):
        send(exchange.on(date(2025, 7, 9)), "officer", "withdraw_charges", matter, {"reasons": "None."}, seen=seen)


def test_what_the_user_cannot_see_makes_no_form_stale(exchange, matter):
    seen = opens_a_form(exchange, "chair", matter)
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Interview")])
    send(exchange, "chair", "grant_extension", matter, MORE_TIME, seen=seen)


def test_other_peoples_actions_never_send_a_filer_round_again(exchange, matter):
    seen = opens_a_form(exchange, "alder", matter)
    exchange.do("chair", "grant_extension", matter, **MORE_TIME)
    send(exchange, "alder", "file_answer", matter, ANSWER, seen=seen)
    assert state(matter) == "answered"


def test_anothers_matter_looks_like_one_that_does_not_exist(exchange, matter):
    exchange.add_party("Birch LLC")
    for target in (matter, Case(id=uuid4())):
        with pytest.raises(Unseen, match=r"^Not found\.$"):
            send(exchange, "birch", "file_answer", target, ANSWER)


def test_an_auditor_reads_and_never_writes(exchange, matter):
    with pytest.raises(Forbidden, match="It is for: enforcement staff, market operations or secretary"):
        exchange.do("auditor", "add_note", matter, note="Seen.")


@pytest.mark.parametrize("data", [None, [], "answer", {"choice": ["none"]}, {**ANSWER, "defence": "a\0b"}])
def test_input_of_the_wrong_shape_is_refused(exchange, matter, data):
    with pytest.raises(Invalid):
        send(exchange, "alder", "file_answer", matter, data)
