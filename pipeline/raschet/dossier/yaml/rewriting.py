"""Give a dossier's file new data, and leave its comments and its unchanged lines as they are.

ruamel's round trip would not do: it takes a decimal comma in brackets for a separator, and drops the comments that
follow a removed field.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from raschet.dossier.encoding import NotText, decode, decode_with_codec
from raschet.dossier.errors import DossierError, refusal
from raschet.dossier.yaml.text import compose, is_json, with_plain_spaces
from raschet.dossier.yaml.tree import parse
from raschet.dossier.yaml.writing import as_json, block_lines, field_lines, item_lines, line_end_of, on_one_line
from raschet.system.messages import Message

ORIGIN = "$row"  # in an item of a list: its position in the file, so that its comments go where it goes

_NO_DATA = re.compile(r"\s*(?:#.*)?|\.\.\.\s*")


def rewritten(content: bytes, data: dict[str, Any]) -> bytes:
    """Raises DossierError where the result would be over a dossier's limits."""
    old, wanted = settled(parse("", content).data), settled(data)
    if old == wanted:
        return content
    text, codec, mark = decode_with_codec(content)
    line_end = line_end_of(text)
    for attempt in _attempts(re.sub(r"\r\n?", "\n", text), old, data):
        result = _encoded(attempt.replace("\n", line_end), codec, mark)
        with suppress(DossierError):
            if settled((tree := parse("", result)).data) == wanted and not tree.problems:
                return result
    parse("", result)  # says which limit it is, if one is
    raise refusal("", Message("cannot be written so that it reads back the same"))


def settled(content: Any) -> Any:
    """Without origins, and with each text stripped."""
    if isinstance(content, dict):
        return {name: settled(inner) for name, inner in content.items() if name != ORIGIN}
    if isinstance(content, list):
        return [*map(settled, content)]
    return re.sub(r"\r\n?", "\n", content).strip() if content else content


def _attempts(text: str, old: Any, new: Any) -> Iterator[str]:
    """From the gentlest. A changed anchor needs its aliases written out, and an odd layout needs all to be."""
    if is_json(text):
        yield as_json(settled(new))
        return
    lines = text.removesuffix("\n").split("\n")
    root: Any = compose("", with_plain_spaces(text))
    for expands_aliases in () if root.flow_style else (False, True):
        with suppress(ValueError):
            yield "\n".join(_Rewriter(lines, expands_aliases).block(root, old, new, 0, len(lines))) + "\n"
    yield "\n".join([*_comments_of(lines), *block_lines(settled(new), 0)]) + "\n"


def _encoded(text: str, codec: str, mark: bytes) -> bytes:
    """As the file was, unless its code page cannot hold the new text."""
    with suppress(UnicodeError, NotText):
        if decode(content := mark + text.encode(codec)) == text:
            return content
    return text.encode()


def _comments_of(lines: list[str]) -> list[str]:
    """A line that goes stays as a comment if it has one, which would make no sense alone."""
    commented = (line for line in lines if re.search(r"(?:^|\s)#", line))
    return [line if _NO_DATA.fullmatch(line) else re.sub(r"^\s*", r"\g<0># ", line) for line in commented]


@dataclass(frozen=True)
class _Entry:
    """A field or an item: the comments above it from line `above`, and its own lines from `start` up to `end`."""

    node: Any
    column: int
    above: int
    start: int
    end: int


