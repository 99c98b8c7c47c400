"""Reads YAML as text alone, so that rule 432.10, NO and 16:30 stay as typed, and remembers each key's line."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from rulebooks.errors import RulebookError

KeyPath = tuple[str | int, ...]
DEEPEST = 12


@dataclass(frozen=True)
class Document:
    path: Path
    data: dict[str, Any]
    lines: dict[KeyPath, int]

    def problem(self, key: KeyPath, message: str) -> str:
        line = next((self.lines[key[:n]] for n in range(len(key), 0, -1) if key[:n] in self.lines), 1)
        return f"{self.path.name}, line {line}, {'.'.join(map(str, key))}: {message}."


def read(path: Path) -> Document:
    try:
        root = yaml.compose(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    except OSError as error:
        raise RulebookError(f"{path.name} cannot be read: {error.strerror}.") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise RulebookError(f"{path.name}, line {line}: this is not valid YAML ({error.problem}).") from None
    except yaml.YAMLError:
        raise RulebookError(f"{path.name} is not UTF-8 or UTF-16 text. Save it as UTF-8.") from None
    if not isinstance(root, yaml.MappingNode):
        raise RulebookError(f"{path.name}, line 1: a rulebook is a list of keys, starting with id and name.")
    document = Document(path, {}, {})
    document.data.update(_plain(root, (), document))
    return document


def _plain(node: yaml.Node, key: KeyPath, document: Document) -> Any:
    if len(key) > DEEPEST:
        raise RulebookError(document.problem(key[:2], "this is nested too deeply, or refers to itself"))
    if isinstance(node, yaml.SequenceNode):
        document.lines.update({(*key, index): item.start_mark.line + 1 for index, item in enumerate(node.value)})
        return [_plain(item, (*key, index), document) for index, item in enumerate(node.value)]
    if not isinstance(node, yaml.MappingNode):
        return node.value
    mapping = {}
    for name, value in node.value:
        here = (*key, str(name.value))
        document.lines[here] = name.start_mark.line + 1
        if here[-1] in mapping:
            raise RulebookError(document.problem(here, "this key is given twice"))
        mapping[here[-1]] = _plain(value, here, document)
    return mapping
