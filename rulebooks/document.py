"""Reads YAML as text alone, so that rule 432.10, NO and 16:30 stay as typed, and remembers each key's line."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from rulebooks.errors import Fault, Faulty

KeyPath = tuple[str | int, ...]
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
DEEPEST, MOST_KEYS, MOST_BYTES = 12, 20_000, 1_000_000
CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
CUT_SHORT = re.compile(r" +#\d")  # As in `cite: Rule #12`, where YAML sees a comment.


@dataclass(frozen=True)
class Document:
    path: Path
    source: str
    data: dict[str, Any] = field(default_factory=dict)
    lines: dict[KeyPath, int] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)  # Those that did not stop it being read.

    @property
    def id(self) -> str:
        return str(self.data.get("id", self.path.stem))

    def fault(self, key: KeyPath, message: str) -> Fault:
        line = next((self.lines[key[:n]] for n in range(len(key), 0, -1) if key[:n] in self.lines), 1)
        return Fault(self.path.name, line, ".".join(map(str, key)), message)


def read(path: Path) -> Document:
    source = _text(path)
    try:
        _check_depth(path, source)
        root = yaml.compose(source, LOADER)
    except yaml.MarkedYAMLError as error:
        # An unclosed bracket or quotation is noticed further on than where it was opened.
        opened = error.context_mark if re.search("flow|quoted|simple key", error.context or "") else None
        mark = opened or error.problem_mark
        line = mark.line + 1 if mark else 1
        advice = (
            "Indent with spaces, not tabs"
            if "\t" in "".join(source.split("\n")[line - 1 : line])
            else "Check the indentation and brackets, and put any text with a colon in quotes"
        )
        raise _unreadable(path, line, f"this is not valid YAML ({error.problem}). {advice}") from None
    except yaml.YAMLError:
        raise _unreadable(path, None, "it holds characters that are not text. Save it as UTF-8") from None
    if not isinstance(root, yaml.MappingNode):
        raise _unreadable(path, 1, "a rulebook is a list of keys, starting with id and name")
    document = Document(path, source)
    document.data.update(_plain(root, (), document, iter(range(MOST_KEYS, -1, -1))))
    return document


def _unreadable(path: Path, line: int | None, message: str) -> Faulty:
    return Faulty([Fault(path.name, line, "", message)])


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise _unreadable(path, None, f"it cannot be read ({error.strerror})") from None
    if len(raw) > MOST_BYTES:
        raise _unreadable(path, None, "it is over 1 MB, which is too large for a rulebook")
    try:
        return raw.decode("utf-16" if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise _unreadable(path, line, "this is not UTF-8 or UTF-16 text. Save the file as UTF-8") from None


def _check_depth(path: Path, source: str) -> None:
    """The composer recurses in C, so deep nesting would end the process."""
    depth = 0
    for event in yaml.parse(source, LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > DEEPEST:
            raise _unreadable(
                path, event.start_mark.line + 1 if event.start_mark else None, "this is nested too deeply"
            )


def _plain(node: yaml.Node, key: KeyPath, document: Document, allowance: Iterator[int]) -> Any:
    if len(key) > DEEPEST or not next(allowance):
        raise Faulty([document.fault(key[:2], "this is too large, is nested too deeply, or refers to itself")])
    if isinstance(node, yaml.SequenceNode):
        document.lines.update({(*key, index): item.start_mark.line + 1 for index, item in enumerate(node.value)})
        return [_plain(item, (*key, index), document, allowance) for index, item in enumerate(node.value)]
    if isinstance(node, yaml.ScalarNode):
        return _scalar(node, key, document)
    mapping: dict[str, Any] = {}
    for name, value in node.value:
        word = name.value if isinstance(name, yaml.ScalarNode) else "?"
        here, first = (*key, word), document.lines.get((*key, word))
        if word in mapping:
            twice = document.fault(here, f"this key is given twice, first on line {first}")
            document.faults.append(twice._replace(line=name.start_mark.line + 1))
        else:
            document.lines[here] = name.start_mark.line + 1
            mapping[word] = _plain(value, here, document, allowance)
    return mapping


def _scalar(node: yaml.ScalarNode, key: KeyPath, document: Document) -> str | None:
    if CONTROL.search(node.value):
        document.faults.append(document.fault(key, "this holds a control character. Remove it"))
    if not node.style and CUT_SHORT.match(document.source, node.end_mark.index):
        document.faults.append(document.fault(key, "YAML drops everything after a #. Put the text in quotes"))
    return None if not node.style and node.value in ("null", "~") else str(node.value)
