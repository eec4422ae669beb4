"""A YAML or JSON file to plain data with line numbers.

Every scalar stays text, and its field decides what it means. So `010`, `no` and `1:30` are never guessed at.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode

from raschet.dossier.encoding import NotText, decode
from raschet.dossier.errors import DossierError, Problem
from raschet.dossier.yaml.text import (
    MAX_DEPTH,
    MAX_VALUES,
    TOO_DEEP,
    TOO_MANY,
    compose,
    is_json,
    mistyped_item,
    with_plain_spaces,
)
from raschet.system.messages import Message, reason

REMOVED = ("(нет)", "(none)")  # in the place of a value that would be inherited

_LONGEST = 10_000
_NULL = "tag:yaml.org,2002:null"
_MERGE = "tag:yaml.org,2002:merge"
_WHOLE_PART = re.compile(r"[-+−–—]?[0-9][0-9\s]*")
_NUMBER_SIGN = re.compile(r" #[0-9]")


@dataclass
class YamlTree:
    file: str
    data: Any = None
    lines: dict[str, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)  # faults that leave the rest readable
    elsewhere: dict[str, Problem] = field(default_factory=dict)  # the places of fields that came from a table or a name
    bases: Sequence["YamlTree"] = ()  # the common files that were merged in, the nearest first
    shared: dict[str, str] = field(default_factory=dict)  # the name of the value that a field uses

    def problem(self, path: str, message: Message) -> Problem:
        """A fault at the line of `path`, or of its nearest parent in the file."""
        for nearest in ancestry(path):
            if place := self.elsewhere.get(nearest):
                return replace(place, field=path, message=message)
            is_merged = bool(self.bases and nearest) and _holds(self.data, nearest)
            for tree in (self, *self.bases) if is_merged else (self,):
                if nearest in tree.lines:
                    return Problem(tree.file, tree.lines[nearest], path, message)
        return Problem(self.file, 1, path, message)


def join(path: str, key: object) -> str:
    return f"{path}.{key}" if path else str(key)


def value_at(data: Any, path: str) -> Any:
    for part in path.split("."):
        if isinstance(data, list):
            data = data[int(part)] if part.isdigit() and int(part) < len(data) else None
        else:
            data = data.get(part) if isinstance(data, Mapping) else None
    return data


def _holds(data: Any, path: str) -> bool:
    group, _, name = path.partition(".") if path.startswith("values.") else path.rpartition(".")
    owner = value_at(data, group) if group else data
    return name in owner if isinstance(owner, dict) else value_at(owner, name) is not None


def ancestry(path: str) -> Iterator[str]:
    """'a.b', 'a' and ''."""
    while path:
        yield path
        path = path.rpartition(".")[0]
    yield ""


def parse(file: str, content: bytes) -> YamlTree:
    try:
        text = with_plain_spaces(decode(content))
    except NotText as error:
        raise DossierError([Problem(file, error.line, "", reason(error))]) from None
    tree = YamlTree(file)
    if (root := compose(file, text)) is not None:
        tree.data = _Converter(tree, text).convert(root, "", 0)
    return tree


class _Converter:
    def __init__(self, tree: YamlTree, text: str) -> None:
        self.tree = tree
        self.text = text
        self.is_json = is_json(text)
        self.node_count = 0

    def convert(self, node: Node, path: str, depth: int) -> Any:
        self.tree.lines.setdefault(path, node.start_mark.line + 1)
        self.node_count += 1
        if depth > MAX_DEPTH:
            raise self._fatal(node, TOO_DEEP)
        if self.node_count > MAX_VALUES:
            raise self._fatal(node, TOO_MANY)
        if isinstance(node, ScalarNode):
            return self._scalar(node, path)
        if isinstance(node, MappingNode):
            return self._mapping(node, path, depth)
        items: list[Any] = []
        for before, item in zip([None, *node.value], node.value, strict=False):
            if before and self._is_cut_at_comma(before, item) and _WHOLE_PART.fullmatch(before.value):
                items[-1] = f"{items[-1]},{item.value}"
            else:
                items.append(self.convert(item, join(path, len(items)), depth + 1))
        return items

    def _scalar(self, node: ScalarNode, path: str) -> str | None:
        """Text that YAML would shorten without a word is a fault."""
        if len(node.value) > _LONGEST:
            raise self._fatal(node, Message("a value of over {longest} characters", longest=_LONGEST))
        if not str(node.tag).startswith("tag:yaml.org"):
            self._complain(node, path, Message("text that starts with '!' must be in quotes"))
        elif not node.style and node.value and _NUMBER_SIGN.match(self.text, node.end_mark.index):
            self._complain(
                node, path, Message("'#' starts a comment; put the text in quotes, or a space after the '#'")
            )
        if node.tag == _NULL:
            return None
        # JSON writes a rare character as a pair of escapes.
        return str(node.value).encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")

    def _mapping(self, node: MappingNode, path: str, depth: int) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        merged: list[Node] = []
        last_name, last_node = "", None
        for key, value in node.value:
            if not isinstance(key, ScalarNode) or len(key.value) > _LONGEST:
                raise self._fatal(key, Message("a field's name must be a plain word"))
            name = key.value.strip()
            if not key.style and (fault := mistyped_item(name)):
                raise self._fatal(key, fault)
            child = join(path, name)
            if last_node and value.value == "" and self._is_cut_at_comma(last_node, key):
                mapping[last_name] = f"{mapping[last_name]},{key.value}"
                last_node = key
                continue
            last_name, last_node = name, None
            if key.tag == _MERGE:
                merged += value.value if isinstance(value.value, list) and value.id == "sequence" else [value]
            elif child == "columns" and isinstance(mapping.get(name), dict) and isinstance(value, MappingNode):
                mapping[name] |= self.convert(value, child, depth + 1)  # each error prints a line of its own to add
            elif name in mapping:
                self._complain(
                    key, child, Message("given twice, first on line {lines}; keep one", lines=self.tree.lines[child])
                )
            else:
                self.tree.lines.setdefault(child, key.start_mark.line + 1)
                mapping[name], last_node = self.convert(value, child, depth + 1), value
        for base in merged:
            if not isinstance(base, MappingNode):
                raise self._fatal(base, Message("'<<' takes a group of fields"))
            mapping = self.convert(base, path, depth + 1) | mapping
        return mapping

    def _is_cut_at_comma(self, left: Node, right: Node) -> bool:
        """Inside { } and [ ], YAML takes a decimal comma for a separator."""
        end = left.end_mark.index
        return (
            not self.is_json
            and all(isinstance(node, ScalarNode) and not node.style for node in (left, right))
            and right.start_mark.index == end + 1
            and bool(re.fullmatch("[0-9],[0-9]", self.text[end - 1 : end + 2]))
        )

    def _complain(self, node: Node, path: str, message: Message) -> None:
        self.tree.problems.append(Problem(self.tree.file, node.start_mark.line + 1, path, message))

    def _fatal(self, node: Node, message: Message) -> DossierError:
        return DossierError([Problem(self.tree.file, node.start_mark.line + 1, "", message)])
