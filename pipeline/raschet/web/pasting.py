"""Cells copied from Excel, to the rows of a list."""

from collections.abc import Sequence
from typing import Any

from raschet.dossier.choices import with_plain_choices
from raschet.dossier.errors import DossierError, Problem
from raschet.dossier.tables.cells import BadTable, Line
from raschet.dossier.tables.columns import Column
from raschet.dossier.tables.files.csv_file import read_lines
from raschet.dossier.tables.header import likeness
from raschet.dossier.tables.rows import Row, RowReader
from raschet.dossier.tables.table import Header, Table, table_of
from raschet.dossier.tables.target import Target
from raschet.web.refusals import Refusal
from raschet.web.russian import Phrasebook
from raschet.web.shapes import KIND_TITLE, kinds_of, model_for, slot_in, title_of

_MOST_ROWS = 500


def pasted_cells(
    text: str, target: Target, names: Sequence[str], words: Phrasebook
) -> tuple[list[dict[str, Any]], list[str]]:
    """The rows with their blank cells, which clear what they land on, and what was left out.

    Without headings, the columns are the fields of `names`.
    """
    try:
        lines = list(read_lines(text, "\t", strict=False))
    except BadTable:
        raise Refusal("Вставленный текст не похож на ячейки таблицы.") from None
    if not lines:
        raise Refusal("Скопируйте ячейки в Excel и вставьте их сюда.")
    if lines[-1].number > _MOST_ROWS + 1:
        raise Refusal(f"За один раз можно вставить не более {_MOST_ROWS} строк.")
    try:
        has_header = likeness(lines, target)[0] or (likeness(lines[:1], target)[1] and not _holds_numbers(lines[0]))
        table = table_of("", lines, target) if has_header else _without_header(text, lines, target, names)
        if problems := [problem for row in table.rows for problem in row.problems]:
            raise DossierError(problems)
    except DossierError as error:
        raise Refusal(_in_words(error.problems[0], words)) from None
    blank = {} if kinds_of(target.slot)[1] else {one.path: "" for one in table.headers[0].columns if one.path}
    rows = {row.place.line or 0: blank | _fields(row, table, target, words) for row in table.rows}
    # A blank line counts, or the cells below it would move up.
    gaps = set(range(min(rows) if has_header else 1, lines[-1].number)) - {line.number for line in lines}
    return [rows.get(number, dict(blank)) for number in sorted({*rows, *gaps})], [
        f"Не вставлены {part}." for part in table.left_out
    ]


def _holds_numbers(line: Line) -> bool:
    return any(cell.is_number for cell in line.cells.values())


def _without_header(text: str, lines: Sequence[Line], target: Target, names: Sequence[str]) -> Table:
    if kinds_of(target.slot)[1]:
        raise Refusal(f"В первой строке нужны заголовки: «{KIND_TITLE}» и названия полей.")
    if wide := next((line for line in lines if max(line.cells) >= len(names)), None):
        raise Refusal(f"В строке {wide.number} больше значений, чем столбцов. Скопируйте таблицу вместе с заголовками.")
    width = 1 + max(line.count("\t") for line in text.split("\n"))  # what is to the right of the pasted cells stays
    width = max(width, *(max(line.cells) + 1 for line in lines))
    columns = {index: Column(index, name, "field", target.at(name)) for index, name in enumerate(names[:width])}
    rows = RowReader("", lines[0], columns, lines, target).rows(lines)
    return Table([row for row, _ in rows], [Header(0, list(columns.values()))])


def _fields(row: Row, table: Table, target: Target, words: Phrasebook) -> dict[str, Any]:
    cells = {path: " ".join(value.split()) if value else "" for path, value in row.values.items()}
    name, kinds = kinds_of(target.slot)
    model = model_for(target.slot, with_plain_choices(cells, target.slot, target.labels))
    if not model:
        listed = ", ".join(map(words.choice, kinds))
        raise Refusal(f"В строке {row.place.line} в столбце «{KIND_TITLE}» должно стоять одно из: {listed}.")
    header = [one for one in table.headers if one.line < (row.place.line or 0)][-1]
    for column in header.columns:
        if column.place and column.path in row.places and row.places[column.path].column == column.letter:
            is_titled = column.is_worded and column.path != name and bool(kinds)
            if column.path not in model.model_fields or (
                is_titled and title_of(model, column.path) != column.place.title
            ):
                raise Refusal(f"В строке {row.place.line} поле «{column.heading}» не относится к этому виду.")
    return {
        path: [part.strip() for part in cell.split(";")]
        if slot_in(model, path).item
        else with_plain_choices(cell, target.slot.field(path), target.labels)
        for path, cell in cells.items()
    }


def _in_words(problem: Problem, words: Phrasebook) -> str:
    place = f"Строка {problem.line}" + (f", столбец {problem.column}" if problem.column else "")
    return f"{place}. {words.sentence(problem.message)}"
