"""Read the frames, title blocks and change register."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import ceil, dist, pi

from raschet.record.record import TitleData
from raschet.report.typeset.fonts import PT_PER_MM, text_width
from raschet.system.messages import Message
from raschet.verification.pages.edition import Cell, Edition, SheetKind
from raschet.verification.pages.marks import Box, Sheet, place_of, text_of
from raschet.verification.pages.reader import Reader, disagreement, spell_out, spelt
from raschet.verification.pages.spelling import letters_in, plain

_FRAME_SIDES = 20 * PT_PER_MM, 205 * PT_PER_MM
_LEAST_SIZE = 4.5  # points, for a text that has room
_FRAME_TOP = 5 * PT_PER_MM


def register_length(edition: Edition, document: TitleData) -> int:
    return ceil(len(document.revisions) / edition.register_rows.rows) or 1


def read_forms(reader: Reader, edition: Edition, document: TitleData) -> None:
    """Leaves on each sheet only what stands in the place of its text."""
    count = len(reader.sheets)
    register_start = count - register_length(edition, document) + 1
    fields = _fields(edition, document) | {"sheets": str(count)}
    kinds: dict[int, SheetKind] = {1: "title", 2: "first"}
    if document.is_approved_on_title_sheet:
        kinds = {1: "approved_title", 2: "first_after_approval"}
    for sheet in reader.sheets:
        layout = edition.sheets[kinds.get(sheet.number, "later" if sheet.number < register_start else "register")]
        forms = [edition.forms[name] for name in layout.forms]
        filled = defaultdict(str, fields, sheet=str(sheet.number))
        cells = [cell._replace(text=cell.text.format_map(filled)) for form in forms for cell in form.cells]
        if sheet.number >= register_start:
            cells += _register_cells(edition, document, sheet.number - register_start, count)
        for cell in cells:
            _read_cell(reader, sheet, cell)
        reader.findings += _take_lines(sheet, [line for form in forms for line in form.lines])
        room = Box(_FRAME_SIDES[0], _FRAME_TOP, _FRAME_SIDES[1], layout.text_ends * PT_PER_MM)
        strays = [glyph for glyph in sheet.glyphs if not room.holds(glyph.box.centre)]
        if strays:
            sheet.take_glyphs(strays, visible=False)
            reader.findings.append(
                disagreement(Message("sheet {sheet}, outside its text", sheet=sheet.number), text_of(strays), "")
            )


def _read_cell(reader: Reader, sheet: Sheet, cell: Cell) -> None:
    box = Box.of_cell(*cell[:4])
    glyphs = [glyph for glyph in sheet.glyphs if box.holds(glyph.box.centre)]
    row = plain(cell.text)
    found = spell_out(list(letters_in(row)), glyphs)
    if len(found) == len(row) == len(glyphs):
        filling = (box.width * box.height / (text_width(cell.text) or 1)) ** 0.5  # the size at which it fills the cell
        reader.place(row, found, "anywhere", least_size=min(_LEAST_SIZE, filling / 2), angle=-pi / 2 * cell.upward)
    else:
        sheet.take_glyphs(glyphs, visible=False)
        reader.findings.append(
            disagreement(Message("sheet {sheet}, its title block", sheet=sheet.number), text_of(glyphs), spelt(row))
        )


def _take_lines(sheet: Sheet, lines: list[tuple[float, float, float, float]]) -> list[Message]:
    rules = [mark for mark in sheet.marks if mark.is_level or mark.is_plumb]
    lacking = []
    for line in lines:
        ends = [mm * PT_PER_MM for mm in line]
        drawn = [mark for mark in rules if dist(mark.box, ends) < 2.5]
        sheet.take_marks(drawn)
        lacking += [] if drawn else [complex(*ends[:2])]
    return [
        Message("sheet {sheet} lacks a line of its form, {place}", sheet=sheet.number, place=place_of(start))
        for start in lacking[:1]
    ]


def _register_cells(edition: Edition, document: TitleData, sheets_before: int, count: int) -> Iterator[Cell]:
    register = edition.register_rows
    for row, change in enumerate(document.revisions[sheets_before * register.rows :][: register.rows]):
        fields = {"number": change.number, "notice": change.notice, "date": f"{change.date:%d.%m.%y}"}
        fields["sheets"] = count if change is document.revisions[-1] else edition.words["unknown_sheets"]
        for (left, right), text in zip(pairwise(register.edges), register.row, strict=True):
            top = register.top + row * register.row_height
            yield Cell(left, top, right - left, register.row_height, text.format_map(fields))


def _fields(edition: Edition, document: TitleData) -> dict[str, str]:
    words = edition.words
    fields = {name: str(content) for name, content in document if isinstance(content, str | int)}
    fields |= {"product_in_capitals": document.product.upper(), "approved_long_date": words["no_date"]}
    fields |= {f"litera_{index}": text for index, text in enumerate((document.litera or "").split())}
    for role, signer in document.signers.items():
        fields |= {f"{role}_name": signer.name, f"{role}_position": signer.position or ""}
        if date := signer.date:
            long = words["long_date"].format(
                day=date.day, month=words["months"].split()[date.month - 1], year=date.year
            )
            fields |= {f"{role}_date": f"{date:%d.%m.%y}", f"{role}_long_date": long}
    for change in document.revisions[-1:]:
        fields |= {"change_number": str(change.number), "change_kind": words["change_kind"]}
        fields |= {"change_notice": change.notice, "change_date": f"{change.date:%d.%m.%y}"}
    return fields
