import re
from dataclasses import replace

import pytest
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.validation import validate_schema

from cases.actions import fields
from cases.actions.definition import ACTIONS, actions_named
from cases.api.actions import routes
from cases.requests.models import Alert


def generated(**options):
    GENERATOR_STATS.reset()
    schema = SchemaGenerator(**options).get_schema(public=True)
    assert not GENERATOR_STATS, "The generator complained: see its output."
    validate_schema(schema)
    return schema


@pytest.fixture(scope="module")
def schema():
    return generated()


def test_every_action_has_an_operation(schema):
    for action in ACTIONS:
        under = "venues/{venue}" if action.opens else "matters/{id}"
        assert schema["paths"][f"/api/{under}/actions/{action.name}/"]["post"]["security"] == [{"token": []}]


def test_an_input_leaves_out_what_only_a_docket_gives(schema):
    inputs = schema["components"]["schemas"]

    assert inputs["IssueDecisionInput"]["properties"].keys() == {
        "attachments",
        "note",
        "occurred_at",
        "override_reason",
    }
    assert inputs["FileAnswerInput"]["required"] == ["choice"]


def test_two_procedures_can_each_have_an_action_of_one_name():
    class ChequeInput(fields.Input):
        cheque = fields.text("Cheque number")

    payment = actions_named("record_payment")[0]

    schema = generated(patterns=list(routes([payment, replace(payment, on=Alert, input=ChequeInput)])))

    assert len(schema["paths"]) == 1
    inputs = schema["components"]["schemas"]
    one, other = (inputs[found["$ref"].split("/")[-1]] for found in inputs["RecordPaymentInput"]["oneOf"])
    assert (one["required"], other["required"]) == (["amount"], ["cheque"])


def test_the_schema_and_its_pages_need_no_token_and_no_other_host(client, db):
    assert client.get("/api/schema/", {"version": "\n"}).status_code == 200
    page = client.get("/api/docs/").content.decode()

    addresses = re.findall(r'(?:src|href)="([^"]+)"', page)

    assert len(addresses) >= 4
    for address in addresses:
        assert address.startswith(("/static/", "/api/"))
        response = client.get(address)
        assert response.status_code == 200 and response.getvalue()
