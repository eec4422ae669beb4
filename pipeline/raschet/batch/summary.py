"""The summary of a valve list, as a workbook."""

import io
from collections.abc import Mapping, Sequence
from textwrap import wrap
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.page import PageMargins

from raschet.batch.rows import Outcome
from raschet.methods.verdicts import verdict_words
from raschet.record.numbers import last_place

_LONGEST = 32_000  # characters in a cell
_TALLEST = 409  # points, of a row
_RED, _YELLOW, _GREEN = "F8D7DA", "FFF3CD", "D9EAD3"
_BORDER = Border(*[Side(style="thin", color="999999")] * 4)


def summary_workbook(outcomes: Sequence[Outcome], headline: Mapping[str, str]) -> bytes:
    """`headline` has the title of each result to show, by its key."""
    keys = [key for key in headline if any(key in outcome.results for outcome in outcomes)]
    widths = {"Строка списка": 9, "Обозначение": 24, "Изделие": 28, "Итог": 18}
    widths |= {headline[key]: 15 for key in keys} | {"Выводы": 65, "Замечания": 50, "Отчет": 27}
    book = Workbook()
    sheet = book.active
    sheet.title = "Сводка"
    for column, (title, width) in enumerate(widths.items(), 1):
        cell = _put(sheet, 1, column, title)
        cell.font, cell.alignment = (
            Font(name="Calibri", size=11, bold=True),
            Alignment("center", "center", wrap_text=True),
        )
        sheet.column_dimensions[cell.column_letter].width = width
    for number, outcome in enumerate(outcomes, 2):
        verdict, colour = _verdict(outcome)
        contents = (
            outcome.valve.row.place.line, outcome.valve.designation, outcome.valve.product, verdict,
            *(outcome.results.get(key) for key in keys), "\n".join(outcome.conclusion),
            "\n".join(map(str, (*outcome.errors, *outcome.failed_checks, *outcome.warnings))),
            outcome.files[0].name if outcome.files else None,
        )  # fmt: skip
        cells = [_put(sheet, number, column, content) for column, content in enumerate(contents, 1)]
        cells[3].fill = PatternFill("solid", fgColor=colour)
    for row in sheet.iter_rows():  # not every program fits a row to its text
        lines = max(_count_lines(cell.value, width) for cell, width in zip(row, widths.values(), strict=True))
        sheet.row_dimensions[row[0].row].height = min(15 * lines + 3, _TALLEST)
    sheet.page_setup.paperSize, sheet.page_margins = sheet.PAPERSIZE_A4, PageMargins(0.4, 0.4, 0.4, 0.4)
    sheet.freeze_panes, sheet.auto_filter.ref, sheet.print_title_rows = "C2", sheet.dimensions, "1:1"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    book.save(file := io.BytesIO())
    return file.getvalue()


def _count_lines(content: object, width: int) -> int:
    return sum(len(wrap(line, width - 1)) for line in content.split("\n")) if isinstance(content, str) else 1


def _verdict(outcome: Outcome) -> tuple[str, str]:
    if not outcome.verdict:
        return "ошибка, отчета нет", _RED
    words = verdict_words(outcome.verdict, has_warnings=bool(outcome.warnings)).russian()
    return words, _RED if outcome.failed_checks else _YELLOW if outcome.warnings else _GREEN


def _put(sheet: Any, row: int, column: int, content: object) -> Any:
    cell = sheet.cell(row, column)
    if isinstance(content, str):
        if content:
            cell.value = ILLEGAL_CHARACTERS_RE.sub("", content.encode(errors="replace").decode())[:_LONGEST]
            # Text stays text: in the file, and when someone edits the cell.
            cell.data_type, cell.quotePrefix = "s", True
    else:
        cell.value = content
        if isinstance(content, float) and not content.is_integer():
            cell.number_format = f"0.{'0' * -last_place(content, 4)}".rstrip(".")
    cell.alignment = Alignment("left" if isinstance(content, str) else "center", "top", wrap_text=True)
    cell.border = _BORDER
    return cell
