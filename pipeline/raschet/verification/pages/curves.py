"""The lines and markers of a plot, each to be accounted for by a series, the legend or the grid."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from raschet.verification.pages.marks import Box, Glyph, Mark

NEAR = 2.0  # points
_WIDEST_MARKER, _SAMPLE_REACH, _LONGEST_TICK = 12, 46, 6


@dataclass
class Curves:
    marks: list[Mark]  # not yet accounted for

    def take_sample(self, label: Sequence[Glyph]) -> list[Mark]:
        """What the legend draws to the left of a label."""
        start, size = label[0].origin, label[0].size
        room = Box(start.real - _SAMPLE_REACH, start.imag - size, start.real, start.imag + size / 3)
        return self._take([mark for mark in self.marks if mark.box.overlap(room.grown(NEAR)) == mark.box])

    def take_line(self, points: Sequence[complex], sample: Sequence[Mark] | None) -> bool:
        """A long path is drawn with fewer corners than it has points, so each need only lie on the other."""
        for mark in self.marks:
            path = [segment[-1] for segment in mark.segments]
            is_as_sampled = sample is None or any(one.kind == "stroke" and _pen(one) == _pen(mark) for one in sample)
            is_candidate = mark.kind == "stroke" and is_as_sampled and abs(path[0] - points[0]) < NEAR
            if is_candidate and _lies_on(points, path) and _lies_on(path, points):
                return bool(self._take([mark]))
        return False

    def take_marker(self, point: complex, sample: Sequence[Mark] | None) -> bool:
        near = (mark for mark in self.marks if abs(mark.box.centre - point) < NEAR and _is_marker(mark))
        return bool(
            self._take([mark for mark in near if sample is None or any(_is_like(mark, one) for one in sample)][:1])
        )

    def take_bar(self, start: complex, end: complex) -> None:
        """One of no length may not be drawn at all."""
        fills = (mark for mark in self.marks if mark.kind == "fill" and abs(mark.box.centre - (start + end) / 2) < NEAR)
        self._take([mark for mark in fills if abs(mark.box.width - abs(end - start)) < 2 * NEAR][:1])

    def foreign(self, xs: Sequence[float], ys: Sequence[float], areas: int) -> Mark | None:
        """What is left, but for the frame, the grid at these places, and so many areas beneath them."""
        rules = [mark for mark in self.marks if len(mark.segments) == 2 and (mark.is_level or mark.is_plumb)]
        others = [mark for mark in self.marks if mark not in rules]
        if beyond := [mark for mark in others if mark.kind != "fill"] or others[areas:]:
            return beyond[0]
        long = [mark for mark in rules if max(mark.box.width, mark.box.height) > _LONGEST_TICK]
        frame = Box.joining(mark.box for mark in long or rules or self.marks)
        for mark in long:
            centre = mark.box.centre
            place, grid = (centre.imag, (*ys, *frame[1::2])) if mark.is_level else (centre.real, (*xs, *frame[::2]))
            if min(abs(place - line) for line in grid) > NEAR:
                return mark
        return None

    def _take(self, marks: list[Mark]) -> list[Mark]:
        self.marks = [mark for mark in self.marks if mark not in marks]
        return marks


def _is_marker(mark: Mark) -> bool:
    return mark.kind == "fill" and len(mark.segments) > 2 and mark.box.width < _WIDEST_MARKER


def _pen(mark: Mark) -> tuple[float, ...]:
    return tuple(round(number, 1) for number in (mark.line_width, *mark.dashes))


def _is_like(marker: Mark, other: Mark) -> bool:
    first, second = ([segment[-1] - one.box.centre for segment in one.segments] for one in (marker, other))
    return len(first) == len(second) and all(abs(a - b) < 0.3 for a, b in zip(first, second, strict=True))


def _lies_on(points: Sequence[complex], path: Sequence[complex]) -> bool:
    return all(any(_distance(point, *leg) < NEAR for leg in pairwise(path)) for point in points)


def _distance(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start)).real if end != start else 0
    return abs(point - start - min(max(share, 0), 1) * (end - start))
