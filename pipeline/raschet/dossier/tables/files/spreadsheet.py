"""What a spreadsheet's cell shows its user, in any format."""

import datetime
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from raschet.dossier.tables.cells import MAX_COLUMNS, BadTable, Cell, Line, check_size
from raschet.system.messages import Message

UNCALCULATED = Cell("=", Message("holds a formula that was never calculated; open the file in Excel and save it again"))

_STRUCK = Message("holds struck-out text; delete what no longer holds")
_MOST_MERGED = 500_000  # cells
_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


class Run(NamedTuple):
    text: str
    is_struck: bool = False
    is_raised: bool = False


class Merge(NamedTuple):
    """Rows from 1 and columns from 0, with both ends."""

    top: int
    left: int
    bottom: int
    right: int


def error_cell(text: str) -> Cell:
    return Cell(text, Message("holds the error {value}", value=text))


def text_cell(runs: Iterable[Run]) -> Cell:
    """A raised digit is a power: 10³ must not become 103."""
    runs = list(runs)
    text = "".join(run.text.translate(_RAISED) if run.is_raised else run.text for run in runs)
    is_struck = any(run.is_struck and run.text.strip() for run in runs)
    return Cell(re.sub(r"\r\n?", "\n", text).strip(), _STRUCK if is_struck else None)


def value_cell(value: object, number_format: str = "", *, is_struck: bool = False) -> Cell:
    if isinstance(value, datetime.time | datetime.timedelta):
        return Cell(str(value), Message("is stored as a time; format the cell as text and type it again"))
    if isinstance(value, datetime.date):
        return Cell(f"{value:%Y-%m-%d}", _STRUCK if is_struck else None, is_date=True)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return text_cell([Run(str(value).lower() if isinstance(value, bool) else str(value), is_struck)])
    # A point before three digits would draw a warning.
    text = re.sub(r"^(-?[1-9][0-9]{0,2})\.(?=[0-9]{3}\b)", r"\1,", _as_shown(value, number_format))
    return replace(
        text_cell([Run(text, is_struck)]), shown=_as_name(value, number_format) or _as_shown(value, number_format)
    )


def add_line(lines: list[Line], number: int, cells: Mapping[int, Cell]) -> None:
    if filled := {index: cell for index, cell in cells.items() if cell.words}:
        check_size(line := Line(number, filled), len(lines))
        lines.append(line)


def unmerged(lines: list[Line], merges: Iterable[Merge]) -> list[Line]:
    """A merged cell stands in every cell that it covers."""
    numbers, filled = [line.number for line in lines], 0
    for top, left, bottom, right in merges:
        covered = lines[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        if covered and covered[0].number == top and (cell := covered[0].cells.get(left)):
            columns = range(left, min(right + 1, MAX_COLUMNS))
            if (filled := filled + len(covered) * len(columns)) > _MOST_MERGED:
                raise BadTable(Message("has too many merged cells"))
            for line in covered:
                line.cells.update(dict.fromkeys(columns, replace(cell, merged_from=(top, left))))
    return [line for line in lines if line.own]


def _as_shown(number: float, number_format: str) -> str:
    """Unrounded, but with the per cent sign, the unit or the leading zeros that the format shows."""
    pattern = re.sub(r"\[[^]]*]|_.|\*.", "", number_format.partition(";")[0])
    digits = _LITERAL.sub("", pattern)
    if "%" in digits:
        return f"{number * 100:.15g} %"
    if re.fullmatch("0+", pattern):
        return f"{number:.15g}".zfill(len(pattern))
    after = re.split(r"[0#?]|General", _LITERAL.sub(lambda match: "x" * len(match[0]), pattern))[-1]
    unit = _LITERAL.sub(lambda match: match[1] or match[2] or "", pattern[len(pattern) - len(after) :]).strip()
    return f"{number:.15g} {unit}" if re.search(r"[^\W\d_]|[°%]", unit) else f"{number:.15g}"


def _as_name(number: float, number_format: str) -> str | None:
    parts = re.fullmatch(r'((?:"[^"]*"|\\.|-)*)(0+)(?:\.(0+))?', number_format.partition(";")[0])
    if not parts:
        return None
    prefix, decimals = _LITERAL.sub(lambda match: match[1] or match[2] or "", parts[1]), len(parts[3] or "")
    return prefix + f"{number:.{decimals}f}".zfill(len(parts[2]) + decimals + bool(decimals))
