"""A table's cells as text, whatever file they came from."""

from dataclasses import dataclass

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


@dataclass(frozen=True)
class Line:
    number: int  # as a spreadsheet shows it
    cells: dict[int, Cell]  # by column from 0, without the empty ones
    width: int = 0  # in a comma-separated file, with the empty ones


def check_size(line: Line, lines_so_far: int) -> None:
    if lines_so_far >= MAX_LINES:
        raise BadTable(Message("has over {max_lines} rows; split it", max_lines=MAX_LINES), line.number)
    if max(line.cells) >= MAX_COLUMNS:
        raise BadTable(Message("has over {max_columns} columns", max_columns=MAX_COLUMNS), line.number)


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
