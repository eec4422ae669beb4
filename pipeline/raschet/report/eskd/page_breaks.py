"""What may not be parted by the end of a sheet, in any format."""

from raschet.record.blocks import Block
from raschet.record.record import Section

FORMULAS = ("equation", "substitution")
INTRODUCED = (*FORMULAS, "items", "table", "chart", "bars", "profile")  # each stays with the text before it
UNBROKEN_LINES = 4  # a longer substitution may run over two sheets
_SHORT_CONCLUSION = 10  # clauses and items


def kind_of(block: Block | None) -> str:
    """A figure goes by the kind of its plot."""
    return "" if block is None else block.plot.kind if block.kind == "figure" else block.kind


def stays_whole(section: Section) -> bool:
    """A result is not parted from its verdict, unless keeping them together would leave much of a sheet empty."""
    lines = sum(len(block.items) if block.kind == "items" else 1 for block in section.blocks)
    return section.id == "conclusion" and lines <= _SHORT_CONCLUSION
