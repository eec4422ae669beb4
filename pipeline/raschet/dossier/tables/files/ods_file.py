"""The cells of an .ods workbook. python-calamine would drop its merges, its errors and its struck-out text."""

import datetime
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from raschet.dossier.tables.cells import MAX_COLUMNS, Cell, Line
from raschet.dossier.tables.files.spreadsheet import Merge, Run, add_line, error_cell, text_cell, unmerged, value_cell

_Styles = Mapping[str, Mapping[str, str]]  # the properties of each, with those of its parents
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_ods(content: bytes, common_styles: bytes) -> dict[str, list[Line]]:
    """Each visible sheet by its name."""
    root = fromstring(content)
    styles: dict[str, Mapping[str, str]] = {}
    for style in chain(*(one.iterfind(".//{*}style") for one in (fromstring(common_styles or b"<a/>"), root))):
        own = {name: value for part in style for name, value in _attributes(part).items()}
        names = _attributes(style)
        styles[names.get("name", "")] = {**styles.get(names.get("parent-style-name", ""), {}), **own}
    tables = ((_attributes(table), table) for table in root.iterfind(".//{*}spreadsheet/{*}table"))
    return {
        names.get("name", ""): _lines(table, styles)
        for names, table in tables
        if styles.get(names.get("style-name", ""), {}).get("display") != "false"
    }


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _lines(table: Element, styles: _Styles) -> list[Line]:
    defaults: list[str] = []
    for column in map(_attributes, table.iterfind(".//{*}table-column")):
        count = min(int(column.get("number-columns-repeated", 1)), MAX_COLUMNS - len(defaults))
        defaults += [column.get("default-cell-style-name", "")] * count
    lines: list[Line] = []
    merges, number = [], 1
    for row in table.iterfind(".//{*}table-row"):
        cells: dict[int, Cell] = {}
        index = 0
        for element in row:
            named = _attributes(element)
            count = int(named.get("number-columns-repeated", 1))
            if len(element) or "value-type" in named:
                style = styles.get(named.get("style-name") or "".join(defaults[index : index + 1]), {})
                cells |= dict.fromkeys(range(index, index + min(count, MAX_COLUMNS + 1)), _cell(element, style, styles))
            down, across = (int(named.get(f"number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            merges += [Merge(number, index, number + down, index + across)] * bool(down or across)
            index += count
        count = int(_attributes(row).get("number-rows-repeated", 1))
        for repeated in range(count if any(cell.words for cell in cells.values()) else 0):
            add_line(lines, number + repeated, cells)
        number += count
    return unmerged(lines, merges)


def _cell(element: Element, style: Mapping[str, str], styles: _Styles) -> Cell:
    named = _attributes(element)
    shown = text_cell(run for part in element.iterfind("{*}p") for run in (*_runs(part, style, styles), Run("\n")))
    kind, is_struck = named.get("value-type"), bool(shown.fault)
    if kind == "error" or ("formula" in named and re.fullmatch(r"#\S+|Err:[0-9]+", shown.text)):
        return error_cell(shown.text)
    if kind == "date":
        return value_cell(datetime.date.fromisoformat(named["date-value"][:10]), is_struck=is_struck)
    if kind == "time":
        return value_cell(datetime.time())
    if kind == "boolean":
        return value_cell(named["boolean-value"] == "true", is_struck=is_struck)
    if "value" not in named:
        return shown
    number = re.fullmatch(r"[-−+]?[0-9][0-9\s.,]*(?:E[-+][0-9]+)?(.*)", shown.text)
    unit = f'0" {number[1]}"' if number and number[1] else ""
    zeros = "0" * len(shown.text) if re.fullmatch("0[0-9]+", shown.text) else ""
    cell = value_cell(float(named["value"]), "0%" if kind == "percentage" else unit or zeros, is_struck=is_struck)
    return replace(cell, shown=shown.text or None)


def _runs(element: Element, outer: Mapping[str, str], styles: _Styles) -> Iterator[Run]:
    style = {**outer, **styles.get(_attributes(element).get("style-name", ""), {})}
    is_struck = any(style.get(f"text-line-through-{part}", "none") != "none" for part in ("style", "type"))
    is_raised = bool(re.match("super|[1-9]", style.get("text-position", "")))
    yield Run(_SPACES.get(element.tag.rpartition("}")[2], element.text or ""), is_struck, is_raised)
    for inner in element:
        yield from _runs(inner, style, styles)
        yield Run(inner.tail or "", is_struck, is_raised)
