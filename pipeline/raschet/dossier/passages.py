"""The author's own text, as people type and paste it, read into one passage to a line.

An item of a list keeps its mark, '– ' or 'а) '. Any other passage is a clause.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import BeforeValidator, Field, WithJsonSchema

from raschet.dossier.fields import clean_text
from raschet.sheet.own_words import LETTERED
from raschet.system.messages import Message

_WORDS_BULLETS = str.maketrans(dict.fromkeys("\uf0b7\uf02d\uf0a7", "•"))
_FOLDED_ITEM = re.compile(r"(?<=[:;]) (?=- [^\W\d])")  # YAML's '>' joins the lines of a list
_ROW = re.compile(r"^\||\w[^\t]*\t.*\w|(?:^| )[-−]?[0-9][0-9.,]* +[-−]?[0-9][0-9.,]*$")
_BULLET = re.compile(r"[•·]\s*")
_DASH = re.compile(r"[-–—](?:\s+|(?=[^\W\d]))")
_NUMBERED = re.compile(r"(?:[0-9]{1,2}\.|[А-Я]\.[0-9]{1,2}\.?)\s+(?=[А-ЯЁA-Z«])")
_SHORT_ITEM = 40  # characters; nobody wraps so short a line
_CAPITAL = re.compile(r"[А-ЯЁA-Z«]")
_ABBREVIATED = re.compile(
    r"(?:(?<![°\w])[А-ЯЁA-Z]|\b(?:[гдптс]|гг|пп|им|см|ул|ст|др|пр|рис|табл|прил|стр|разд|исх|вх|зав|поз|черт|шт))\.$"
)


def without_stop(title: str) -> str:
    return title if _ABBREVIATED.search(title) or title == "." else title.removesuffix(".")


def _read(typed: object) -> object:
    text = "\n\n".join(typed) if isinstance(typed, list) and all(isinstance(one, str) for one in typed) else typed
    if not isinstance(text, str):
        return typed
    lines = [line.strip() for line in _FOLDED_ITEM.sub("\n", text.translate(_WORDS_BULLETS)).splitlines()]
    lines = [re.sub(r"^(\S{1,4}[.)]|[-–—•·])\t", r"\1 ", line) for line in lines]
    clean_text(" ".join(lines))
    if row := next((one for one, other in pairwise(lines) if _ROW.search(one) and _ROW.search(other)), None):
        raise ValueError(
            Message("'{row}' looks like a table's row; save the table as PDF, and add it as a drawing", row=row[:40])
        )
    return "\n".join(str(clean_text(passage)) for passage in _passages(lines))


def _passages(lines: list[str]) -> Iterator[str]:
    current, has_clause = "", False
    for before, line, after in zip(["", *lines], lines, [*lines[1:], ""], strict=False):
        if not line:
            continue
        if (start := _start(current, line, after, is_apart=not before)) is None:
            current += f" {line}"
            continue
        yield from [current] * bool(current)
        if not has_clause and re.match(r"– [^\W\d]", start):  # it has nothing to stand under
            current = start[2].upper() + start[3:].removesuffix(";") + "." * (not start.endswith("."))
        else:
            current, has_clause = start, True
    yield current


def _start(current: str, line: str, after: str, *, is_apart: bool) -> str | None:
    """The passage that this line begins, or None if it only goes on with the current one."""
    in_list = bool(current.startswith("– ") or LETTERED.match(current))
    is_finished = current.endswith((".", "!", "?")) and not _ABBREVIATED.search(current)
    may_begin = is_apart or is_finished or current.endswith(":") or in_list
    is_list_like = may_begin or line.endswith(";") or (line[:2] == after[:2] == "- ")
    if mark := _BULLET.match(line) or (is_list_like and _DASH.match(line)):
        return f"– {line[mark.end() :]}"
    if LETTERED.match(line) and is_list_like and not re.search(r"\([^)]*$", current):
        return line
    if may_begin and (number := _NUMBERED.match(line)):
        return line[number.end() :]
    if is_apart and line[0].islower() and (current.endswith(":") or (in_list and current.endswith(";"))):
        return f"– {line}"
    is_after_short_item = in_list and len(current) < _SHORT_ITEM and re.match("[А-ЯЁ][а-яё]", line)
    is_new_sentence = (is_finished or current.endswith(":")) and _CAPITAL.match(line)
    return line if is_apart or is_after_short_item or is_new_sentence else None


PASSAGES = BeforeValidator(_read)
Passages = Annotated[
    str,
    Field(max_length=100_000),
    PASSAGES,
    WithJsonSchema({"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}]}),
]
