"""A table's cells as text, whatever file they came from."""

import re
from dataclasses import dataclass
from functools import cached_property

from raschet.dossier.quantities.numerals import plain
from raschet.system.messages import Message

MAX_MEGABYTES = 5
MAX_LINES = 10_000  # that hold anything
MAX_COLUMNS = 500


class BadTable(ValueError):
    def __init__(self, message: Message, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True)
class Cell:
    text: str
    fault: Message | None = None  # why it cannot be read at all
    is_date: bool = False
    merged_from: tuple[int, int] | None = None  # the row and the column where its range begins
    shown: str | None = None  # a number as its format shows it, where that may be a name: 1.10 or К-007

    @cached_property
    def words(self) -> str:
        return plain(self.text)

    @property
    def is_dash(self) -> bool:
        return not self.words.strip("- ")

    @property
    def is_number(self) -> bool:
        """Or is meant as one."""
        return bool(re.match(r"[-+~≈<>≤≥]? ?[.,]?[0-9]", self.words))


@dataclass(frozen=True)
class Line:
    number: int  # as a spreadsheet shows it
    cells: dict[int, Cell]  # by column from 0, without the empty ones
    width: int = 0  # in a comma-separated file, with the empty ones

    @cached_property
    def own(self) -> dict[int, Cell]:
        """In order, with a merged cell only where it begins."""
        return {at: cell for at, cell in sorted(self.cells.items()) if cell.merged_from in (None, (self.number, at))}

    def span(self, index: int) -> int:
        """How many columns the cell there covers."""
        start = self.cells[index].merged_from
        return sum(cell.merged_from == start for cell in self.cells.values()) if start else 1

    @property
    def text(self) -> str:
        return " | ".join(cell.words for cell in self.own.values())


def check_size(line: Line, lines_so_far: int) -> None:
    if lines_so_far >= MAX_LINES:
        raise BadTable(Message("has over {max_lines} rows; split it", max_lines=MAX_LINES), line.number)
    if max(line.cells) >= MAX_COLUMNS:
        raise BadTable(Message("has over {max_columns} columns", max_columns=MAX_COLUMNS), line.number)


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
