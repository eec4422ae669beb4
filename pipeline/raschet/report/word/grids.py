"""A part of a ruled form as a table, so that its cells can be typed in."""

from collections.abc import Mapping
from itertools import pairwise

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm

from raschet.report.eskd.forms import THICK, Cell, Form
from raschet.report.typeset.fitting import fit
from raschet.report.typeset.fonts import BOLD, REGULAR
from raschet.report.word.markup import Element, border, element, font_size, table, table_cell, table_row, twips
from raschet.report.word.runs import field, paragraph, run

Box = tuple[float, float, float, float]  # left, top, right and bottom

_WIDER = 1.04  # Times New Roman against the font that text is fitted by
_COUNTERS = {"page": "PAGE", "pages": "NUMPAGES"}


def grid(form: Form, box: Box, fields: Mapping[str, str] | None = None, indent: float = 0) -> Element:
    ruling = _Ruling(form, box)
    cells = {(cell.x, cell.y): cell for cell in form.cells}
    whole = table([twips(right) - twips(left) for left, right in pairwise(ruling.xs)], indent=indent)
    for y, below in pairwise(ruling.ys):
        whole.append(row := table_row(twips(below) - twips(y), is_exact=True))
        walls = [x for x in ruling.xs if ruling.down_at(x, y)]
        for left, right in pairwise(walls):
            top, bottom = ruling.across_at(left, y), ruling.across_at(left, below)
            sides = {"top": top, "left": ruling.down_at(left, y), "bottom": bottom, "right": ruling.down_at(right, y)}
            cell = cells.get((left, y), Cell(left, y, right - left, below - y))
            properties = [element("w:gridSpan", val=ruling.xs.index(right) - ruling.xs.index(left))]
            if not (top and bottom):
                properties.append(element("w:vMerge", val="restart" if top else "continue"))
            properties.append(element("w:tcBorders", *(border(side, width) for side, width in sides.items() if width)))
            if cell.upward:
                properties.append(element("w:textDirection", val="btLr"))
            row.append(made := table_cell(twips(right) - twips(left), *properties))
            made.extend(lettering(cell, fields))
    return whole


def lettering(cell: Cell, fields: Mapping[str, str] | None) -> list[Element]:
    """A cell's paragraphs, at a size that fits it."""
    texts, (along, across) = cell.paragraphs(fields), cell.room
    margin = 1 if cell.align == "left" else 0.4
    size, _ = fit(
        texts, (along - 2 * margin) / _WIDER, (across - 0.8) / 1.05, cell.size, BOLD if cell.bold else REGULAR
    )

    def look() -> list[Element]:
        return [*([element("w:b")] if cell.bold else []), font_size(size)]

    paragraphs = []
    for part in texts:
        made = paragraph("FormText", *(field(_COUNTERS[cell.counter], "–", size) if cell.counter else []))
        if part:
            made.append(run(part, *look()))
        if cell.align == "left":
            made.pPr.ind_left, made.pPr.jc_val = Mm(margin), WD_ALIGN_PARAGRAPH.LEFT
        made.pPr.append(element("w:rPr", *look()))  # for what is typed into an empty cell
        paragraphs.append(made)
    return paragraphs


class _Ruling:
    """The width of the line that runs down, or to the right, from a point; 0 where there is none."""

    def __init__(self, form: Form, box: Box) -> None:
        left, top, right, bottom = self._box = box
        self._down = [n for n in form.lines if n.x1 == n.x2 and left < n.x1 < right and n.y1 < bottom and n.y2 > top]
        self._across = [n for n in form.lines if n.y1 == n.y2 and top < n.y1 < bottom and n.x1 < right and n.x2 > left]
        self.xs = sorted({left, right, *(line.x1 for line in self._down)})
        self.ys = sorted({top, bottom, *(line.y1 for line in self._across)})

    def down_at(self, x: float, y: float) -> float:
        widths = (line.width for line in self._down if line.x1 == x and line.y1 <= y < line.y2)
        return THICK if x in self._box[::2] else max(widths, default=0)

    def across_at(self, x: float, y: float) -> float:
        widths = (line.width for line in self._across if line.y1 == y and line.x1 <= x < line.x2)
        return THICK if y in self._box[1::2] else max(widths, default=0)
