"""The document as a client gets it, read with jsonschema and none of the generator's code."""

import json
import re

from jsonschema import Draft4Validator

from tests.cases.stories import served
from tests.cases.web.visitor import Visitor


def as_json_schema(node, document):
    """OpenAPI 3.0 says `nullable` where JSON Schema has a type. A reference that leads nowhere raises."""
    if isinstance(node, list):
        return [as_json_schema(item, document) for item in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        assert document["components"]["schemas"][node["$ref"].removeprefix("#/components/schemas/")]
    plain = {key: as_json_schema(value, document) for key, value in node.items()}
    return {"anyOf": [plain, {"type": "null"}]} if node.get("nullable") is True else plain


def test_the_served_document_is_coherent_and_real_answers_fit_it(exchange):
    matter, visitor = served(exchange), Visitor(exchange, "officer")
    document = json.loads(visitor.get("/api/schema/", format="json").content)
    document = as_json_schema(document, document)

    names = []
    for path, operations in document["paths"].items():
        for operation in operations.values():
            names.append(operation["operationId"])
            declared = {found["name"] for found in operation.get("parameters", ()) if found["in"] == "path"}
            assert declared == set(re.findall(r"{(\w+)}", path))
    assert len(names) == len(set(names))

    for path in ("/api/matters/", "/api/matters/{id}/", "/api/matters/{id}/docket/", "/api/parties/"):
        schema = document["paths"][path]["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        validator = Draft4Validator({**schema, "components": document["components"]})
        validator.validate(visitor.get(path.format(id=matter.id)).response.json())
        assert not validator.is_valid({})
