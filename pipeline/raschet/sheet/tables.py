"""Tables as stages write them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from raschet.record.blocks import Spans, Table, TableColumn, ValueSpan
from raschet.record.numbers import column_decimals, fixed
from raschet.sheet.ledger import Value
from raschet.sheet.text import Text, spans

NO_DATA = "–"


@dataclass(frozen=True)
class Column:
    title: Text
    width: float
    align: Literal["left", "center", "right"] = "center"
    decimals: int | None = None  # chosen from the column's values unless given


def make_table(table_id: str, title: str, columns: Sequence[Column], rows: Sequence[Sequence["Text | None"]]) -> Table:
    """A cell that is a Value prints with its column's decimals; None continues the cell above."""
    by_column = [_cells(column, cells) for column, *cells in zip(columns, *rows, strict=True)]
    return Table(
        id=table_id,
        title=title,
        columns=tuple(TableColumn(title=spans(c.title), align=c.align, width=c.width) for c in columns),
        rows=tuple(zip(*by_column, strict=True)),
    )


def _cells(column: Column, cells: Sequence["Text | None"]) -> list[Spans | None]:
    decimals = column.decimals
    if decimals is None:
        decimals = column_decimals([cell.number for cell in cells if isinstance(cell, Value)])
    printed = [
        ValueSpan(id=cell.id, printed=fixed(cell.number, decimals)) if isinstance(cell, Value) else cell
        for cell in cells
    ]
    return [None if cell is None else spans(cell) or (NO_DATA,) for cell in printed]
