"""Lay notation out as glyphs and strokes. Sizes are in points; y runs down from the baseline."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from raschet.report.typeset.fonts import ITALIC, REGULAR, text_width
from raschet.report.typeset.notation import Barred, Bracketed, Fraction, Item, Letters, Radical, Row, Scripted, Sign

# In ems.
_ASCENT, _DESCENT = 0.72, 0.2
_AXIS = 0.255  # the height of a minus, and so of a fraction's bar
_GAP = 0.13
_SCRIPT = 0.72
_TALL = 1.6  # taller content gets drawn brackets


@dataclass(frozen=True)
class Run:
    x: float
    y: float
    text: str
    size: float
    italic: bool

    @property
    def width(self) -> float:
        return text_width(self.text, ITALIC if self.italic else REGULAR) * self.size


@dataclass(frozen=True)
class Stroke:
    x: float
    y: float
    role: Literal["bar", "radical", "open", "close"]
    points: tuple[tuple[float, float], ...]  # from (x, y); a bracket's are two Bézier arcs


@dataclass(frozen=True)
class Box:
    width: float
    ascent: float = 0
    descent: float = 0
    marks: tuple[Run | Stroke, ...] = ()  # in reading order


def overlay(width: float, placed: Iterable[tuple[float, float, Box]]) -> Box:
    placed = list(placed)
    return Box(
        width,
        max((box.ascent - y for _, y, box in placed), default=0),
        max((box.descent + y for _, y, box in placed), default=0),
        tuple(replace(mark, x=mark.x + x, y=mark.y + y) for x, y, box in placed for mark in box.marks),
    )


def in_a_row(boxes: Iterable[Box]) -> Box:
    placed, x = [], 0.0
    for box in boxes:
        placed.append((x, 0.0, box))
        x += box.width
    return overlay(x, placed)


def lay_out(row: Row, size: float) -> Box:
    return in_a_row(lay_out_item(item, size) for item in row)


def lay_out_item(item: Item, size: float) -> Box:
    match item:
        case Letters():
            return letters(item.text, size, item.italic)
        case Sign("·"):
            return in_a_row([Box(0.08 * size), letters("·", size), Box(0.08 * size)])
        case Sign():
            return letters(f" {item.text} ", size)
        case Scripted():
            return _scripted(item, size)
        case Fraction():
            return _fraction(lay_out(item.numerator, size), lay_out(item.denominator, size), size)
        case Radical():
            return _radical(lay_out(item.radicand, size), lay_out(item.degree, size * 0.6), size)
        case Barred():
            return _barred(lay_out(item.content, size), size)
        case Bracketed():
            content = lay_out(item.content, size)
            opening, closing = brackets(content, size)
            return in_a_row([opening, content, closing])


def letters(text: str, size: float, italic: bool = False) -> Box:
    run = Run(0, 0, text, size, italic)
    lean = 0.05 * size if italic and text[-1].isupper() else 0  # an italic capital overhangs its width
    return Box(run.width + lean, _ASCENT * size, _DESCENT * size, (run,))


def brackets(content: Box, size: float) -> tuple[Box, Box]:
    if content.ascent + content.descent < _TALL * size:
        return letters("(", size), letters(")", size)
    width, top, bottom = 0.42 * size, -content.ascent, content.descent
    upper, lower = top + (bottom - top) / 4, bottom - (bottom - top) / 4
    tip, outer, inner = 0.36 * size, 0.0, 0.075 * size
    arcs = ((tip, top), (outer, upper), (outer, lower), (tip, bottom), (inner, lower), (inner, upper), (tip, top))
    mirrored = tuple((width - x, y) for x, y in arcs)
    return (
        Box(width, content.ascent, content.descent, (Stroke(0, 0, "open", arcs),)),
        Box(width, content.ascent, content.descent, (Stroke(0, 0, "close", mirrored),)),
    )


def _barred(content: Box, size: float) -> Box:
    runs = [mark for mark in content.marks if isinstance(mark, Run)]
    height = (0.8 if any(run.text != run.text.lower() for run in runs) else 0.6) * size
    start = (0.14 if runs[0].italic else 0.05) * size
    line = Stroke(0, -height, "bar", ((start, 0), (content.width - 0.03 * size, 0)))
    return overlay(content.width, [(0, 0, content), (0, 0, Box(content.width, height + 0.04 * size, 0, (line,)))])


def _scripted(item: Scripted, size: float) -> Box:
    base = lay_out(item.base, size)
    below, above = lay_out(item.below, size * _SCRIPT), lay_out(item.above, size * _SCRIPT)
    placed = [(0.0, 0.0, base)]
    if item.below:
        placed.append((base.width, (0.27 if item.above else 0.2) * size, below))
    if item.above:
        placed.append((base.width, 0.32 * size - base.ascent, above))
    return overlay(base.width + max(below.width, above.width) + 0.03 * size, placed)


def _fraction(numerator: Box, denominator: Box, size: float) -> Box:
    margin = 0.12 * size
    width = max(numerator.width, denominator.width) + 4 * margin
    axis, gap = -_AXIS * size, _GAP * size
    bar = Box(width, marks=(Stroke(0, 0, "bar", ((margin, 0), (width - margin, 0))),))
    return overlay(
        width,
        [
            ((width - numerator.width) / 2, axis - gap - numerator.descent, numerator),
            (0, axis, bar),
            ((width - denominator.width) / 2, axis + gap + denominator.ascent, denominator),
        ],
    )


def _radical(radicand: Box, degree: Box, size: float) -> Box:
    top, bottom = -radicand.ascent - _GAP * size, radicand.descent
    hook = bottom - min(0.45 * (bottom - top), 0.7 * size)
    left = max(0.08 * size, degree.width - 0.2 * size)
    start = left + 0.62 * size
    end = start + radicand.width + 0.12 * size
    points = (
        (left, hook + 0.08 * size), (left + 0.14 * size, hook), (left + 0.33 * size, bottom), (start, top), (end, top),
    )  # fmt: skip
    sign = Box(end, 0.05 * size - top, bottom, (Stroke(0, 0, "radical", points),))
    placed = [(0.0, 0.0, sign), (start + 0.06 * size, 0.0, radicand)]
    if degree.marks:
        placed.insert(0, (left + 0.33 * size - degree.width, hook - 0.14 * size, degree))
    return overlay(end + 0.06 * size, placed)
