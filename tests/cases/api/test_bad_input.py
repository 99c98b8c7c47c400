"""Whatever is sent, the answer is a refusal in the usual shape. The test client raises on a server error."""

import json

import pytest
from rest_framework import serializers

from cases.actions.definition import ACTIONS
from cases.actions.inputs import input_class
from disciplinary import staging

ODD_VALUES = [None, True, -1, 10**400, 1e308, "", "1e999999999", "NaN", "9999-12-31", "0001-01-01T00:00+23:59"]
ODD_VALUES += [[], {}, [None], [[]], [{}], {"a": 1}, [10**400], "{x}", "x" * 300]


def refused(response):
    return 400 <= response.status_code < 500 and response.json().keys() == {"message", "fields"}


def test_a_body_that_no_action_could_take_is_refused(api, matter):
    officer = api("officer")
    bodies = [
        b"{",
        b"[]",
        b"null",
        b"7",
        b"\xff\xfe",
        b"[" * 100_000,
        b'{"note": NaN}',
        b'{"note": %s}' % (b"9" * 5000),
    ]
    bodies += [b'{"note": %s}' % (b"[" * 200 + b"]" * 200), b'{"note": "%s"}' % (b"x" * 21 * 2**20)]
    for text in ("a\0b", "a\ud800b"):
        bodies += [json.dumps(body).encode() for body in ({"note": text}, {text: 1}, {"attachments": [{text: text}]})]

    for body in bodies:
        response = officer.act(matter, "add_note", body)
        assert refused(response) and response.status_code == 400, body[:40]


def test_the_wrong_method_or_media_type_is_refused(api, matter):
    officer, note = api("officer"), f"matters/{matter.id}/actions/add_note/"

    assert refused(officer.get(note))
    assert refused(officer.call("delete", f"matters/{matter.id}/"))
    assert refused(officer.call("post", note, {"note": "As a form."}))
    assert refused(officer.act(matter, "add_note", b""))
    assert refused(officer.post("uploads/", {"file": "x"}))
    assert refused(officer.call("post", "uploads/", {"file": "Not a file."}))
    assert refused(officer.call("post", "uploads/", {f"part{n}": "" for n in range(5001)}))
    assert refused(officer.call("post", "uploads/", b"--", content_type="multipart/form-data"))


def test_odd_queries_and_addresses_never_break_a_read(api, matter):
    officer = api("officer")
    queries = {
        "matters/": ["page", "page_size", "venue", "case", "party", "kind", "state", "closed", "due_by", "format"],
        "parties/": ["name", "venue"],
        "venues/nfx/due/": ["period", "start", "method"],
    }
    for value in ("\0", "-1", "9" * 5000, "9" * 30, "9999-12-31", "2025-06-13T00:00+99:99", "é'\"%"):
        for path, names in queries.items():
            for name in names:
                response = officer.get(path, **{"period": "answer", "start": "2025-06-13", name: value})
                assert response.status_code == 200 or refused(response), (path, name, value)
    for path in ("matters/1/", "receipts/%00/", "receipts/abc/", "venues/%00/due/", "venues/mars/due/", "%ED%A0%80"):
        assert refused(officer.get(path)), path


def odd_bodies(action):
    for value in ODD_VALUES:
        fields = {n: f for n, f in input_class(action)._declared_fields.items() if f.style.get("only") != "docket"}
        public = {name: field for name, field in fields.items() if not field.style.get("only")}
        yield dict.fromkeys(public, value)
        yield dict.fromkeys(fields.keys() - public.keys(), value)
        for name, field in public.items():
            if isinstance(field, serializers.ListSerializer):
                yield {name: [dict.fromkeys(field.child.fields, value)]}


@pytest.mark.parametrize(
    ("who", "name"),
    [
        ("officer", "issue_charges"),
        ("officer", "assign_officer"),
        ("officer", "file_answer"),
        ("secretary", "grant_extension"),
        ("alder", "offer_settlement"),
        ("alder", "add_counsel"),
    ],
)
def test_values_of_the_wrong_type_or_size_never_break_an_action(api, matter, who, name):
    action, caller = next(action for action in ACTIONS if action.name == name), api(who)
    path = "venues/nfx" if action.opens else f"matters/{matter.id}"

    for body in odd_bodies(action):
        response = caller.post(f"{path}/actions/{name}/?preview=true", body)
        assert response.status_code in (200, 400, 422), body


def test_money_given_as_a_json_number_is_taken_as_written(api, exchange, matter):
    alder = api("alder")

    def offer(amount):
        return alder.act(matter, "offer_settlement", b'{"stipulation": "As charged.", "amount": %s}' % amount)

    assert refused(offer(b"1000.1000000000000000001"))
    assert offer(b"1000.10").status_code == 200


def test_a_field_that_only_a_docket_has_is_refused(api, exchange, matter):
    staging.answer(exchange, matter, "none")
    exchange.do("chair", "propose_decision", matter, **staging.six_parts())
    for who in staging.COMMITTEE[:2]:
        exchange.do(who, "vote_on_decision", matter, choice="for", no_conflict=True)

    assert api("chair").act(matter, "issue_decision", {"amount": "1"}).json()["fields"].keys() == {"amount"}