class _Rewriter:
    """Raises ValueError at a layout that it does not know."""

    def __init__(self, lines: list[str], expands_aliases: bool) -> None:
        self._lines, self._expands_aliases = list(lines), expands_aliases

    def block(self, node: Any, old: Any, new: Any, first: int, last: int) -> list[str]:
        entries = self._entries(node, first, last)
        write = self._fields if node.id == "mapping" else self._items
        return [*write(entries, old, new), *self._lines[entries[-1].end : last]]

    def _entries(self, node: Any, first: int, last: int) -> list[_Entry]:
        if node.id == "mapping":
            column, starts = node.value[0][0].start_mark.column, [key.start_mark.line for key, _ in node.value]
            nodes = [value for _, value in node.value]
        else:
            column, nodes = node.start_mark.column, node.value
            starts = [n for n in range(first, last) if re.match(rf"\s{{{column}}}-(?:\s|$)", self._lines[n])]
        entries: list[_Entry] = []
        for inner, start, end in zip(nodes, starts, [*starts[1:], last], strict=True):
            while _NO_DATA.fullmatch(self._lines[end - 1]) and not self._is_text(inner, end - 1):
                end -= 1
            entries.append(_Entry(inner, column, entries[-1].end if entries else first, start, end))
        return entries

    def _is_text(self, node: Any, line: int) -> bool:
        """Within a block of text, '#' starts no comment."""
        *_, leaf = _nodes(node)
        is_within = leaf.id == "scalar" and leaf.start_mark.line < line < leaf.end_mark.line
        return bool(is_within and self._lines[line].strip())

    def _fields(self, entries: list[_Entry], old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
        added: dict[str | None, list[str]] = {}  # by the old field that they follow
        before = None
        for name in (name for name in new if name != ORIGIN):
            if name in old:
                before = name
            else:
                added.setdefault(before, []).extend(field_lines(name, settled(new[name]), entries[0].column))
        for name, entry in zip(old, entries, strict=True):
            yield from self._lines[entry.above : entry.start]
            yield from added.pop(None, [])
            if name not in new:
                yield from _comments_of(self._lines[entry.start : entry.end])
            else:
                kept = self._kept(entry, old[name], new[name], entry.start + 1)
                yield from kept or self._replaced(entry, field_lines(name, settled(new[name]), entry.column))
            yield from added.get(name, [])

    def _items(self, entries: list[_Entry], old: list[Any], new: list[Any]) -> Iterator[str]:
        origins, column = _origins(old, new), entries[0].column
        gone = sorted(set(range(len(old))).difference(origins))

        def remains(limit: int) -> Iterator[str]:
            while gone and gone[0] < limit:
                entry = entries[gone.pop(0)]
                yield from _comments_of(self._lines[entry.above : entry.end])

        for origin, item in zip(origins, new, strict=True):
            if origin is None:
                brief = " " * column + f"- {on_one_line(settled(item))}"
                is_brief = getattr(entries[-1].node, "flow_style", False)  # as its neighbour is
                yield from [brief] if is_brief else item_lines(settled(item), column)
                continue
            yield from remains(origin)
            yield from self._lines[entries[origin].above : entries[origin].start]
            yield from self._item(entries[origin], old[origin], item)
        yield from remains(len(old))

    def _item(self, entry: _Entry, old: Any, new: Any) -> list[str]:
        """Without its dash, an item's first field stands as the others do, and may go."""

        def with_sign(line: str, sign: str) -> str:
            return line[: entry.column] + sign + line[entry.column + 1 :]

        if self._is_same(entry, old, new):
            return self._lines[entry.start : entry.end]
        self._lines[entry.start] = with_sign(self._lines[entry.start], " ")
        if not (lines := self._kept(entry, old, new, entry.start)):
            return self._replaced(entry, item_lines(settled(new), entry.column))
        first = next(index for index, line in enumerate(lines) if not _NO_DATA.fullmatch(line))
        lines[first] = with_sign(lines[first], "-")
        return lines

    def _is_same(self, entry: _Entry, old: Any, new: Any) -> bool:
        return bool(old == settled(new)) and not (self._expands_aliases and any(n.anchor for n in _nodes(entry.node)))

    def _kept(self, entry: _Entry, old: Any, new: Any, inner_start: int) -> list[str]:
        """Its lines with the new content, or none if they must be written afresh."""
        node = entry.node
        if self._is_same(entry, old, new):
            return self._lines[entry.start : entry.end]
        if node.anchor or old is None or type(old) is not type(new) or not new:
            return []
        if node.id != "scalar" and not node.flow_style:
            is_merged = node.id == "mapping" and any(key.value == "<<" for key, _ in node.value)
            opening = self._lines[entry.start : inner_start]
            return [] if is_merged else [*opening, *self.block(node, old, new, inner_start, entry.end)]
        if not node.start_mark.line == node.end_mark.line == entry.start == entry.end - 1:
            return []
        line, text = self._lines[entry.start], on_one_line(settled(new))
        head, tail = line[: node.start_mark.column] + text, line[node.end_mark.column :]
        if tail.startswith("  ") and tail.strip():  # a comment keeps its column
            return [f"{head}  ".ljust(len(line) - len(tail.lstrip())) + tail.lstrip()]
        return [head + tail]

    def _replaced(self, entry: _Entry, lines: list[str]) -> list[str]:
        return [*_comments_of(self._lines[entry.start : entry.end]), *lines]


def _nodes(node: Any) -> Iterator[Any]:
    yield node
    if node.id != "scalar":
        for inner in node.value:
            yield from _nodes(inner[1] if node.id == "mapping" else inner)


def _origins(old: list[Any], new: list[Any]) -> list[int | None]:
    """A group says where it came from, and a plain value is found again."""
    origins: list[int | None] = [None] * len(new)
    for kind, start, end, new_start, new_end in SequenceMatcher(None, [*map(str, old)], [*map(str, new)]).get_opcodes():
        if kind in ("equal", "replace"):
            for position, origin in zip(range(new_start, new_end), range(start, end), strict=False):
                origins[position] = origin
    positions = [*map(str, range(len(old)))]
    for position, item in enumerate(new):
        if isinstance(item, dict):
            origins[position] = int(item[ORIGIN]) if item.get(ORIGIN) in positions else None
    return [None if origin in origins[:position] else origin for position, origin in enumerate(origins)]
