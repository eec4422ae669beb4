"""Read a table by its rules, so that each text is known to stand in its own cell."""

from collections.abc import Iterable, Sequence

from raschet.record.blocks import Spans, Table
from raschet.record.record import Record
from raschet.system.messages import Message
from raschet.verification.pages.marks import Box, Mark, Sheet, text_of
from raschet.verification.pages.reader import Reader, disagreement, spell_out, spelt
from raschet.verification.pages.spelling import Row, letters_in, running

_SAME = 1.6  # points; a rule overshoots its corner by half the other's width
_DOUBLE = 2.4  # between the lines of a double rule
_OVERHANG = 12  # of a symbol that may not break, in a narrow column

Cells = Sequence[Spans | None]


def read_table(reader: Reader, record: Record, table: Table, continued: dict[int, str]) -> None:
    """`continued` gives the table that a sheet says it continues."""
    number = record.numbers[f"table:{table.id}"]
    head: Cells = [column.title for column in table.columns]
    sheet, depth, done = reader.sheet, reader.depth, 0
    if not _grid_below(sheet, depth) and sheet is not reader.sheets[-1]:
        sheet, depth = reader.sheets[sheet.number], 0
    while True:
        rules = _grid_below(sheet, depth)
        xs = _distinct(mark.box.centre.real for mark in rules if mark.is_plumb)
        ys = _distinct(mark.box.centre.imag for mark in rules if mark.is_level)
        rows = table.rows[done:][: max(len(ys) - 2, 0)]
        if len(xs) != len(head) + 1 or len(ys) != len(rows) + 2 or (not rows and (done or table.rows)):
            reader.findings.append(
                Message(
                    "sheet {sheet}: table {number} has other rows or columns than the record",
                    sheet=sheet.number,
                    number=number,
                )
            )
            sheet.take_marks(rules, visible=False)
            return
        if done and continued.get(sheet.number) == number:
            del continued[sheet.number]
        reader.move_to(sheet, ys[0])
        for index, cells in enumerate((head, *rows)):
            for column, spans in enumerate(cells):
                below = (row[column] for row in rows[index:])
                end = index + 1 + next((at for at, cell in enumerate(below) if cell is not None), len(rows) - index)
                if spans is not None or (index == 1 and done):
                    box = Box(xs[column], ys[index], xs[column + 1], ys[end if index else 1])
                    sheet.take_marks(mark for mark in rules if _is_side_of(box, mark))
                    part = Message("row {done}", done=done + index) if index else Message("its head")
                    where = Message(
                        "sheet {sheet}, table {number}, {part}", sheet=sheet.number, number=number, part=part
                    )
                    _read_cell(reader, sheet, box, running(record, *spans or ()), where)
        reader.move_to(sheet, ys[-1])
        done += len(rows)
        if done == len(table.rows):
            return
        if sheet is reader.sheets[-1]:
            reader.findings.append(Message("table {number} lacks its rows after row {done}", number=number, done=done))
            return
        sheet, depth = reader.sheets[sheet.number], 0


def _grid_below(sheet: Sheet, depth: float) -> list[Mark]:
    """The rules that hang from the highest upright one, without a gap."""
    below = [mark for mark in sheet.marks if mark.box.top > depth - _SAME and mark.kind == "stroke"]
    uprights = sorted((mark for mark in below if mark.is_plumb), key=lambda mark: mark.box.top)
    if not uprights:
        return []
    top = bottom = uprights[0].box.top
    for mark in uprights:
        bottom = max(bottom, mark.box.bottom) if mark.box.top < bottom + _SAME else bottom
    straight = (mark for mark in below if mark.is_plumb or mark.is_level)
    return [mark for mark in straight if top - _SAME < mark.box.centre.imag < bottom + _SAME]


def _distinct(places: Iterable[float]) -> list[float]:
    """The two lines of a double rule count as one, midway."""
    groups: list[list[float]] = []
    for place in sorted(places):
        if not groups or place - groups[-1][-1] > _DOUBLE:
            groups.append([])
        groups[-1].append(place)
    return [(group[0] + group[-1]) / 2 for group in groups]


def _is_side_of(box: Box, rule: Mark) -> bool:
    middle = rule.box.centre
    across = (box.top, box.bottom, middle.imag) if rule.is_level else (box.left, box.right, middle.real)
    is_on_edge = min(abs(across[2] - edge) for edge in across[:2]) < _SAME
    return is_on_edge and all(box.grown(2 * _SAME).holds(complex(*end)) for end in (rule.box[:2], rule.box[2:]))


def _read_cell(reader: Reader, sheet: Sheet, box: Box, row: Row, where: str) -> None:
    letters = list(letters_in(row))
    inside = [glyph for glyph in sheet.glyphs if box.holds(glyph.box.centre)]
    start = sheet.glyphs.index(inside[0]) if inside else 0
    room = box._replace(right=box.right + _OVERHANG)
    own = [glyph for glyph in sheet.glyphs[start : start + len(letters)] if room.holds(glyph.box.centre)]
    found = spell_out(letters, own)
    if len(found) == len(letters) and set(inside) <= set(own):
        reader.place(row, found, "anywhere", least_size=7)
    else:
        sheet.take_glyphs(inside, visible=False)
        reader.findings.append(disagreement(where, text_of(inside), spelt(row)))
