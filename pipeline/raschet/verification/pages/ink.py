"""Whether a sheet looks as its instructions say.

What was read from it is set again on a clean sheet, in black and in this program's own fonts. Ink that only one of the
two has is a character that was hidden or reshaped, or something that was drawn in.
"""

import cmath
import ctypes
import io
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Any

import numpy
import pypdf
import pypdfium2
from fontTools.ttLib import TTFont
from numpy.typing import NDArray
from PIL import Image, ImageOps
from pypdfium2 import raw

from raschet.report.typeset.fonts import FALLBACK, Face, subset
from raschet.system.messages import Message, verbatim
from raschet.verification.pages.marks import Box, Glyph, Mark, Sheet, place_of, text_of

_PIXELS_PER_POINT = 3
_BLACK, _LEGIBLE, _NOTICEABLE = 100, 170, 215  # shades, of 255
_CURVE_REACH = 3.5  # points: a marker may be hollow, and a line dashed

Shades = NDArray[numpy.uint8]


def shades_of(page: Any, pixels_per_point: float) -> Shades:
    """With its annotations, but for the signature fields, which are judged by their places."""
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_WIDGET:
            raw.FPDFAnnot_SetFlags(annotation, raw.FPDF_ANNOT_FLAG_HIDDEN)
        raw.FPDFPage_CloseAnnot(annotation)
    with closing(page.render(pixels_per_point, grayscale=True, draw_annots=True)) as bitmap:
        return numpy.array(bitmap.to_numpy(), dtype=numpy.uint8).reshape(bitmap.height, bitmap.width)


def ink_faults(content: bytes, sheets: Sequence[Sheet]) -> Iterator[Message]:
    with (
        closing(pypdfium2.PdfDocument(_without_empty_strings(content, sheets))) as pdf,
        closing(_CleanCopy(sheets)) as copy,
    ):
        for page, sheet in zip(pdf, sheets, strict=True):
            if foreign := [glyph for glyph in sheet.lettered if not (glyph.face or glyph.drawn)]:
                yield Message(
                    "sheet {sheet}: '{text}' is not in the report's font",
                    sheet=sheet.number,
                    text=text_of(foreign[:30]),
                )
            else:
                yield from _differences(sheet, shades_of(page, _PIXELS_PER_POINT), copy.shades(sheet, *page.get_size()))


def _without_empty_strings(content: bytes, sheets: Sequence[Sheet]) -> bytes:
    """WeasyPrint writes them in a justified line. Where its font then changes, pdfium alone misplaces the rest."""
    mixed = [
        sheet.number - 1
        for sheet in sheets
        if any(glyph.face == FALLBACK or unicodedata.combining(glyph.text[0]) for glyph in sheet.lettered)
    ]
    if not mixed:
        return content
    writer = pypdf.PdfWriter(io.BytesIO(content), incremental=True)
    for page in (writer.pages[index] for index in mixed):
        if (instructions := page.get_contents()) is not None:
            instructions.set_data(instructions.get_data().replace(b"<>", b" "))
            page.replace_contents(instructions)
    writer.write(mended := io.BytesIO())
    return mended.getvalue()


def _differences(sheet: Sheet, shown: Shades, clean: Shades) -> Iterator[Message]:
    hidden = (clean < _BLACK) & (_spread(shown) > _LEGIBLE)
    added = (shown < _NOTICEABLE) & (_spread(clean) > 250)
    for box in sheet.figures.values():
        added[_pixels(box)] = False
    for box, _ in sheet.pictures:  # which, unlike text, may be of any shade
        first, second = shown[_pixels(box)], clean[_pixels(box)]
        added[_pixels(box)] |= _is_darker(first, second) | _is_darker(second, first)
    for glyph in sheet.lettered:
        if unicodedata.combining(glyph.text[0]):  # with an accent, a letter may take another shape
            hidden[_pixels(glyph.box.grown(glyph.size))] = added[_pixels(glyph.box.grown(glyph.size))] = False
    if hidden.any():
        glyphs = [glyph for glyph in sheet.lettered if hidden[_pixels(glyph.box)].any()]
        what = verbatim(f"'{text_of(glyphs[:120])}'") if glyphs else Message("a line or a part of a drawing")
        yield Message(
            "sheet {sheet}: {what} cannot be seen, or is drawn as something else, {place}",
            sheet=sheet.number,
            what=what,
            place=_first_of(hidden),
        )
    elif sheet.marks:
        corner = place_of(complex(*sheet.marks[0].box[:2]))
        yield Message(
            "sheet {sheet} has a patch, a line or a picture that the record does not hold, {corner}",
            sheet=sheet.number,
            corner=corner,
        )
    elif added.any():
        yield Message(
            "sheet {sheet} has ink that the record does not account for, {place}",
            sheet=sheet.number,
            place=_first_of(added),
        )
    for name, points in sheet.curves:
        for point in points:
            if not (shown[_pixels(Box.around([point], _CURVE_REACH))] < _LEGIBLE).any():
                yield Message(
                    "sheet {sheet}: {name} lacks a point of the record, {place}",
                    sheet=sheet.number,
                    name=name,
                    place=place_of(point),
                )
                break


