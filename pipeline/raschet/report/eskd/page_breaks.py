"""What may not be parted by the end of a sheet, in any format."""

from raschet.record.blocks import Block

FORMULAS = ("equation", "substitution")
INTRODUCED = (*FORMULAS, "items", "table", "chart", "bars", "profile")  # each stays with the text before it
UNBROKEN_LINES = 4  # a longer substitution may run over two sheets


def kind_of(block: Block | None) -> str:
    """A figure goes by the kind of its plot."""
    return "" if block is None else block.plot.kind if block.kind == "figure" else block.kind
