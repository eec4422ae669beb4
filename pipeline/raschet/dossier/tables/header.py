"""Find a table's header, and the field and unit that each of its cells names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from raschet.dossier.errors import suggestion
from raschet.dossier.quantities.numerals import plain
from raschet.dossier.structure import Slot
from raschet.dossier.tables.cells import Line
from raschet.sheet.units import ONE, UnitError
from raschet.system.messages import Message

_SEARCHED = 50  # lines
_HEADING = re.compile(r"([A-Za-z_]+(?:\.\w+|\[[0-9]+])*)(?: ?, ?(.*)| ?\((.*)\)| ?\[(.*)]| (.*))?", re.ASCII)
NUMBERING = re.compile(r"(?:№|N) ?(?:п/п|п\.п\.|пп)?")
_LEFT_OUT = re.compile(rf"#.*|{NUMBERING.pattern}")
_LEAVE_OUT = Message("to leave the column out, start its header with '#'")


@dataclass(frozen=True)
class Column:
    path: str
    unit: str
    slot: Slot


def likeness(lines: Sequence[Line], slot: Slot) -> tuple[int, int]:
    """How much the best of the first lines looks like a header: the fields that it names, and what might be ones."""
    return max((_likeness(line, slot) for line in lines[:_SEARCHED]), default=(0, 0))


def find_header(lines: Sequence[Line], slot: Slot) -> Line:
    return max(lines[:_SEARCHED], key=lambda line: _likeness(line, slot))


def read_heading(text: str, slot: Slot) -> Column | None:
    """None for a column that is to be left out. Raises ValueError with the reason."""
    text = plain(text)
    if _LEFT_OUT.fullmatch(text):
        return None
    path, unit = _split(text)
    if not path:
        raise ValueError(
            Message("'{text}' is not the path of a field; {leave_out}", text=text[:60], leave_out=_LEAVE_OUT)
        )
    column = Column(path, "" if unit == "-" else unit, _slot_at(path, slot))
    if column.unit:
        _check_unit(column)
    return column


def with_units_from(line: Line, header: Line, columns: Mapping[int, Column | None]) -> dict[int, Column | None] | None:
    """The columns with their units, if this line holds nothing but units."""
    found = dict(columns)
    for index, cell in line.cells.items():
        unit = plain(cell.text).removeprefix("[").removesuffix("]")
        if (column := columns.get(index)) and unit != "-" and cell != header.cells[index]:
            found[index] = column = replace(column, unit=unit)
            try:
                _check_unit(column)
            except ValueError:
                return None
    is_consistent = all(not old or not old.unit or found[index] == old for index, old in columns.items())
    return found if found != columns and is_consistent else None


def numbers_the_columns(line: Line, header: Line) -> bool:
    """'1 2 3 …', as under the head of a formal table."""
    count = len(header.cells)
    return count > 2 and [cell.text for _, cell in sorted(line.cells.items())] == [*map(str, range(1, count + 1))]


def _likeness(line: Line, slot: Slot) -> tuple[int, int]:
    paths = [_split(plain(cell.text[:300]))[0] for cell in line.cells.values()]
    return sum(_is_field(path, slot) for path in paths if path), sum("." in path or "_" in path for path in paths)


def _split(text: str) -> tuple[str, str]:
    match = _HEADING.fullmatch(text)
    if not match:
        return "", ""
    parts = re.findall(r"\w+", match[1].lower())
    path = ".".join(part.lstrip("0") or "0" if part.isdigit() else part for part in parts)
    return path, next(filter(None, match.groups()[1:]), "").strip()


def _is_field(path: str, slot: Slot) -> bool:
    place: Slot | None = slot
    for part in path.split("."):
        place = place.step(part) if place else None
    return place is not None


def _slot_at(path: str, slot: Slot) -> Slot:
    passed = ""
    for part in path.split("."):
        inner = slot.step(part) if len(part) < 50 else None
        if inner is None and slot.item:
            raise ValueError(
                Message(
                    "'{passed}' is a list; put a position after it, counting from 0: '{prefix}0.{part}'",
                    passed=passed[:-1],
                    prefix=passed,
                    part=part,
                )
            )
        if inner is None:
            hint = (
                suggestion(part, slot.names) if slot.names else Message("'{passed}' has no fields", passed=passed[:-1])
            )
            raise ValueError(
                Message(
                    "unknown field '{passed}{part}'; {hint}; {leave_out}",
                    passed=passed,
                    part=part,
                    hint=hint,
                    leave_out=_LEAVE_OUT,
                )
            )
        slot, passed = inner, f"{passed}{part}."
    return slot


def _check_unit(column: Column) -> None:
    faults = []
    for measure in column.slot.measures:
        try:
            if measure.unit != ONE:
                measure.converted(1, column.unit)
                return
        except UnitError as error:
            faults.append(Message("{error}; expected {measures}", error=error, measures=measure.measures))
    raise ValueError(
        faults[0]
        if faults
        else Message("'{path}' takes no unit, so remove '{unit}'", path=column.path, unit=column.unit)
    )
