"""What a record's pages hold: runs of text, and the blocks made of them."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from raschet.record.frozen import Frozen
from raschet.record.plots import Plot
from raschet.record.tree import Node


class MathSpan(Frozen):
    kind: Literal["math"] = "math"
    node: Node


class ValueSpan(Frozen):
    """A number from the record's `values`; `printed` is set where it has digits of its own."""

    kind: Literal["value"] = "value"
    id: str
    printed: str | None = None
    minus: str | None = None  # the word that stands for its sign


class Reference(Frozen):
    """The number of a formula, table or figure: a key of the record's `numbers`."""

    kind: Literal["reference"] = "reference"
    target: str


class SourceSpan(Frozen):
    """The number of a source, which is listed because it is cited."""

    kind: Literal["source"] = "source"
    key: str
    entry: str


Span = str | MathSpan | ValueSpan | Reference | SourceSpan
Spans = tuple[Span, ...]


class Heading(Frozen):
    kind: Literal["heading"] = "heading"
    title: str
    number: str = ""


class Clause(Frozen):
    kind: Literal["clause"] = "clause"
    text: Spans
    number: str = ""
    is_title: bool = False  # only names what follows, and so must not end a page


class Paragraph(Frozen):
    kind: Literal["paragraph"] = "paragraph"
    text: Spans


class Note(Frozen):
    kind: Literal["note"] = "note"
    text: Spans


class Items(Frozen):
    kind: Literal["items"] = "items"
    items: tuple[Spans, ...]


class LegendLine(Frozen):
    symbol: Node
    meaning: str


class Equation(Frozen):
    """A formula of the record's `formulas` in symbols, with those not met before explained."""

    kind: Literal["equation"] = "equation"
    formula: str
    legend: tuple[LegendLine, ...]


class Substitution(Frozen):
    """The line with numbers that gives a value of the record's `values`."""

    kind: Literal["substitution"] = "substitution"
    value: str


class TableColumn(Frozen):
    title: Spans
    align: Literal["left", "center", "right"]
    width: float  # in proportion to the other columns


class Table(Frozen):
    kind: Literal["table"] = "table"
    id: str
    title: str
    columns: tuple[TableColumn, ...]
    rows: tuple[tuple[Spans | None, ...], ...]  # None continues the cell above


class Figure(Frozen):
    kind: Literal["figure"] = "figure"
    id: str
    caption: str
    plot: Plot


Block = Annotated[
    Heading | Clause | Paragraph | Note | Items | Equation | Substitution | Table | Figure, Field(discriminator="kind")
]


def spans_of(block: Block) -> Iterator[Span]:
    if isinstance(block, Clause | Paragraph | Note):
        yield from block.text
    elif isinstance(block, Items):
        for item in block.items:
            yield from item
    elif isinstance(block, Table):
        for cell in (*(column.title for column in block.columns), *(c for row in block.rows for c in row)):
            yield from cell or ()
