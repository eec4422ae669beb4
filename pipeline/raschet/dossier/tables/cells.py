"""A table's cells as text, whatever file they came from."""

from dataclasses import dataclass

MAX_MEGABYTES = 5
MAX_LINES = 10_000  # that hold anything
MAX_COLUMNS = 500


class BadTable(ValueError):
    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True)
class Cell:
    text: str
    fault: str = ""  # why it cannot be read at all
    is_date: bool = False


@dataclass(frozen=True)
class Line:
    number: int  # as a spreadsheet shows it
    cells: dict[int, Cell]  # by column from 0, without the empty ones
    width: int = 0  # in a comma-separated file, with the empty ones


def check_size(line: Line, lines_so_far: int) -> None:
    if lines_so_far >= MAX_LINES:
        raise BadTable(f"has over {MAX_LINES} rows; split it", line.number)
    if max(line.cells) >= MAX_COLUMNS:
        raise BadTable(f"has over {MAX_COLUMNS} columns", line.number)


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
