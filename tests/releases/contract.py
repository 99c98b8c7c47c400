"""What programs and stored data can rely on, as lines of text. Every later release must still have each line."""

import ast
import inspect
import re
from hashlib import sha256
from importlib import import_module
from pathlib import Path

from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver
from drf_spectacular.generators import SchemaGenerator

from cases.actions.definition import ACTIONS
from cases.actions.inputs import column_of, input_class
from cases.documents.wording import passages
from cases.imports.kinds import kinds
from cases.log.events import EVENTS
from cases.matters.models import KINDS
from cases.reports.definition import REPORTS
from rulebooks.document import read
from rulebooks.schema import Rulebook

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = ("cases", "config", "disciplinary", "reviews", "rulebooks")
# An input has a line that ends in this while it may be left out, and one that ends in REQUIRED while it may not.
OPTIONAL, REQUIRED = " is optional", " is required"


def _input(name, required):
    return [name, name + (REQUIRED if required else OPTIONAL)]


def routes(patterns=None, prefix=""):
    for found in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(found, URLResolver):
            yield from routes(found.url_patterns, f"{prefix}{found.pattern}")
        else:
            yield f"/{prefix}{found.pattern} named {found.name}"


def _keys(schema, document, at, inputs, within=()):
    """Each key in a JSON schema, at any depth, with its type. An input also has its choices."""
    if (reference := schema.get("$ref")) and reference not in within:
        target = document
        for step in reference.split("/")[1:]:
            target = target[step]
        yield from _keys(target, document, at, inputs, (*within, reference))
    for other in (*schema.get("allOf", ()), *schema.get("oneOf", ()), *schema.get("anyOf", ())):
        yield from _keys(other, document, at, inputs, within)
    if "type" in schema:
        yield f"{at} can be of type {schema['type']}"
    yield from (f"{at} can be {choice!r}" for choice in schema.get("enum", ()) if inputs)
    for inner in (schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from _keys(inner, document, f"{at}.*", inputs, within)
    for name, inner in schema.get("properties", {}).items():
        yield from _input(f"{at}.{name}", name in schema.get("required", ())) if inputs else [f"{at}.{name}"]
        yield from _keys(inner, document, f"{at}.{name}", inputs, within)


def api():
    document = SchemaGenerator().get_schema(public=True)
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            yield from (at := f"{method}:{path}", f"{at} named {operation['operationId']}")
            for parameter in operation.get("parameters", ()):
                yield from _input(f"{at} {parameter['name']}", parameter.get("required"))
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                yield from (f"{at} {media}", *_keys(body["schema"], document, f"{at} {media}", inputs=True))
            for status, response in operation["responses"].items():
                for media, body in response.get("content", {}).items():
                    yield from _keys(body["schema"], document, f"{at} answers {status} {media}", inputs=False)


def commands():
    for name in (name for name, app in get_commands().items() if app in PACKAGES):
        yield name
        arguments = load_command_class(get_commands()[name], name).create_parser("duecourse", name)._actions
        for place, argument in enumerate(argument for argument in arguments if not argument.option_strings):
            yield from _input(f"{name} argument-{place}", argument.required)
        for argument in arguments:
            for flag in argument.option_strings:
                yield from _input(f"{name} {flag}", argument.required)
                yield from (f"{name} {flag} can be {choice}" for choice in argument.choices or ())


def _fields(serializer, at):
    for name, field in serializer._declared_fields.items():
        yield from _input(f"{at}.{name}", field.required)
        if column := column_of(name, field):
            yield f"{at}.{name} is read from the docket's {column}"
        if hasattr(inner := getattr(field, "child", field), "_declared_fields"):
            yield from _fields(inner, f"{at}.{name}")


def actions():
    for action in ACTIONS:
        yield (at := f"{action.on.PROCEDURE or 'any'}:{action.name}")
        yield from _fields(input_class(action), at)


def tables():
    for name, kind in kinds().items():
        yield f"import:{name}"
        yield from (line for column in kind.columns for line in _input(f"import:{name} {column.name}", column.required))
    yield from (f"report:{name} has {column}" for name, report in REPORTS.items() for column in report.columns)


def rulebooks():
    schema = Rulebook.model_json_schema()
    yield from ("rulebook", *_keys(schema, schema, "rulebook", inputs=True))
    for path in (ROOT / "rulebooks" / "data").rglob("*.yaml"):
        yield (name := path.relative_to(ROOT).as_posix())
        yield from (f"{name} has the period {period}" for period in read(path).data.get("periods", ()))
    # A venue's own wording is passed over if its placeholders are no longer those of the passage.
    yield from (f"passage {key} needs {sorted(set(passage.required))}" for key, passage in passages().items())


def event_line(name, version, fields):
    return f"{name} version {version}: {' '.join(sorted(fields))}"


def events():
    return (event_line(name, event.version, event.model_fields) for name, event in EVENTS.items())


def states():
    for name, kind in KINDS.items():
        yield from (f"{name} can be {state}" for state in kind.STATES)
        yield from (f"{name} goes from {start} to {end}" for end, starts in kind.EDGES.items() for start in starts)


def migrations():
    for path in ROOT.glob("*/migrations/0*.py"):
        yield f"{path.relative_to(ROOT).as_posix()} {sha256(path.read_bytes()).hexdigest()}"


def _defined(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((name.id, node) for name in getattr(target, "elts", [target]) if isinstance(name, ast.Name))


def public_names():
    """Like `cases.names:fold`. The demo's stories are no interface."""
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        if re.search(r"\.migrations|^(disciplinary|reviews)\..*(demo|staging)|^config\.wsgi", module):
            continue
        for name, node in _defined(ast.parse(path.read_text()).body):
            if not name.startswith("_") and name != "logger":
                yield f"{module}:{name}"
                members = node.body if isinstance(node, ast.ClassDef) else ()
                methods = (member.name for member in members if isinstance(member, ast.FunctionDef))
                yield from (f"{module}:{name}.{method}" for method in methods if not method.startswith("_"))


def python(names):
    """Those of `names` that can be imported, with their arguments."""
    for name in names:
        module, _, path = name.partition(":")
        try:
            found = import_module(module)
            for step in path.split("."):
                found = getattr(found, step)
        except (ImportError, AttributeError):
            continue
        yield name
        if inspect.isfunction(found) or inspect.ismethod(found) or hasattr(found, "__dataclass_fields__"):
            arguments = inspect.signature(found).parameters.values() if callable(found) else ()
            for place, argument in enumerate(a for a in arguments if a.kind not in (a.VAR_KEYWORD, a.VAR_POSITIONAL)):
                yield from _input(f"{name} {argument.name}", argument.default is argument.empty)
                if argument.kind is not argument.KEYWORD_ONLY:
                    yield f"{name} {argument.name} is argument {place}"


PARTS = {part.__name__: part for part in (routes, api, commands, actions, tables, rulebooks, states, migrations)}


def snapshot():
    parts = {name: part() for name, part in PARTS.items()} | {"events": events(), "python": python(public_names())}
    return {name: sorted(set(lines)) for name, lines in parts.items()}


def breaks(released, present):
    """What is gone, and what must now be given to something that could be used without it."""
    released, present = set(released), set(present)
    gone = [f"No longer so: {line}" for line in released - present if not line.endswith(REQUIRED)]
    demanded = (line for line in present - released if line.endswith(REQUIRED))
    owner = re.compile(rf"(.*?)(\.\*)*[ .][^ .]+{REQUIRED}")
    return sorted([*gone, *(f"New: {line}" for line in demanded if owner.fullmatch(line)[1] in released)])
