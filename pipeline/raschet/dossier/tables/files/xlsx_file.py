"""The cells of an .xlsx workbook. Only the parts that hold them are read, so no flaw elsewhere stops it."""

import io
import posixpath
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import WorkSheetParser

from raschet.dossier.tables.cells import Cell, Line
from raschet.dossier.tables.files.spreadsheet import (
    UNCALCULATED,
    Merge,
    Run,
    add_line,
    error_cell,
    text_cell,
    unmerged,
    value_cell,
)

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"

Parts = Callable[[str], bytes]  # by name; blank where there is none
_Runs = list[tuple[str, Element | None]]  # each with its own font, if it has one


@dataclass(frozen=True)
class _Style:
    number_format: str = ""
    is_struck: bool = False


def read_xlsx(part: Parts) -> dict[str, list[Line]]:
    """Each visible sheet by its name."""
    name = next(target for _, kind, target in _relations(part, "") if kind == "officeDocument")
    book, relations = fromstring(part(name)), list(_relations(part, name))
    by_kind, by_id = {kind: target for _, kind, target in relations}, {key: rest for key, *rest in relations}
    strings = _strings(part(by_kind.get("sharedStrings", "xl/sharedStrings.xml")))
    styles = _styles(part(by_kind.get("styles", "xl/styles.xml")))
    is_mac = any(one.get("date1904") in ("1", "true") for one in book.iterfind("{*}workbookPr"))
    sheets = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        kind, target = by_id[next(key for attribute, key in sheet.items() if attribute.endswith("}id"))]
        if kind == "worksheet" and sheet.get("state", "visible") == "visible":
            parser = _Parser(part(target), strings, styles, MAC_EPOCH if is_mac else WINDOWS_EPOCH)
            with warnings.catch_warnings(action="ignore"):  # of a date out of range, which is then an error cell
                sheets[sheet.get("name", "")] = parser.lines()
    return sheets


def _relations(part: Parts, owner: str) -> Iterator[tuple[str, str, str]]:
    """The id, the kind and the name of each part that this one refers to."""
    folder, name = posixpath.split(owner)
    for relation in fromstring(part(posixpath.join(folder, "_rels", f"{name}.rels"))):
        target = posixpath.normpath(posixpath.join(folder, relation.get("Target", "").replace("\\", "/")))
        yield relation.get("Id", ""), relation.get("Type", "").rpartition("/")[2], target.lstrip("/")


def _strings(content: bytes) -> list[_Runs]:
    return [_runs(item) for item in fromstring(content).iterfind("{*}si")] if content else []


def _runs(item: Element) -> _Runs:
    return [(unescape(run.findtext("{*}t", "")), run.find("{*}rPr")) for run in (item, *item.iterfind("{*}r"))]


def _styles(content: bytes) -> list[_Style]:
    if not content.strip():
        return []
    root = fromstring(content)
    formats = {str(key): code for key, code in BUILTIN_FORMATS.items()}
    formats |= {one.get("numFmtId"): one.get("formatCode", "") for one in root.iterfind("{*}numFmts/{*}numFmt")}
    fonts = enumerate(root.findall("{*}fonts/*"))
    struck = {str(index) for index, font in fonts if _is_struck(font)}
    return [
        _Style(formats.get(style.get("numFmtId", "0"), ""), style.get("fontId", "0") in struck)
        for style in root.iterfind("{*}cellXfs/{*}xf")
    ]


def _is_struck(font: Element) -> bool:
    return any(mark.get("val", "1") in ("1", "true") for mark in font.iterfind(".//{*}strike"))


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's public readers refuse a workbook for any flaw, and give either formulas or their values."""

    def __init__(self, content: bytes, strings: Sequence[_Runs], styles: Sequence[_Style], epoch: Any) -> None:
        self._styles = dict(enumerate(styles))
        dates = {index for index, style in self._styles.items() if is_date_format(style.number_format)}
        spans = {index for index in dates if is_timedelta_format(styles[index].number_format)}
        super().__init__(io.BytesIO(content.replace(_STRICT, _MAIN.encode())), strings, True, epoch, dates, spans)

    def lines(self) -> list[Line]:
        lines: list[Line] = []
        merges = []
        for _, element in iterparse(self.source):
            if element.tag == f"{{{_MAIN}}}row":
                number, cells = self.parse_row(element)
                add_line(lines, number, dict(cells))
                self.row_dimensions.clear()
                element.clear()
            elif element.tag == f"{{{_MAIN}}}mergeCell":
                left, top, right, bottom = range_boundaries(element.get("ref"))
                merges.append(Merge(top, left - 1, bottom, right - 1))
        return unmerged(lines, merges)

    def parse_cell(self, element: Element) -> tuple[int, Cell]:
        if (inline := element.find("{*}is")) is not None:
            element.remove(inline)
        read = super().parse_cell(element)
        value, style = read["value"] if inline is None else _runs(inline), self._styles.get(read["style_id"], _Style())
        if isinstance(value, list):
            cell = text_cell(
                Run(text, style.is_struck)
                if font is None
                else Run(text, _is_struck(font), font.find("{*}vertAlign[@val='superscript']") is not None)
                for text, font in value
            )
        elif value is None:  # 'str' is a formula that gave ""
            cell = UNCALCULATED if read["data_type"] != "str" and element.find("{*}f") is not None else Cell("")
        elif read["data_type"] == "e":
            cell = error_cell(value)
        else:
            value = unescape(value) if isinstance(value, str) else value
            cell = value_cell(value, style.number_format, is_struck=style.is_struck)
        return read["column"] - 1, cell
