"""The cells of an .xls workbook."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from raschet.dossier.tables.cells import Cell, Line
from raschet.dossier.tables.files.spreadsheet import Merge, Run, add_line, error_cell, text_cell, unmerged, value_cell

_SUPERSCRIPT = 1


def read_xls(content: bytes) -> dict[str, list[Line]]:
    """Each visible sheet by its name. What xlrd calls corruption is how 1С writes every file."""
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )  # fmt: skip
    return {sheet.name: _lines(book, sheet) for sheet in book.sheets() if not sheet.visibility}


def _lines(book: Any, sheet: Any) -> list[Line]:
    lines: list[Line] = []
    for row in range(sheet.nrows):
        filled = (column for column, value in enumerate(sheet.row_values(row)) if value != "")
        add_line(lines, row + 1, {column: _cell(book, sheet, row, column) for column in filled})
    return unmerged(lines, (Merge(top + 1, left, end, right - 1) for top, end, left, right in sheet.merged_cells))


def _cell(book: Any, sheet: Any, row: int, column: int) -> Cell:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    style = book.xf_list[sheet.cell_xf_index(row, column)]
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, "#"))
    if kind == xlrd.XL_CELL_TEXT:
        starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ()), (len(value), 0)]
        fonts = ((value[start:end], book.font_list[font]) for (start, font), (end, _) in pairwise(starts))
        return text_cell(Run(text, bool(font.struck_out), font.escapement == _SUPERSCRIPT) for text, font in fonts)
    if kind == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(value, book.datemode)
        value = moment if value >= 1 else moment.time()
    number_format = book.format_map.get(style.format_key)
    return value_cell(
        bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value,
        (number_format and number_format.format_str) or "",
        is_struck=bool(book.font_list[style.font_index].struck_out),
    )
