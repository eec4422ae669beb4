"""Rows of a table, grouped so that a cell spanning several is never parted from them."""

from dataclasses import dataclass
from itertools import takewhile

from raschet.record.blocks import Spans, Table, TableColumn, ValueSpan
from raschet.report.typeset.fonts import text_width
from raschet.system.digits import russian


@dataclass(frozen=True)
class SpanningCell:
    text: Spans
    column: TableColumn
    rows: int
    indent: float  # in ems: puts units under units in a centred column of numbers


def is_dense(table: Table) -> bool:
    """Whether it needs smaller type."""
    return len(table.columns) > 6


def is_short(table: Table) -> bool:
    """Whether it stays on one sheet."""
    return len(table.rows) < 5


def row_groups(table: Table) -> list[list[list[SpanningCell]]]:
    groups: list[list[list[SpanningCell]]] = []
    widest = [max(map(_number_width, cells)) for cells in zip(*table.rows, strict=True)]
    for index, row in enumerate(table.rows):
        if None not in row:
            groups.append([])
        groups[-1].append(
            [
                SpanningCell(
                    text,
                    table.columns[column],
                    1 + _continued(table, index, column),
                    _indent(text, table.columns[column], widest[column]),
                )
                for column, text in enumerate(row)
                if text is not None
            ]
        )
    return groups


def _number_width(text: Spans | None) -> float:
    match text:
        case (ValueSpan(printed=str(printed)),):
            return text_width(russian(printed))
        case _:
            return 0


def _indent(text: Spans, column: TableColumn, widest: float) -> float:
    own = _number_width(text)
    return widest - own if own and column.align == "center" else 0


def _continued(table: Table, index: int, column: int) -> int:
    below = range(index + 1, len(table.rows))
    return len(list(takewhile(lambda row: table.rows[row][column] is None, below)))
