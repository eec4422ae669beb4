"""Read a plot by its own scales: each curve and bar must be drawn where they put the record's numbers."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from raschet.record.plots import Bars, Chart, Profile
from raschet.system.messages import Message
from raschet.verification.pages.lettering import FigureFault, Lettering, middle_of, one_line, squeezed
from raschet.verification.pages.marks import Mark

_MOST_OFF_SCALE, _MOST_OFF_CURVE = 1.5, 2.0  # points

Scale = Callable[[float], float]


def _scale(ticks: Sequence[tuple[float, float]]) -> Scale:
    if not ticks:
        raise FigureFault(Message("lacks a scale"))
    (low, start), (high, end) = min(ticks), max(ticks)

    def scale(value: float) -> float:
        return start + (value - low) * (end - start) / (high - low) if high > low else start

    if odd := [value for value, place in ticks if abs(scale(value) - place) > _MOST_OFF_SCALE]:
        raise FigureFault(Message("has an uneven scale, at {odd:g}", odd=odd[0]))
    return scale


def _is_too_fine(ticks: Sequence[tuple[float, float]], numbers: Sequence[float]) -> bool:
    """Ticks were printed to four digits, which tell nothing where all of them and all the points agree in three."""
    every = [*(value for value, _ in ticks), *numbers]
    return max(every) - min(every) < 0.02 * abs(max(every))


def _has_marker(marks: Sequence[Mark], point: complex) -> bool:
    return any(abs(mark.box.centre - point) < _MOST_OFF_CURVE and mark.box.width < 12 for mark in marks)


def _has_line(marks: Sequence[Mark], points: Sequence[complex]) -> bool:
    """A long path is drawn with fewer corners than it has points, so each need only lie on the other."""
    paths = ([segment[-1] for segment in mark.segments] for mark in marks if mark.kind == "stroke")
    near = (path for path in paths if abs(path[0] - points[0]) < _MOST_OFF_CURVE)
    return any(_lies_on(points, path) and _lies_on(path, points) for path in near)


def _lies_on(points: Sequence[complex], path: Sequence[complex]) -> bool:
    return all(any(_distance(point, *leg) < _MOST_OFF_CURVE for leg in pairwise(path)) for point in points)


def _distance(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start)).real if end != start else 0
    return abs(point - start - min(max(share, 0), 1) * (end - start))


def _along(points: Sequence[complex]) -> list[complex]:
    return [*points, *((start + end) / 2 for start, end in pairwise(points))]


def read_chart(plot: Chart, lettering: Lettering, marks: Sequence[Mark]) -> list[complex]:
    """Like its neighbours, it returns points that must have ink."""
    names = [series.label for series in plot.series] + ([plot.band.label] if plot.band else [])
    has_right = any(series.on_right for series in plot.series)
    lettering.take_all([plot.x_title, plot.y_title, plot.right_title * has_right, *names * (len(names) > 1)])
    across, upright = lettering.take_ticks()
    middle = sum(place for _, place in across) / len(across)
    points: list[complex] = []
    for series in plot.series:
        beside = [(value, at.imag) for value, at in upright if (at.real > middle) == series.on_right]
        if _is_too_fine(across, series.x) or _is_too_fine(beside, series.y):
            continue
        x, y = _scale(across), _scale(beside)
        own = [complex(x(a), y(b)) for a, b in zip(series.x, series.y, strict=True)]
        is_line = series.line != "none" and len(own) > 1
        is_marked = series.marker == "none" or all(_has_marker(marks, point) for point in own)
        if not is_marked or (is_line and not _has_line(marks, own)):
            raise FigureFault(
                Message("does not show '{label}' where its scales put the record's points", label=series.label)
            )
        points += _along(own) if is_line else own * (series.marker != "none")
    return points


def read_profile(plot: Profile, lettering: Lettering, marks: Sequence[Mark], words: Mapping[str, str]) -> list[complex]:
    lettering.take_all([plot.x_title, plot.y_title, words["old_profile"], words["new_profile"]])
    across, upright = lettering.take_ticks()
    if not (axes := [at.imag for value, at in upright if not value]):
        raise FigureFault(Message("lacks a scale"))
    x, y = _scale(across), _scale([(-value if at.imag > axes[0] else value, at.imag) for value, at in upright])
    points: list[complex] = []
    for half in (plot.old, plot.new):
        outline = [complex(x(a), y(b)) for a, b in (*half, *((a, -b) for a, b in reversed(half)), half[0])]
        if not _has_line(marks, outline):
            raise FigureFault(Message("does not show an outline where its scales put the record's points"))
        points += _along(outline)
    return points


def read_bars(plot: Bars, lettering: Lettering) -> list[complex]:
    """Each row has its name, cut short if it is long, and its number at the end of its bar."""
    numbers = lettering.labels()[-len(plot.bars) :]
    if ["".join(glyph.text for glyph in label) for label in numbers] != [one_line(bar.printed) for bar in plot.bars]:
        raise FigureFault(Message("has other numbers at its bars than the record"))
    del lettering.glyphs[-sum(map(len, numbers)) :]
    rows = [middle_of(label).imag for label in numbers]
    named = [glyph for glyph in lettering.glyphs if glyph.box.centre.imag < rows[-1] + glyph.size]
    lettering.glyphs = [glyph for glyph in lettering.glyphs if glyph not in named]
    for row, bar in zip(rows, plot.bars, strict=True):
        shown = "".join(one.text for one in named if min(rows, key=lambda y: abs(y - one.box.centre.imag)) == row)
        if shown != (name := squeezed(bar.label)) and not (shown.endswith("…") and name.startswith(shown[:-1])):
            raise FigureFault(Message("shows '{shown}' where the record holds '{label}'", shown=shown, label=bar.label))
    lettering.take_all([plot.axis_title])
    x = _scale(lettering.take_ticks()[0])
    return [complex(x(bar.value), row) for bar, row in zip(plot.bars, rows, strict=True)]
