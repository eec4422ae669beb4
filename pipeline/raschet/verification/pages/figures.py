"""Read a figure: its lettering, and where its scales put the record's points. How its lines are styled may vary."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from raschet.report.fonts import PT_PER_MM
from raschet.sheet.numbers import significant
from raschet.sheet.plots import Bars, Channel, Chart, Picture, Plot, Profile, Scheme
from raschet.verification.pages.content import is_inked
from raschet.verification.pages.marks import Box, Glyph, Mark, Sheet, text_of
from raschet.verification.pages.reader import spelt
from raschet.verification.pages.spelling import number

_MOST_OFF_SCALE = 1.5  # points
_DIGIT_MIDDLE = 0.34  # ems above the baseline
_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_TICK = re.compile(r"(−?[0-9]+(?:,[0-9]+)?)|(?:(−?[0-9]+(?:,[0-9]+)?)·)?10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)")

Scale = Callable[[float], float]


class FigureFault(ValueError):
    pass


def read_figure(
    sheet: Sheet, top: float, bottom: float, name: str, plot: Plot, words: Mapping[str, str], files: Mapping[str, bytes]
) -> None:
    """Takes what is painted in one go between the two heights. Raises FigureFault."""
    items: list[Glyph | Mark] = [*sheet.glyphs, *sheet.marks]
    between = {item for item in items if top < item.box.centre.imag < bottom}
    run = max(_runs([*between, *sheet.unseen]), key=lambda run: len(between.intersection(run)), default=[])
    glyphs, marks = [one for one in run if isinstance(one, Glyph)], [one for one in run if isinstance(one, Mark)]
    sheet.take_marks(marks, visible=False)
    sheet.take_glyphs([glyph for glyph in glyphs if glyph.drawn or isinstance(plot, Picture)], visible=False)
    if isinstance(plot, Picture) and not is_vector(files[plot.file]):
        if between.intersection(glyphs) or [mark.kind for mark in marks] != ["picture"]:
            raise FigureFault("is not the picture that the record names")
        sheet.pictures.append((marks[0].box, files[plot.file]))
        return
    sheet.figures[name] = Box(20 * PT_PER_MM, top, 205 * PT_PER_MM, bottom)
    if isinstance(plot, Picture):
        return
    letters = [glyph for glyph in glyphs if not glyph.drawn]
    sheet.take_glyphs([glyph for glyph in letters if _runs_off_the_edge(glyph, marks)], visible=False)
    sheet.take_glyphs(glyph for glyph in letters if not _runs_off_the_edge(glyph, marks))
    if any(mark.kind == "picture" for mark in marks):
        raise FigureFault("has a picture laid in it")
    lettering = _Lettering(letters)
    match plot:
        case Chart():
            sheet.curves.append((name, _chart(plot, lettering)))
        case Profile():
            sheet.curves.append((name, _profile(plot, lettering, words)))
        case Bars():
            sheet.curves.append((name, _bars(plot, lettering)))
        case Channel():
            lettering.take_pattern(rf"{words['scale']}[0-9,]+:[0-9,]+")
            lettering.take_all(list(_dimensions(plot)))
        case Scheme():
            lettering.take_all(list(_scheme_texts(plot)))
    if left := lettering.labels():
        raise FigureFault(f"shows '{text_of(left[0])}', which the record does not hold")


def is_vector(drawing: bytes) -> bool:
    return not drawing.startswith((b"\x89PNG", b"\xff\xd8"))


def _runs_off_the_edge(glyph: Glyph, marks: Sequence[Mark]) -> bool:
    """A name that is too long for its figure was printed so."""
    if not (glyph.cut_by and marks):
        return False
    lines = Box.joining(mark.box for mark in marks)
    return glyph.cut_by.grown(1).overlap(lines) == lines


def _runs(items: Sequence[Glyph | Mark]) -> list[list[Glyph | Mark]]:
    runs: list[list[Glyph | Mark]] = []
    for item in sorted(items, key=lambda item: item.order):
        if not runs or item.order != runs[-1][-1].order + 1:
            runs.append([])
        runs[-1].append(item)
    return runs


@dataclass
class _Lettering:
    glyphs: list[Glyph]

    def labels(self) -> list[list[Glyph]]:
        labels = [[glyph] for glyph in self.glyphs[:1]]
        for before, glyph in pairwise(self.glyphs):
            if _continues(before, glyph):
                labels[-1].append(glyph)
            else:
                labels.append([glyph])
        return labels

    def take_all(self, texts: Sequence[str]) -> None:
        for text in sorted(map(_squeezed, texts), key=len, reverse=True):
            if text:
                self.take_pattern(re.escape(text), text)

    def take_pattern(self, pattern: str, text: str = "") -> None:
        """The last that is whole labels, since a legend is painted after the ticks; or else any."""
        labels = self.labels()
        edges = {self.glyphs.index(label[0]) for label in labels} | {len(self.glyphs)}
        shown = "".join(glyph.text[0] for glyph in self.glyphs)
        ends = sorted(edges)
        whole = [(a, b) for a in ends for b in ends if a < b and re.fullmatch(pattern, shown[a:b])]
        if not (places := whole or [one.span() for one in re.finditer(pattern, shown)]):
            raise FigureFault(f"lacks '{text or pattern.partition('[')[0]}'")
        start, end = min(places, key=lambda place: (-place[0], place[1]))
        del self.glyphs[start:end]

    def take_ticks(self) -> tuple[list[tuple[float, float]], list[tuple[float, complex]]]:
        """Those of the lowest row as number and x, and the others as number and place."""
        ticks = [(value, label) for label in self.labels() if (value := _tick_value(label)) is not None]
        if not ticks:
            raise FigureFault("has no scale")
        self.glyphs = [glyph for glyph in self.glyphs if not any(glyph in label for _, label in ticks)]
        lowest = max(label[0].origin.imag for _, label in ticks)
        places = [(value, _middle(label), label[0].origin.imag > lowest - 1) for value, label in ticks]
        return [(value, at.real) for value, at, is_low in places if is_low], [one[:2] for one in places if not one[2]]


def _continues(before: Glyph, glyph: Glyph) -> bool:
    gap = (glyph.along - before.along - before.advance) / glyph.size
    is_alike = glyph.order == before.order + 1 and abs(glyph.angle - before.angle) < 0.01
    return is_alike and abs(gap.imag) < 0.05 and -0.2 < gap.real < 0.45


def _squeezed(text: str) -> str:
    return "".join(filter(is_inked, text))


def _middle(label: Sequence[Glyph]) -> complex:
    first, last = label[0], label[-1]
    return (first.origin + last.origin + last.advance) / 2 - 1j * _DIGIT_MIDDLE * first.size


def _tick_value(label: Sequence[Glyph]) -> float | None:
    if not (parts := _TICK.fullmatch("".join(glyph.text for glyph in label))):
        return None
    power = (parts[3] or "0").translate({new: old for old, new in _SUPERSCRIPTS.items()})
    return float(f"{parts[1] or parts[2] or 1}e{power}".replace(",", ".").replace("−", "-"))


def _scale(ticks: Sequence[tuple[float, float]]) -> Scale:
    if not ticks:
        raise FigureFault("lacks a scale")
    (low, start), (high, end) = min(ticks), max(ticks)

    def scale(value: float) -> float:
        return start + (value - low) * (end - start) / (high - low) if high > low else start

    if odd := [value for value, place in ticks if abs(scale(value) - place) > _MOST_OFF_SCALE]:
        raise FigureFault(f"has an uneven scale, at {odd[0]:g}")
    return scale


def _is_too_fine(ticks: Sequence[tuple[float, float]], numbers: Sequence[float]) -> bool:
    """Ticks were printed to four digits, which tell nothing where all of them and all the points agree in three."""
    every = [*(value for value, _ in ticks), *numbers]
    return max(every) - min(every) < 0.02 * abs(max(every))


def _along(points: Sequence[complex]) -> list[complex]:
    return [*points, *((start + end) / 2 for start, end in pairwise(points))]


def _chart(plot: Chart, lettering: _Lettering) -> list[complex]:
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
        points += own if series.line == "none" else _along(own)
    return points


def _profile(plot: Profile, lettering: _Lettering, words: Mapping[str, str]) -> list[complex]:
    lettering.take_all([plot.x_title, plot.y_title, words["old_profile"], words["new_profile"]])
    across, upright = lettering.take_ticks()
    if not (axes := [at.imag for value, at in upright if not value]):
        raise FigureFault("lacks a scale")
    x, y = _scale(across), _scale([(-value if at.imag > axes[0] else value, at.imag) for value, at in upright])
    sides = [[complex(x(a), y(side * b)) for a, b in outline] for outline in (plot.old, plot.new) for side in (1, -1)]
    return [point for side in sides for point in _along(side)]


def _bars(plot: Bars, lettering: _Lettering) -> list[complex]:
    """Each row has its name, cut short if it is long, and its number at the end of its bar."""
    numbers = lettering.labels()[-len(plot.bars) :]
    if ["".join(glyph.text for glyph in label) for label in numbers] != [_printed(bar.printed) for bar in plot.bars]:
        raise FigureFault("has other numbers at its bars than the record")
    del lettering.glyphs[-sum(map(len, numbers)) :]
    rows = [_middle(label).imag for label in numbers]
    named = [glyph for glyph in lettering.glyphs if glyph.box.centre.imag < rows[-1] + glyph.size]
    lettering.glyphs = [glyph for glyph in lettering.glyphs if glyph not in named]
    for row, bar in zip(rows, plot.bars, strict=True):
        shown = "".join(one.text for one in named if min(rows, key=lambda y: abs(y - one.box.centre.imag)) == row)
        if shown != (name := _squeezed(bar.label)) and not (shown.endswith("…") and name.startswith(shown[:-1])):
            raise FigureFault(f"shows '{shown}' where the record holds '{bar.label}'")
    lettering.take_all([plot.axis_title])
    x = _scale(lettering.take_ticks()[0])
    return [complex(x(bar.value), row) for bar, row in zip(plot.bars, rows, strict=True)]


def _printed(printed: str) -> str:
    mantissa, _, power = printed.partition("e")
    digits = _squeezed(spelt(number(mantissa)))
    return f"{digits}·10".removeprefix("1·") + power.replace("-", "−").translate(_SUPERSCRIPTS) if power else digits


def _size(millimetres: float) -> str:
    return _printed(significant(millimetres, 7))


def _dimensions(plot: Channel) -> Iterator[str]:
    yield f"Ø{_size(plot.segments[0].inlet)}"
    for part in plot.segments:
        yield part.label
        yield f"Ø{_size(part.outlet)}" * (part.outlet != part.inlet)
        yield _size(part.length) * (part.shape == "pipe" and bool(part.label))
        yield f"{_size(part.angle)}°" * (part.shape in ("cone", "bend"))
        yield f"R{_size(part.radius)}" * (part.shape == "bend")
        yield f"Ø{_size(part.bore)}" * (part.shape == "plate")


def _scheme_texts(plot: Scheme) -> Iterator[str]:
    devices = [*plot.before, *(device for branch in plot.branches for device in branch), *plot.after]
    named = list(enumerate((device.label for device in devices if device.shape != "tap"), 1))
    yield ";".join(f"{position}–{label}" for position, label in named)
    yield from (str(position) for position, _ in named)
    yield from (f"P{device.label}" for device in devices if device.shape == "tap")
