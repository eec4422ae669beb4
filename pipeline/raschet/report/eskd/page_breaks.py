"""What may not be parted by the end of a sheet, in any format."""

from typing import Literal

from raschet.record.blocks import Block, Clause, Equation, Heading, Paragraph, Substitution
from raschet.record.record import Record, Section
from raschet.report.typeset.inline import plain_text

# How a block holds to the next. A `weak` tie gives way rather than leave much of a sheet empty.
Tie = Literal["firm", "weak", ""]

FORMULAS = ("equation", "substitution")
UNBROKEN_LINES = 4  # a longer substitution may run over two sheets
SCALABLE = ("picture", "chart", "bars")  # the others state their scale
_INTRODUCED = (*FORMULAS, "items")
_ILLUSTRATIONS = ("table", "chart", "bars", "profile")
_SHORT_CONCLUSION = 10  # clauses and items
_ONE_LINE = 110  # characters at most


def kind_of(block: Block | None) -> str:
    """A figure goes by the kind of its plot."""
    return "" if block is None else block.plot.kind if block.kind == "figure" else block.kind


def ties(record: Record, section: Section) -> list[Tie]:
    """One for each block. In a short conclusion, no result is parted from the verdict."""
    blocks = section.blocks
    lines = sum(len(block.items) if block.kind == "items" else 1 for block in blocks)
    otherwise: Tie = "weak" if section.id == "conclusion" and lines <= _SHORT_CONCLUSION else ""
    found = [_tie(record, blocks, index) or otherwise for index in range(len(blocks) - 1)]
    return [*found, ""][: len(blocks)]


def _tie(record: Record, blocks: tuple[Block, ...], index: int) -> Tie:
    block, following = blocks[index : index + 2]
    if isinstance(block, Heading) or _awaits_substitution(record, blocks, index):
        return "firm"
    if isinstance(block, Equation):
        return "firm" if following.kind in FORMULAS and not block.legend else ""
    if not isinstance(block, Clause | Paragraph):
        return ""
    if following.kind in _INTRODUCED or (isinstance(block, Clause) and block.is_title):
        return "firm"
    is_under_heading = not index or isinstance(blocks[index - 1], Heading)
    if is_under_heading and len(plain_text(record, block.text)) <= _ONE_LINE:
        return "firm"
    return "weak" if kind_of(following) in _ILLUSTRATIONS else ""


def _awaits_substitution(record: Record, blocks: tuple[Block, ...], index: int) -> bool:
    """Whether it is a formula whose numbers come next, or after one sentence."""
    block, later = blocks[index], blocks[index + 1 : index + 3]
    if not isinstance(block, Equation):
        return False
    worked = later[-1] if isinstance(later[0], Paragraph) else later[0]
    return isinstance(worked, Substitution) and record.values[worked.value].origin.formula == block.formula
