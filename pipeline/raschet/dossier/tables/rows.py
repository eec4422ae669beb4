"""A table's rows, each as the fields that it sets."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePath
from typing import Any

from raschet.dossier.errors import DossierError, Problem, suggestion
from raschet.dossier.quantities.numerals import plain, split_number
from raschet.dossier.quantities.unit_spelling import split_mark
from raschet.dossier.structure import Slot
from raschet.dossier.tables.cells import BadTable, Cell, Line, column_letters
from raschet.dossier.tables.csv_file import read_csv
from raschet.dossier.tables.header import (
    Column,
    find_header,
    likeness,
    numbers_the_columns,
    read_heading,
    with_units_from,
)
from raschet.dossier.tables.overriding import override
from raschet.system.messages import Message, reason

MAX_ROWS = 5000
MEDIA_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".txt": "text/plain",
}
_REMOVED = ("(нет)", "(none)")


@dataclass
class Row:
    place: Problem  # the file and the row's number
    values: dict[str, str | None] = field(default_factory=dict)  # by path; None takes the field away
    places: dict[str, Problem] = field(default_factory=dict)  # of its filled cells, by path
    problems: list[Problem] = field(default_factory=list)

    def apply_to(self, data: dict[str, Any]) -> None:
        """In the order of positions, so that a list can grow by several items."""
        for path in sorted(self.values, key=lambda path: [part.zfill(50) for part in path.split(".")]):
            try:
                override(data, path, self.values[path])
            except ValueError as error:
                self.problems.append(replace(self.places[path], message=reason(error)))


def read_rows(file: str, content: bytes, slot: Slot, sheet: str | None = None) -> list[Row]:
    """Raises DossierError where the table as a whole cannot be read. A row keeps its own faults."""
    try:
        lines = _read_lines(file, content, slot, sheet)
    except BadTable as error:
        raise DossierError([Problem(file, error.line, "", reason(error))]) from None
    header = find_header(lines, slot)
    columns = _read_header(file, header, slot)
    below = [line for line in lines if line.number > header.number and line.cells != header.cells]
    if below and (with_units := with_units_from(below[0], header, columns)):
        columns, below = with_units, below[1:]
    if below and numbers_the_columns(below[0], header):
        del below[0]
    rows = [row for line in below if (row := _read_row(file, line, header, columns)).places or row.problems]
    if not 0 < len(rows) <= MAX_ROWS:
        message = (
            Message("has over {max_rows} rows; split it", max_rows=MAX_ROWS)
            if rows
            else Message("has no rows under its header")
        )
        raise DossierError([Problem(file, header.number, "", message)])
    return rows


def _read_lines(file: str, content: bytes, slot: Slot, sheet: str | None) -> Sequence[Line]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadTable(Message("is an old .xls workbook, or has a password; save it as .xlsx without one"))
    if content.startswith(b"PK\x03\x04") or PurePath(file).suffix.lower() == ".xlsx":
        from raschet.dossier.tables.xlsx_file import read_xlsx

        sheets = read_xlsx(content)
    else:
        sheets = {"": read_csv(content, partial(likeness, slot=slot))}
    if sheet is not None:
        if sheet not in sheets:
            raise BadTable(
                Message("has no visible sheet '{sheet}'", sheet=sheet)
                + ("" if "" in sheets else "; " + suggestion(sheet, sheets))
            )
        sheets = {sheet: sheets[sheet]}
    scores = {name: likeness(lines, slot) for name, lines in sheets.items()}
    tables = [name for name in sheets if scores[name][0]] or [name for name in sheets if scores[name][1]][:1]
    if not tables:
        example = "document.designation" if slot.field("document") else slot.names[0]
        raise BadTable(
            Message(
                "has no header: near the top there must be a row of field paths, such as '{example}'", example=example
            )
        )
    if tables[1:]:
        remedy = Message("choose one with --sheet") if slot.field("document") else Message("hide all but one")
        raise BadTable(
            Message("has a table on several sheets ({tables}); {remedy}", tables=", ".join(tables), remedy=remedy)
        )
    return sheets[tables[0]]


def _read_header(file: str, header: Line, slot: Slot) -> dict[int, Column | None]:
    columns: dict[int, Column | None] = {}
    problems = []
    for index, cell in sorted(header.cells.items()):
        try:
            column = read_heading(cell.text, slot)
            if column and column.path in ("format", "method"):
                raise ValueError(
                    Message("'{path}' comes from the dossier, and is the same for every row", path=column.path)
                )
            if twin := [at for at, other in columns.items() if column and other and other.path == column.path]:
                raise ValueError(
                    Message("names the same field as column {twin}; keep one", twin=column_letters(twin[0]))
                )
            columns[index] = column
        except ValueError as error:
            problems.append(Problem(file, header.number, "", reason(error), column_letters(index)))
    if problems:
        raise DossierError(problems)
    return columns


def _read_row(file: str, line: Line, header: Line, columns: dict[int, Column | None]) -> Row:
    row = Row(Problem(file, line.number, "", ""))
    if line.width > header.width:
        message = Message(
            "has more cells than the header; quote a value with a decimal comma, or separate cells with ';'"
        )
        row.problems.append(replace(row.place, message=message))
        return row
    for index, cell in sorted(line.cells.items()):
        place = replace(row.place, column=column_letters(index))
        if index not in columns:
            row.problems.append(
                replace(place, message=Message("has a value but no header; name its field, or write '#' there"))
            )
        elif column := columns[index]:
            row.places[column.path] = place = replace(place, field=column.path)
            try:
                row.values[column.path] = _read_cell(cell, column, is_comma_separated=bool(line.width))
            except ValueError as error:
                row.problems.append(replace(place, message=reason(error)))
    return row


def _read_cell(cell: Cell, column: Column, *, is_comma_separated: bool) -> str | None:
    text = plain(cell.text)
    if cell.fault:
        raise ValueError(cell.fault)
    if cell.is_date and datetime.date not in column.slot.forms:
        raise ValueError(
            Message("Excel has stored this as the date {text}; format the cell as text and type it again", text=text)
        )
    if text.lower() in _REMOVED:
        return None
    if text == "-":
        raise ValueError(
            Message("a dash is ambiguous; leave the cell empty to change nothing, or write (нет) for no such field")
        )
    if not column.slot.measures:
        return cell.text
    if is_comma_separated and re.match(r"-?[1-9][0-9]{0,2},[0-9]{3}(?![0-9])", text):
        raise ValueError(
            Message(
                "in a comma-separated file '{text}' may have a decimal comma or grouped thousands; use a point",
                text=text,
            )
        )
    return with_unit(text, column.unit) if column.unit else text


def with_unit(text: str, unit: str) -> str:
    """A cell's own unit is kept, unless it would silently drop the header's gauge mark."""
    if marked := re.fullmatch(r"(.*[0-9]) ?(\(.*|(?:изб|абс).*)", text):
        return f"{marked[1]} {unit} {marked[2]}"
    parts = split_number(text)
    if parts and parts[1] and split_mark(unit)[1] == "g" and not split_mark(parts[1])[1]:
        raise ValueError(
            Message("'{text}' has a unit of its own in a column of gauge pressures; add (изб) or (абс)", text=text)
        )
    return f"{text} {unit}" if parts and not parts[1] else text
