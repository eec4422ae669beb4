"""The cells of an .xlsx workbook, as its user sees them."""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from raschet.dossier.quantities.numerals import plain
from raschet.dossier.tables.cells import MAX_COLUMNS, BadTable, Cell, Line, check_size
from raschet.system.messages import Message

MAX_UNPACKED_MEGABYTES = 30

_MOST_MERGED = 500_000  # cells
_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def read_xlsx(content: bytes) -> dict[str, list[Line]]:
    """Each visible sheet by its name."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 2**20:
                raise BadTable(
                    Message(
                        "unpacks to over {max_unpacked_megabytes} MB; copy the list into a new workbook",
                        max_unpacked_megabytes=MAX_UNPACKED_MEGABYTES,
                    )
                )
        with warnings.catch_warnings(action="ignore"):  # about features that are not read anyway
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, rich_text=True, keep_links=False)
            return {sheet.title: _read_sheet(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"}
    except BadTable:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise BadTable(
            Message("is not a whole .xlsx workbook ({error}); save it again from Excel", error=error)
        ) from None


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's public readers give formulas or their values, and merged cells only by filling every one in."""

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        if cell["value"] is None and cell["data_type"] != "str" and element.find(FORMULA_TAG) is not None:
            cell["value"], cell["data_type"] = "=", "f"  # 'str' is a formula that gave ""
        return cell


def _read_sheet(sheet: Any) -> list[Line]:
    book = sheet.parent
    lines: list[Line] = []
    with sheet._get_source() as source:
        parser = _Parser(
            source, sheet._shared_strings, data_only=True, rich_text=True, epoch=book.epoch,
            date_formats=book._date_formats, timedelta_formats=book._timedelta_formats,
        )  # fmt: skip
        for number, row in parser.parse():
            read = {one["column"] - 1: _cell(ReadOnlyCell(sheet, **one)) for one in row if one["value"] is not None}
            if cells := {index: cell for index, cell in read.items() if plain(cell.text)}:
                check_size(line := Line(number, cells), len(lines))
                lines.append(line)
    return _unmerged(lines, [merged.ref for merged in parser.merged_cells.mergeCell] if parser.merged_cells else [])


def _cell(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "f":
        return Cell(
            value, Message("holds a formula that was never calculated; open the file in Excel and save it again")
        )
    if cell.data_type == "e":
        return Cell(str(value), Message("holds the error {value}", value=value))
    if isinstance(value, bool):
        return Cell(str(value).lower())
    if isinstance(value, datetime.date):
        return Cell(f"{value:%Y-%m-%d}", is_date=True)
    if isinstance(value, datetime.time | datetime.timedelta):
        return Cell(str(value), Message("is stored as a time; format the cell as text and type it again"))
    if isinstance(value, int | float):
        return Cell(_as_shown(value, cell.number_format or ""))
    return Cell("".join(map(_run, value)).strip() if isinstance(value, list) else str(value).strip())


def _as_shown(number: float, number_format: str) -> str:
    """Unrounded, but with the per cent sign, the unit or the leading zeros that the format shows."""
    pattern = re.sub(r"\[[^]]*]|_.|\*.", "", number_format.partition(";")[0])
    digits = _LITERAL.sub("", pattern)
    if "%" in digits:
        return f"{number * 100:.15g} %"
    if re.fullmatch("0+", pattern):
        return f"{number:.15g}".zfill(len(pattern))
    after = re.split(r"[0#?]|General", _LITERAL.sub(lambda match: "x" * len(match[0]), pattern))[-1]
    unit = _LITERAL.sub(lambda match: match[1] or match[2] or "", pattern[len(pattern) - len(after) :]).strip()
    return f"{number:.15g} {unit}" if re.search(r"[^\W\d_]|[°%]", unit) else f"{number:.15g}"


def _run(run: Any) -> str:
    """A raised digit is a power: 10³ must not become 103."""
    is_raised = getattr(getattr(run, "font", None), "vertAlign", None) == "superscript"
    return str(run).translate(_RAISED) if is_raised else str(run)


def _unmerged(lines: list[Line], ranges: list[str]) -> list[Line]:
    """A merged cell stands in every cell that it covers. One that is alone in its row is a subheading, and goes."""
    numbers = [line.number for line in lines]
    subheadings, filled = set(), 0
    for left, top, right, bottom in map(range_boundaries, ranges):
        covered = lines[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        cell = covered[0].cells.get(left - 1) if covered and covered[0].number == top else None
        if cell and right > left and len(covered[0].cells) == 1:
            subheadings.add(top)
        elif cell:
            columns = range(left - 1, min(right, MAX_COLUMNS))
            if (filled := filled + len(covered) * len(columns)) > _MOST_MERGED:
                raise BadTable(Message("has too many merged cells"))
            for line in covered:
                line.cells.update(dict.fromkeys(columns, cell))
    return [line for line in lines if line.number not in subheadings]
