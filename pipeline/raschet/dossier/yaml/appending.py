"""Add an item to a list within a group, and leave every other byte of the file as it is."""

import re
from contextlib import suppress
from functools import partial
from typing import Any

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode

from raschet.dossier.encoding import decode_with_codec
from raschet.dossier.errors import DossierError
from raschet.dossier.yaml.text import compose, is_json, with_plain_spaces
from raschet.dossier.yaml.tree import parse
from raschet.dossier.yaml.writing import line_end_of, scalar

_Fields = list[tuple[str, str]]  # as they are to be written


def appended(content: bytes, group: str, name: str, fields: dict[str, str | int]) -> bytes | None:
    """The list is made if it is absent. None where the layout leaves no safe place."""
    expected = parse("", content).data
    if group not in expected:
        return None
    expected[group][name] = [*expected[group].get(name, []), {key: str(value) for key, value in fields.items()}]
    with suppress(DossierError):
        tree = parse("", result := _with_item(content, group, name, fields))
        return result if tree.data == expected and not tree.problems else None
    return None


def _with_item(content: bytes, group_name: str, name: str, fields: dict[str, str | int]) -> bytes:
    text, codec, mark = decode_with_codec(content)
    plain = with_plain_spaces(text)  # of the same length
    group = _child(compose("", plain), group_name)
    if not group:
        return content
    items = _child(group, name)
    in_json, in_brackets, line_end = is_json(plain), bool((items or group).flow_style), line_end_of(text)
    write = partial(scalar, in_brackets=in_brackets, in_json=in_json, codec=codec)
    pairs = [(write(key), write(value) if isinstance(value, str) else str(value)) for key, value in fields.items()]
    at, addition = (_in_brackets if in_brackets else _on_own_lines)(text, group, items, write(name), pairs)
    return mark + (text[:at] + addition.replace("\n", line_end) + text[at:]).encode(codec)


def _child(node: Node | None, name: str) -> Any:
    pairs = node.value if isinstance(node, MappingNode) else []
    return next((value for key, value in pairs if key.value.strip() == name), None)


def _in_brackets(text: str, group: Node, items: Node | None, name: str, fields: _Fields) -> tuple[int, str]:
    item = "{" + ", ".join(f"{key}: {value}" for key, value in fields) + "}"
    if items and not items.value:
        return items.end_mark.index - 1, item
    first, last = (items.value[-1],) * 2 if items else group.value[-1]
    lead = re.split(r"[\r\n]", text[: first.start_mark.index])[-1]
    gap = f"\n{lead}" if lead.isspace() else " "
    return last.end_mark.index, f",{gap}{item if items else f'{name}: [{item}]'}"


def _on_own_lines(text: str, group: Node, items: Node | None, name: str, fields: _Fields) -> tuple[int, str]:
    indent = group.value[0][0].start_mark.column
    if items:
        dash = items.start_mark.column
        lines, hang = [], max(items.value[-1].start_mark.column - dash, 2)
    else:
        dash, hang = 2 * indent, 2
        lines = [" " * indent + f"{name}:"]
    for index, (key, value) in enumerate(fields):
        lines.append(" " * dash + ("" if index else "-").ljust(hang) + f"{key}: {value}")
    end = len(text[: _last_leaf(items or group).end_mark.index].rstrip())  # a block of text takes its line end
    rest_of_line = re.compile(r"[^\r\n]*").match(text, end)
    return rest_of_line.end() if rest_of_line else end, "".join(f"\n{line}" for line in lines)


def _last_leaf(node: Node) -> Node:
    if isinstance(node, ScalarNode) or node.flow_style:  # type: ignore[attr-defined]
        return node
    return _last_leaf(node.value[-1][1] if isinstance(node, MappingNode) else node.value[-1])
