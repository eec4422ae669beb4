"""Read the sheets' own drawing instructions.

A viewer's text layer will not do: it groups, reorders and drops characters by its own guesses.
"""

import cmath
import io
import logging
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage

from raschet.report.typeset.fonts import BOLD, FALLBACK, ITALIC, REGULAR, text_width
from raschet.verification.pages.marks import Box, Glyph, Mark, Sheet

_FACES = {"STIXGeneral": REGULAR, "STIXGeneral-Italic": ITALIC, "STIXGeneral-Bold": BOLD, "DejaVu-Sans": FALLBACK}
_EVERYWHERE = Box(-1e9, -1e9, 1e9, 1e9)
_UNIT_SQUARE = ((0, 0), (1, 0), (0, 1), (1, 1))


def read_sheets(pdf: bytes) -> list[Sheet]:
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    resources = PDFResourceManager()
    device = _Device(resources)
    for page in PDFPage.get_pages(io.BytesIO(pdf)):
        _Interpreter(resources, device).process_page(page)
    return device.sheets


def is_inked(character: str) -> bool:
    return not character.isspace() and unicodedata.category(character) != "Cf"


class _Device(PDFTextDevice):
    def __init__(self, resources: PDFResourceManager) -> None:
        super().__init__(resources)
        self.sheets: list[Sheet] = []
        self.clips = [_EVERYWHERE]
        self._height = 0.0

    def begin_page(self, page: PDFPage, ctm: Any) -> None:
        self.sheets.append(Sheet(len(self.sheets) + 1, [], []))
        self.clips, self._height = [_EVERYWHERE], page.mediabox[3] - page.mediabox[1]

    def render_char(
        self, matrix: Any, font: Any, fontsize: float, scaling: float, rise: float, cid: int, *paint: Any
    ) -> float:
        try:
            text = "".join(filter(is_inked, font.to_unichr(cid)))
        except PDFUnicodeNotDefined:
            text = "\N{REPLACEMENT CHARACTER}"
        if text:
            face = _FACES.get(str(font.fontname).rpartition("+")[2])
            self._add_glyph(text, face, self._point(0, rise, matrix), complex(matrix[0], -matrix[1]) * fontsize)
        return float(font.char_width(cid) * fontsize * scaling)

    def _add_glyph(self, text: str, face: Any, origin: complex, em: complex) -> None:
        width = text_width(text, face or REGULAR)
        box = Box.around(origin + em * complex(x, y) for x in (0, width) for y in (-0.7, 0.2))
        size, angle = cmath.polar(em)
        sheet, shown = self.sheets[-1], box.overlap(self.clips[-1])
        glyph = Glyph(self._order, sheet.number, text, origin, size, angle, width * size, face, shown or box)
        glyph.cut_by = None if shown == box else self.clips[-1]
        (sheet.glyphs if shown else sheet.unseen).append(glyph)

    def paint_path(self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Any) -> None:
        a, b, c, d = (self.ctm or (1, 0, 0, 1))[:4]
        width = graphicstate.linewidth * abs(a * d - b * c) ** 0.5 if stroke else 0
        for segments in self._subpaths(path):
            around = Box.around((point for segment in segments for point in segment), width / 2)
            if len(segments) > 1 and (box := around.overlap(self.clips[-1])) and box.width * box.height > 1e-3:
                is_square, dashes = graphicstate.linecap == 2, tuple((graphicstate.dash or [()])[0])
                self._add_mark(Mark(self._order, box, "fill" if fill else "stroke", segments, width, is_square, dashes))

    def render_image(self, name: str, stream: Any) -> None:
        self.add_picture(Box.around(self._point(x, y, self.ctm) for x, y in _UNIT_SQUARE))

    def add_picture(self, box: Box) -> None:
        if shown := box.overlap(self.clips[-1]):
            self._add_mark(Mark(self._order, shown, "picture"))

    def clip(self, path: Any) -> None:
        if points := [point for segments in self._subpaths(path) for segment in segments for point in segment]:
            self.clips[-1] = Box.around(points).overlap(self.clips[-1]) or Box(-1e9, -1e9, -1e9, -1e9)

    def _add_mark(self, mark: Mark) -> None:
        sheet = self.sheets[-1]
        if bracket := _bracket_of(mark):
            box = mark.box
            start = complex(box.left, box.centre.imag)
            sheet.glyphs.append(Glyph(mark.order, sheet.number, bracket, start, 12, 0, box.width, None, box, mark))
        else:
            sheet.marks.append(mark)

    @property
    def _order(self) -> int:
        sheet = self.sheets[-1]
        return len(sheet.glyphs) + len(sheet.unseen) + len(sheet.marks)

    def _subpaths(self, path: Sequence[Sequence[Any]]) -> Iterator[list[list[complex]]]:
        segments: list[list[complex]] = []
        for operator, *numbers in path:
            if operator == "m" and segments:
                yield segments
                segments = []
            if numbers:
                segments.append([self._point(x, y, self.ctm) for x, y in zip(numbers[::2], numbers[1::2], strict=True)])
        if segments:
            yield segments

    def _point(self, x: float, y: float, matrix: Any) -> complex:
        a, b, c, d, e, f = matrix
        return complex(a * x + c * y + e, self._height - (b * x + d * y + f))


def _bracket_of(mark: Mark) -> str:
    """Two arcs between the same two tips, one over the other, and bent to one side."""
    if [len(segment) for segment in mark.segments] != [1, 3, 3] or not 3 * mark.box.width < mark.box.height:
        return ""
    (top,), (*outer, bottom), (*inner, end) = mark.segments
    bends = {point.real < top.real for point in (*outer, *inner)}
    is_bracket = abs(top - end) < 0.1 and abs(top.real - bottom.real) < 0.1 and len(bends) == 1 and mark.box.width < 8
    return "" if not is_bracket else "(" if bends.pop() else ")"


class _Interpreter(PDFPageInterpreter):
    """pdfminer's own passes over clipping and shadings."""

    device: _Device

    def do_q(self) -> None:
        super().do_q()
        self.device.clips.append(self.device.clips[-1])

    def do_Q(self) -> None:
        super().do_Q()
        del self.device.clips[max(1, len(self.device.clips) - 1) :]

    def do_w(self, linewidth: Any) -> None:
        self.graphicstate.linewidth = float(linewidth)  # to be scaled when it is used, not now

    def do_W(self) -> None:
        self.device.clip(self.curpath)

    do_W_a = do_W

    def do_Do(self, xobjid_arg: Any) -> None:
        self.do_q()
        super().do_Do(xobjid_arg)
        self.do_Q()

    def do_sh(self, name: object) -> None:
        self.device.add_picture(_EVERYWHERE)
