"""Lines, hatching, arrows and lettering of a technical drawing. Points are complex, in millimetres."""

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, degrees

from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from raschet.report.figures.canvas import TEXT_PT, THICK_PT, THIN_PT, font, new_figure
from raschet.report.figures.outline import bounds
from raschet.report.typeset.fonts import PT_PER_MM, text_width

ARROW = 2.5
TEXT_HEIGHT = 0.72 * TEXT_PT / PT_PER_MM
_HATCH_STEP = 2.0
_GRID = 0.7
_MARGIN = 1.5

Polyline = Sequence[complex]


def lettering_width(text: str) -> float:
    return text_width(text) * TEXT_PT / PT_PER_MM


@dataclass
class Drafting:
    thick: list[Polyline] = field(default_factory=list)
    thin: list[Polyline] = field(default_factory=list)
    axes: list[Polyline] = field(default_factory=list)
    hatched: list[Polyline] = field(default_factory=list)
    gaps: list[Polyline] = field(default_factory=list)  # areas wiped out of the walls
    arrowheads: list[Polyline] = field(default_factory=list)
    dots: list[complex] = field(default_factory=list)
    texts: list[tuple[str, complex, complex]] = field(default_factory=list)  # middle of the baseline, direction
    _taken: set[tuple[int, int]] = field(default_factory=set)
    _extent: list[complex] = field(default_factory=list)

    def line(self, *points: complex) -> None:
        self.thin.append(points)
        self.occupy(points)

    def arrowhead(self, tip: complex, direction: complex) -> None:
        direction /= abs(direction)
        self.arrowheads.append([tip, tip - direction * complex(ARROW, 0.45), tip - direction * complex(ARROW, -0.45)])

    def dimension(self, start: complex, end: complex) -> None:
        """A dimension line. Where the arrows have no room inside, they stand outside."""
        direction = (end - start) / abs(end - start)
        outside = abs(end - start) < 2 * ARROW + 2
        overhang = direction * (ARROW + 1.5) * outside
        self.line(start - overhang, end + overhang)
        self.arrowhead(start, direction if outside else -direction)
        self.arrowhead(end, -direction if outside else direction)

    def write(self, text: str, on_line: complex, direction: complex = 1) -> None:
        """Letter above a line through `on_line`, readable from below or from the right."""
        direction = _readable(direction)
        self.texts.append((text, on_line + direction * 1j, direction))
        for stroke in self._text_area(text, on_line, direction):
            self.occupy(stroke)

    def has_room(self, text: str, on_line: complex, direction: complex = 1) -> bool:
        return not any(self.crossings(stroke) for stroke in self._text_area(text, on_line, _readable(direction)))

    def occupy(self, points: Polyline) -> None:
        self._taken.update(_cells(points))
        self._extent += points

    def crossings(self, points: Polyline) -> int:
        return len(self._taken.intersection(_cells(points)))

    def _text_area(self, text: str, on_line: complex, direction: complex) -> list[Polyline]:
        half = lettering_width(text) / 2 + 0.3
        heights = [1.3 + step * TEXT_HEIGHT / 4 for step in range(5)]
        return [[on_line + direction * complex(side * half, y) for side in (-1, 1)] for y in heights]

    @property
    def extent(self) -> tuple[complex, complex]:
        return bounds(self._extent)

    def figure(self) -> Figure:
        low, high = self.extent
        low, high = low - complex(_MARGIN, _MARGIN), high + complex(_MARGIN, _MARGIN)
        figure = new_figure((high - low).real, (high - low).imag)
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low.real, high.real), ylim=(low.imag, high.imag))
        axes.set_axis_off()

        def add(lines: Iterable[Polyline], width: float, fill: str = "none", **style: object) -> PathPatch:
            patch = PathPatch(_path(lines), facecolor=fill, edgecolor="black", linewidth=width, clip_on=False)
            axes.add_artist(patch).update(style)
            return patch

        if self.hatched:  # in a PNG, an empty path would clip nothing away
            hatching = add(_hatch_lines(low, high), THIN_PT, clip_on=True)
            hatching.set_clip_path(_path(self.hatched), axes.transData)
        add(self.thick, THICK_PT, capstyle="round", joinstyle="round")
        add(self.gaps, 0, "white")
        add(self.axes, THIN_PT, linestyle=(0, (40, 6, 4, 6)))
        add(self.thin, THIN_PT)
        add(self.arrowheads, 0, "black")
        add(([dot + cmath.rect(0.55, step * cmath.pi / 6) for step in range(12)] for dot in self.dots), 0, "black")
        for text, place, direction in self.texts:
            start = place - direction * lettering_width(text) / 2
            angle = degrees(cmath.phase(direction))
            axes.text(start.real, start.imag, text, rotation=angle, rotation_mode="anchor", font=font())
        return figure


def _readable(direction: complex) -> complex:
    direction /= abs(direction)
    return direction if -89.9 < degrees(cmath.phase(direction)) <= 90.1 else -direction


def _cells(points: Polyline) -> set[tuple[int, int]]:
    cells = set()
    for start, end in pairwise(points):
        steps = max(1, ceil(2 * abs(end - start) / _GRID))
        for step in range(steps + 1):
            point = (start + (end - start) * step / steps) / _GRID
            cells.add((round(point.real), round(point.imag)))
    return cells


def _hatch_lines(low: complex, high: complex) -> list[Polyline]:
    size = high - low
    starts = (low + step * _HATCH_STEP - size.imag for step in range(ceil((size.real + size.imag) / _HATCH_STEP)))
    return [[start, start + complex(size.imag, size.imag)] for start in starts]


def _path(lines: Iterable[Polyline]) -> Path:
    return Path.make_compound_path(*(Path([(point.real, point.imag) for point in line]) for line in lines))