def _is_darker(shades: Shades, other: Shades) -> NDArray[numpy.bool_]:
    darker: NDArray[numpy.bool_] = shades.astype(int) + (255 - _NOTICEABLE) < _spread(other)
    return darker


def _spread(shades: Shades) -> Shades:
    """The darkest within a pixel: the same glyph may land one pixel off."""
    for _ in range(2):
        darkest = shades.copy(order="K")
        numpy.minimum(darkest[1:], shades[:-1], out=darkest[1:])
        numpy.minimum(darkest[:-1], shades[1:], out=darkest[:-1])
        shades = darkest.T
    return shades


def _pixels(box: Box) -> tuple[slice, slice]:
    left, top, right, bottom = (max(0, round(edge * _PIXELS_PER_POINT)) for edge in box)
    return slice(top, bottom), slice(left, right)


def _first_of(pixels: NDArray[numpy.bool_]) -> str:
    row, column = divmod(int(pixels.argmax()), pixels.shape[1])
    return place_of(complex(column, row) / _PIXELS_PER_POINT)


class _CleanCopy:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._pdf = pypdfium2.PdfDocument.new()
        self._fonts: dict[Face, Any] = {}
        self._ids: dict[Face, dict[int, int]] = {}
        self._height = 0.0
        used = {(glyph.face, glyph.text[0]) for sheet in sheets for glyph in sheet.lettered if glyph.face}
        for face in {face for face, _ in used}:
            self._load(face, subset(face, "".join(sorted(text for own, text in used if own == face)), None))

    def _load(self, face: Face, file: bytes) -> None:
        content = (ctypes.c_uint8 * len(file)).from_buffer_copy(file)
        self._fonts[face] = raw.FPDFText_LoadFont(self._pdf, content, len(file), raw.FPDF_FONT_TRUETYPE, True)
        with TTFont(io.BytesIO(file)) as font:
            self._ids[face] = {code: font.getGlyphID(name) for code, name in (font.getBestCmap() or {}).items()}

    def close(self) -> None:
        for font in self._fonts.values():
            raw.FPDFFont_Close(font)
        self._pdf.close()

    def shades(self, sheet: Sheet, width: float, height: float) -> Shades:
        self._height = height
        with closing(self._pdf.new_page(width, height)) as page:
            for box, content in sheet.pictures:
                page.insert_obj(self._picture(box, content))
            for mark in sheet.ruled:
                raw.FPDFPage_InsertObject(page, self._path(mark))
            for glyph in sheet.lettered:
                raw.FPDFPage_InsertObject(page, self._path(glyph.drawn) if glyph.drawn else self._letter(glyph))
            return shades_of(page, _PIXELS_PER_POINT)

    def _letter(self, glyph: Glyph) -> Any:
        assert glyph.face
        letter = raw.FPDFPageObj_CreateTextObj(self._pdf, self._fonts[glyph.face], glyph.size)
        raw.FPDFText_SetCharcodes(letter, (ctypes.c_uint32 * 1)(self._ids[glyph.face].get(ord(glyph.text[0]), 0)), 1)
        turn = cmath.rect(1, -glyph.angle)
        raw.FPDFPageObj_Transform(letter, turn.real, turn.imag, -turn.imag, turn.real, *self._xy(glyph.origin))
        return letter

    def _path(self, mark: Mark) -> Any:
        if mark.kind == "fill" and mark.is_level:  # only what its clipping leaves of it
            ends = [[complex(x, mark.box.centre.imag)] for x in (mark.box.left, mark.box.right)]
            mark = Mark(mark.order, mark.box, "stroke", ends, mark.box.height)
        path = raw.FPDFPageObj_CreateNewPath(*self._xy(mark.segments[0][0]))
        for segment in mark.segments[1:]:
            if len(segment) == 3:
                raw.FPDFPath_BezierTo(path, *(number for point in segment for number in self._xy(point)))
            else:
                raw.FPDFPath_LineTo(path, *self._xy(segment[-1]))
        raw.FPDFPageObj_SetStrokeWidth(path, mark.line_width)
        raw.FPDFPageObj_SetLineCap(path, raw.FPDF_LINECAP_PROJECTING_SQUARE * mark.has_square_ends)
        raw.FPDFPageObj_SetLineJoin(path, raw.FPDF_LINEJOIN_ROUND)
        raw.FPDFPath_SetDrawMode(path, raw.FPDF_FILLMODE_WINDING * (mark.kind == "fill"), bool(mark.line_width))
        return path

    def _picture(self, box: Box, content: bytes) -> Any:
        drawing = ImageOps.exif_transpose(Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))).convert("RGBA")
        picture = pypdfium2.PdfImage.new(self._pdf)
        picture.set_bitmap(pypdfium2.PdfBitmap.from_pil(drawing))
        picture.set_matrix(pypdfium2.PdfMatrix(box.width, 0, 0, box.height, box.left, self._height - box.bottom))
        return picture

    def _xy(self, point: complex) -> tuple[float, float]:
        return point.real, self._height - point.imag
