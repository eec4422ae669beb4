"""The lines of one valve, as the fields that they set."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from raschet.dossier.errors import Problem
from raschet.dossier.tables.cells import Cell, Line, column_letters
from raschet.dossier.tables.columns import Column
from raschet.dossier.tables.overriding import override
from raschet.dossier.tables.target import EACH, Target
from raschet.dossier.tables.values import bare_number, read_cell
from raschet.dossier.tables.vocabulary import CASES, case_in
from raschet.system.messages import Message, reason

_DITTO = re.compile(r"(?i)[- ]*(?:[\"“”»«〃]|//|то же)[- ]*")
_FLOW = "flow"  # the field without which there is no point


@dataclass
class Row:
    place: Problem  # the file and the row's number
    values: dict[str, str | None] = field(default_factory=dict)  # by path; None takes the field away
    places: dict[str, Problem] = field(default_factory=dict)  # of its filled cells, by path
    worded: set[str] = field(default_factory=set)  # the paths whose headings are words
    replaced: set[str] = field(default_factory=set)  # lists that it gives whole
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def apply_to(self, data: dict[str, Any]) -> None:
        """In the order of positions, so that a list can grow by several items."""
        ordered = sorted(self.values.items(), key=lambda pair: [part.zfill(50) for part in pair[0].split(".")])
        for path, value in (*((path, None) for path in self.replaced), *ordered):
            try:
                override(data, path, value)
            except ValueError as error:
                self.refuse(path, reason(error))

    def refuse(self, path: str, message: Message) -> None:
        self.problems.append(replace(self.places.get(path, self.place), field=path, message=message))

    def warn(self, path: str, message: Message) -> None:
        self.warnings.append(replace(self.places.get(path, self.place), field=path, message=message))


@dataclass(frozen=True)
class _Entry:
    line: Line
    column: Column
    cell: Cell
    case: str = ""


def _without_dittos(lines: Sequence[Line]) -> Iterator[Line]:
    above: Mapping[int, Cell] = {}
    for line in lines:
        cells = {at: above.get(at, cell) if _DITTO.fullmatch(cell.words) else cell for at, cell in line.cells.items()}
        yield replace(line, cells=cells) if cells != line.cells else line
        above = cells


class RowReader:
    def __init__(
        self, file: str, head: Line, columns: Mapping[int, Column], valves: Sequence[Line], target: Target
    ) -> None:
        self.file, self.head, self.columns, self.target = file, head, columns, target
        self.case_column = next((index for index, column in columns.items() if column.role == "case"), None)
        self.usual = {
            index: max(
                (abs(bare_number(cell)) for line in valves if (cell := line.cells.get(index)) and " " not in cell.text),
                default=0,
            )
            for index, column in columns.items()
            if column.is_measured
        }

    def rows(self, valves: Sequence[Line]) -> Iterator[tuple[Row, list[Line]]]:
        """With a column «Режим», a valve takes a line for each of its points."""
        groups: list[list[Line]] = []
        for line in _without_dittos(valves):
            if groups and self._continues(groups[-1][0], line):
                groups[-1].append(line)
            else:
                groups.append([line])
        return ((self._row(lines), lines) for lines in groups)

    def _continues(self, first: Line, line: Line) -> bool:
        names = [
            index
            for index, column in self.columns.items()
            if column.role == "serial" or column.path.startswith("document.")
        ]
        tags = [index for index in names if self.columns[index].path.endswith("designation")]
        if self.case_column is None:
            return any(
                index in line.cells and index not in line.own and self.columns[index].is_worded for index in tags
            )
        return all(
            line.cells[index].words == first.cells.get(index, Cell("")).words
            for index in tags or names
            if index in line.cells
        )

    def _row(self, lines: Sequence[Line]) -> Row:
        row = Row(Problem(self.file, lines[0].number, "", ""))
        if lines[1:] and self.case_column is None:
            row.refuse(
                "", Message("one designation covers several rows; add a column «Режим» with мин., норм. or макс.")
            )
        elif any(line.width > self.head.width for line in lines):
            row.refuse(
                "",
                Message(
                    "has more cells than the header; quote a value with a decimal comma, or separate cells with ';'"
                ),
            )
        else:
            entries = [entry for line in lines for entry in self._entries(row, line)]
            for entry in sorted(entries, key=lambda entry: entry.column.role == "tag"):
                is_spare_tag = entry.column.role == "tag" and row.values.get(entry.column.path)
                if EACH not in entry.column.path and not is_spare_tag:
                    self._set(row, entry.column.path, entry)
            self._set_points(row, [entry for entry in entries if EACH in entry.column.path])
        return row

    def _entries(self, row: Row, line: Line) -> Iterator[_Entry]:
        named = line.cells.get(self.case_column) if self.case_column is not None else None
        case = case_in(named.text) or named.words if named and not named.is_dash else ""
        for index, cell in sorted(line.cells.items()):
            column, place = self.columns.get(index), Problem(self.file, line.number, "", "", column_letters(index))
            if not column and not cell.is_dash:
                row.problems.append(
                    replace(place, message=Message("has a value but no header; name its field, or write '#' there"))
                )
            elif column and column.cases[1:]:
                parts = [replace(cell, text=part.strip() or "-") for part in cell.text.split("/")]
                if len(parts) == 1 and (cell.is_dash or not column.path.endswith(_FLOW)):
                    parts *= len(column.cases)
                if len(parts) == len(column.cases):
                    yield from (_Entry(line, column, *pair) for pair in zip(parts, column.cases, strict=True))
                else:
                    message = Message(
                        "needs {count} values with '/' between them, as its header has", count=len(column.cases)
                    )
                    row.problems.append(replace(place, message=cell.fault or message))
            elif column and column.place:
                yield _Entry(line, column, cell, "".join(column.cases) or case)

    def _set(self, row: Row, path: str, entry: _Entry) -> None:
        column, cell = entry.column, entry.cell
        assert column.place
        place = Problem(self.file, entry.line.number, path, "", column.letter)
        is_from_dossier = EACH not in column.path and self.target.given(path) is not None
        is_saturated = path.endswith("temperature") and re.fullmatch(r"(?i)(?:t ?)?нас(?:\.|ыщ\w*\.?)?", cell.words)
        if (
            (cell.is_dash or is_saturated)
            and not is_from_dossier
            and (self.target.base is not None or column.is_worded)
        ):
            return
        try:
            if cell.is_dash:
                raise ValueError(
                    Message(
                        "a dash is ambiguous; leave the cell empty to change nothing, or write (нет) for no such field"
                    )
                )
            value = read_cell(
                cell,
                column.place,
                column.unit,
                is_comma_separated=bool(entry.line.width),
                usual=self.usual.get(column.index, 0),
            )
            if row.values.get(path, value) != value:
                raise ValueError(Message("is given twice for one valve, and differently; keep one"))
        except ValueError as error:
            row.places.setdefault(path, place)
            row.problems.append(replace(place, message=reason(error)))
            return
        row.values[path], row.places[path] = value, place
        if column.is_worded:
            row.worded.add(path)
            owner, is_item, _ = path.partition(".0.")
            row.replaced |= {owner} if is_item else set()

    def _set_points(self, row: Row, entries: Sequence[_Entry]) -> None:
        if not entries:
            return
        flows = [column for column in self.columns.values() if column.path.endswith(f"{EACH}.{_FLOW}")]
        is_by_flow = self.case_column is not None or any(column.cases for column in flows)
        absent = {one.case for one in entries if one.cell.is_dash and (one.column in flows or not is_by_flow)}
        stated = {one.case for one in entries if one.column in flows or not (one.cell.is_dash or one.cell.merged_from)}
        named = dict.fromkeys(one.case for one in entries if one.case)
        cases = [case for case in (CASES if named.keys() <= CASES.keys() else named) if case in stated - absent]
        if not cases and any(one.case for one in entries):
            row.refuse("", Message("has no operating point; give a flow"))
            return
        if self.case_column is not None and any(not one.case for one in entries) and cases:
            row.refuse("", Message("has a row whose «Режим» is empty; fill it in"))
            return
        row.replaced.add(self.target.points)
        row.values |= self.target.implied_kinds()
        for position, case in enumerate(cases or [""]):
            for entry in entries:
                if entry.case in ("", case) or self._is_shared(entry, entries, flows):
                    self._set(row, entry.column.path.replace(EACH, str(position)), entry)
            if case:
                row.values.setdefault(f"{self.target.points}.{position}.name", CASES.get(case, case))

    def _is_shared(self, entry: _Entry, entries: Sequence[_Entry], flows: Sequence[Column]) -> bool:
        """A value that stands in only one of a valve's lines, as a merged cell does once saved as CSV."""
        is_only = sum(one.column is entry.column for one in entries) == 1
        return is_only and not entry.column.cases and entry.column not in flows
