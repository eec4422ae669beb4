"""The cells of an .xlsb workbook. Its reader gives bare values, so what it would hide is looked for first."""

import io
from collections.abc import Iterator, Mapping

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from raschet.dossier.tables.cells import MAX_COLUMNS, BadTable, Line
from raschet.dossier.tables.files.spreadsheet import add_line, unmerged, value_cell
from raschet.system.messages import Message

CAVEAT = Message("in an .xlsb file merged cells and number formats are not seen; if it uses them, save it as .xlsx")

_ROW, _VALUES, _ERRORS, _FONT = 0, range(2, 12), (3, 11), 43  # kinds of record
_STRUCK = 8
_MOST_CELLS = 2_000_000  # the reader holds the whole rectangle


def read_xlsb(content: bytes, parts: Mapping[str, bytes]) -> dict[str, list[Line]]:
    """Each visible sheet by its name."""
    if any(kind == _FONT and body[2] & _STRUCK for kind, body in _records(parts.get("xl/styles.bin", b""))):
        raise BadTable(Message("has struck-out text, which cannot be found in an .xlsb file; save it as .xlsx"))
    for name, part in parts.items():
        if name.startswith("xl/worksheets/sheet"):
            _check_sheet(part)
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(content)), {}
    for sheet in book.sheets_metadata:
        if (sheet.typ, sheet.visible) == (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible):
            lines: list[Line] = []
            for number, row in enumerate(book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False), 1):
                add_line(lines, number, {index: value_cell(value) for index, value in enumerate(row) if value != ""})
            sheets[sheet.name] = unmerged(lines, ())
    return sheets


def _check_sheet(part: bytes) -> None:
    row = columns = 0
    for kind, body in _records(part):
        position = int.from_bytes(body[:4], "little") + 1
        if kind == _ROW:
            row = position
        elif kind in _ERRORS:
            raise BadTable(Message("holds an Excel error, such as #DIV/0!; mend it, or save the file as .xlsx"), row)
        elif kind in _VALUES and ((columns := max(columns, position)) > MAX_COLUMNS or row * columns > _MOST_CELLS):
            raise BadTable(Message("has a cell far outside its table; delete it, or save the file as .xlsx"), row)


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    stream = io.BytesIO(part)

    def number() -> int:
        value = shift = 0
        while (byte := stream.read(1)[0]) > 127 and shift < 28:
            value, shift = value | (byte & 127) << shift, shift + 7
        return value | byte << shift

    while stream.tell() < len(part):
        yield number(), stream.read(number())
