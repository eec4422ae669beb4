"""What is drawn on a sheet, one glyph or line at a time. Points, from the top left corner."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from raschet.report.typeset.fonts import PT_PER_MM, Face
from raschet.system.messages import Message

_THICKEST_RULE = 2.0


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[complex], margin: float = 0) -> Box:
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys)).grown(margin)

    @classmethod
    def of_cell(cls, x: float, y: float, width: float, height: float) -> Box:
        """From millimetres."""
        return cls(*(mm * PT_PER_MM for mm in (x, y, x + width, y + height)))

    @classmethod
    def joining(cls, boxes: Iterable[Box]) -> Box:
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def holds(self, point: complex) -> bool:
        return self.left <= point.real <= self.right and self.top <= point.imag <= self.bottom

    def overlap(self, other: Box) -> Box | None:
        left, top = max(self.left, other.left), max(self.top, other.top)
        right, bottom = min(self.right, other.right), min(self.bottom, other.bottom)
        return Box(left, top, right, bottom) if left <= right and top <= bottom else None


@dataclass(eq=False, slots=True)
class Mark:
    """A path, a picture or a shading. `order` counts all that is painted on the sheet."""

    order: int
    box: Box
    kind: Literal["stroke", "fill", "picture"]
    segments: Sequence[Sequence[complex]] = ()  # the start, then one point for a line and three for a curve
    line_width: float = 0
    has_square_ends: bool = False
    dashes: tuple[float, ...] = ()

    @property
    def is_level(self) -> bool:
        return self.kind != "picture" and self.box.height < _THICKEST_RULE < self.box.width

    @property
    def is_plumb(self) -> bool:
        return self.kind != "picture" and self.box.width < _THICKEST_RULE < self.box.height


@dataclass(eq=False, slots=True)
class Glyph:
    order: int
    sheet: int
    text: str
    origin: complex
    size: float
    angle: float  # radians, clockwise
    advance: float
    face: Face | None  # None for a font that is not the report's
    box: Box
    drawn: Mark | None = None  # a tall bracket is a path
    cut_by: Box | None = None  # the clipping that takes some or all of it

    @property
    def along(self) -> complex:
        """Its origin as one who turns the sheet to read it sees it."""
        return self.origin * cmath.rect(1, -self.angle) if self.angle else self.origin


@dataclass
class Sheet:
    """Each part of a report takes what is its own from `glyphs` and `marks`; what stays is foreign."""

    number: int
    glyphs: list[Glyph]
    marks: list[Mark]
    unseen: list[Glyph] = field(default_factory=list)  # clipped away whole
    lettered: list[Glyph] = field(default_factory=list)  # taken, and so bound to be visible
    ruled: list[Mark] = field(default_factory=list)  # likewise
    pictures: list[tuple[Box, bytes]] = field(default_factory=list)
    figures: dict[str, Box] = field(default_factory=dict)  # by name; they may hold any lines
    curves: list[tuple[str, list[complex]]] = field(default_factory=list)  # a figure's name, and points to be inked

    def take_glyphs(self, glyphs: Iterable[Glyph], *, visible: bool = True) -> None:
        taken = dict.fromkeys(glyphs)
        self.glyphs = [glyph for glyph in self.glyphs if glyph not in taken]
        self.lettered += taken if visible else ()

    def take_marks(self, marks: Iterable[Mark], *, visible: bool = True) -> None:
        taken = dict.fromkeys(marks)
        self.marks = [mark for mark in self.marks if mark not in taken]
        self.ruled += taken if visible else ()


def text_of(glyphs: Sequence[Glyph]) -> str:
    """With a space wherever the eye sees one."""
    gaps = (after.along - before.along - before.advance for before, after in pairwise(glyphs))
    spaces = (abs(gap.real) > 0.15 * glyph.size for gap, glyph in zip(gaps, glyphs, strict=False))
    return "".join(" " * space + glyph.text for space, glyph in zip([False, *spaces], glyphs, strict=False))


def place_of(point: complex) -> Message:
    return Message(
        "{real:.0f} mm from the left, {imag:.0f} mm from the top",
        real=point.real / PT_PER_MM,
        imag=point.imag / PT_PER_MM,
    )
