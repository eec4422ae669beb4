"""Cells copied from Excel, to the rows of a list."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from raschet.dossier.choices import with_plain_choices
from raschet.dossier.fields import Model
from raschet.dossier.quantities.numerals import plain
from raschet.dossier.structure import Slot
from raschet.dossier.tables.header import NUMBERING
from raschet.dossier.tables.rows import with_unit
from raschet.web.refusals import Refusal
from raschet.web.russian import Phrasebook
from raschet.web.shapes import KIND_TITLE, holds_rows, kinds_of, model_for, slot_in, title_of

_MOST_ROWS = 500
_WITH_UNIT = re.compile(r"(.*?)(?: ?, ?(.+)| ?\((.+)\)| ?\[(.+)])")


@dataclass(frozen=True)
class _Column:
    heading: str  # a field's title or name; blank for a column that is left out
    unit: str = ""


def pasted_rows(text: str, item: Slot, names: Sequence[str], words: Phrasebook) -> list[dict[str, Any]]:
    """Without a line of headings, the columns are the fields of `names`."""
    rows = (
        {name: cell for name, cell in row.items() if cell}
        for row in pasted_cells(text.strip("\r\n"), item, names, words)
    )
    return list(filter(None, rows))


def pasted_cells(text: str, item: Slot, names: Sequence[str], words: Phrasebook) -> list[dict[str, Any]]:
    """With the blank cells, which clear what they land on. Nothing is dropped or guessed: it is refused."""
    lines = _lines(text)  # a blank one counts, or the cells below it would move up
    known = {word for model in item.models for name in _plain_fields(model) for word in _spellings(model, name)}
    columns = [_column(cell, known) for cell in lines[0]]
    width = max(map(len, lines))  # what is to the right of the pasted cells stays
    if any(_folded(column.heading) in known for column in columns):
        if unknown := [one.heading for one in columns if one.heading and _folded(one.heading) not in known]:
            raise Refusal(f"Столбца «{unknown[0]}» в этом списке нет. Исправьте заголовок или не копируйте столбец.")
        numbering = {index for index, cell in enumerate(lines[0]) if NUMBERING.fullmatch(plain(cell))}
        columns = [column for index, column in enumerate(columns) if index not in numbering]
        lines = [[cell for index, cell in enumerate(line) if index not in numbering] for line in lines[1:]]
    elif kinds_of(item)[1]:
        raise Refusal(f"В первой строке нужны заголовки: «{KIND_TITLE}» и названия полей.")
    else:
        columns = [_Column(name) for name in names[:width]]
    if not lines:
        raise Refusal("Под заголовками нет строк.")
    return [_row(line, number, columns, item, words) for number, line in enumerate(lines, 1)]


def _lines(text: str) -> list[list[str]]:
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), "excel-tab"))
    except csv.Error:
        raise Refusal("Вставленный текст не похож на ячейки таблицы.") from None
    if not any(cell.strip() for line in lines for cell in line):
        raise Refusal("Скопируйте ячейки в Excel и вставьте их сюда.")
    if len(lines) > _MOST_ROWS + 1:
        raise Refusal(f"За один раз можно вставить не более {_MOST_ROWS} строк.")
    return lines


def _column(cell: str, known: set[str]) -> _Column:
    text = plain(cell)
    if NUMBERING.fullmatch(text):
        return _Column("")
    match = _WITH_UNIT.fullmatch(text)
    if not match or _folded(text) in known or _folded(match[1]) not in known:
        return _Column(text)
    return _Column(match[1], next(filter(None, match.groups()[1:])))


def _row(line: list[str], number: int, columns: list[_Column], item: Slot, words: Phrasebook) -> dict[str, Any]:
    cells = [" ".join(cell.split()) for cell in line]
    cells += [""] * (len(columns) - len(cells))
    if any(cell for index, cell in enumerate(cells) if index >= len(columns) or not columns[index].heading):
        raise Refusal(f"В строке {number} больше значений, чем столбцов. Скопируйте таблицу вместе с заголовками.")
    if not any(cells) and kinds_of(item)[1]:
        return {}
    model = _model_of(dict(zip(columns, cells, strict=False)), number, item, words)
    row: dict[str, Any] = {}
    for column, cell in zip(columns, cells, strict=False):
        name = next((one for one in _plain_fields(model) if _folded(column.heading) in _spellings(model, one)), None)
        if cell and (name is None or row.get(name)):
            fault = "задано дважды" if name else "не относится к этому виду"
            raise Refusal(f"В строке {number} поле «{column.heading}» {fault}.")
        if name and not row.get(name):
            row[name] = _value(cell, column, model, name, words) if cell else ""
    return row


def _model_of(cells: dict[_Column, str], number: int, item: Slot, words: Phrasebook) -> type[Model]:
    name, kinds = kinds_of(item)
    typed = next((cell for one, cell in cells.items() if _folded(one.heading) in (name, _folded(KIND_TITLE))), "")
    if model := model_for(item, {name: _word(typed, [*kinds], "", words)}):
        return model
    listed = ", ".join(map(words.choice, kinds))
    raise Refusal(f"В строке {number} в столбце «{KIND_TITLE}» должно стоять одно из: {listed}.")


def _value(cell: str, column: _Column, model: type[Model], name: str, words: Phrasebook) -> Any:
    slot = slot_in(model, name)
    if column.unit and column.unit != "-":
        try:
            if not slot.measures or not slot.measures[0].unit.key:
                raise Refusal(f"У поля «{column.heading}» нет единицы; уберите «{column.unit}» из заголовка.")
            slot.measures[0].converted(1, column.unit)
            return with_unit(plain(cell), column.unit)
        except ValueError as error:
            raise Refusal(f"Столбец «{column.heading}». {words.sentence(str(error))}") from None
    if slot.item:
        return [part.strip() for part in cell.split(";")]
    return with_plain_choices(_word(cell, slot.choices, model.__name__, words), slot)


def _word(cell: str, choices: Sequence[str], model: str, words: Phrasebook) -> str:
    return next((word for word in choices if _folded(words.choice(word, model)) == _folded(cell)), cell)


def _plain_fields(model: type[Model]) -> list[str]:
    return [
        name for name in model.model_fields if not (slot_in(model, name).models or holds_rows(slot_in(model, name)))
    ]


def _spellings(model: type[Model], name: str) -> tuple[str, str]:
    return name, _folded(title_of(model, name))


def _folded(text: str) -> str:
    return plain(text).lower().replace("ё", "е")
