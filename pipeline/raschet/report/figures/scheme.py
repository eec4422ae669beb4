"""A pipeline as a line of conventional signs, with their names beneath."""

import cmath
from collections.abc import Sequence
from itertools import count

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from raschet.record.plots import Device, Scheme
from raschet.report.figures.canvas import TEXT_PT, font
from raschet.report.figures.drafting import Drafting, Polyline, lettering_width
from raschet.report.typeset.fitting import wrap
from raschet.report.typeset.fonts import ITALIC, PT_PER_MM
from raschet.system.digits import NBSP

# In millimetres.
_WIDTH, _LEAD, _BRANCH_OFFSET, _LINE_STEP, _WIDEST_GAP = 165, 10, 11, 4.8, 12
_LENGTHS = {
    "tap": 0,
    "pump": 10,
    "resistance": 12,
    "reducer": 6,
    "valve": 10,
    "damper": 10,
    "orifice": 0,
    "expander": 6,
    "nozzle": 6,
}
_OUTLINES: dict[str, Sequence[Polyline]] = {
    "pump": [[5 + cmath.rect(5, step * cmath.pi / 24) for step in range(49)]],
    "resistance": [[-2.5j, 12 - 2.5j, 12 + 2.5j, 2.5j, -2.5j]],
    "reducer": [[-3j, 6 - 1.5j, 6 + 1.5j, 3j, -3j]],
    "valve": [[-3j, 10 + 3j, 10 - 3j, 3j, -3j]],
    "damper": [[-3j, 10 - 3j, 10 + 3j, 3j, -3j], [2.5 - 2.2j, 7.5 + 2.2j]],
    "orifice": [[1j, 3j], [-1j, -3j]],
    "expander": [[-1.5j, 6 - 3j, 6 + 3j, 1.5j, -1.5j]],
    "nozzle": [[-3j, 6, 3j, -3j]],
}


class _Pipeline:
    def __init__(self, gap: float) -> None:
        self.drafting = Drafting()
        self.gap = gap
        self.names: list[str] = []
        self.taps: list[tuple[complex, str]] = []
        self._positions = count(1)

    def pipe(self, *points: complex) -> complex:
        self.drafting.thick.append(points)
        self.drafting.occupy(points)
        return points[-1]

    def run(self, devices: Sequence[Device], place: complex) -> complex:
        for device in devices:
            self._draw(device, place)
            place += _LENGTHS[device.shape]
            place = self.pipe(place, place + self.gap)
        return place

    def flow_arrow(self, tip: complex) -> None:
        self.drafting.arrowheads.append([tip, tip - 4 + 1.2j, tip - 4 - 1.2j])

    def _draw(self, device: Device, place: complex) -> None:
        if device.shape == "tap":
            self.drafting.dots.append(place)
            self.drafting.line(place, place - 4j)
            self.drafting.occupy([place - 9.5j])
            self.taps.append((place - 8j, device.label))
            return
        for outline in _OUTLINES[device.shape]:
            self.pipe(*(place + point for point in outline))
        middle = place + _LENGTHS[device.shape] / 2
        if device.shape == "pump":
            self.drafting.arrowheads.append([middle + 5, middle + 1.5 + 2j, middle + 1.5 - 2j])
        if device.shape == "valve":  # its actuator
            self.drafting.line(middle, middle + 4.5j)
            self.drafting.line(*(middle + 6.3j + cmath.rect(1.8, step * cmath.pi / 12) for step in range(25)))
        position = next(self._positions)
        self.drafting.write(str(position), middle + {"valve": 8.5j, "pump": 5.5j}.get(device.shape, 3.5j))
        name = f"{position}{NBSP}–{NBSP}{device.label}"
        self.names.append(name.replace(" ", NBSP) if lettering_width(name) < _WIDTH / 2 else name)


def draw_scheme(plot: Scheme) -> Figure:
    longest = max(plot.branches, key=lambda branch: _length(branch) + _WIDEST_GAP * len(branch), default=())
    devices = (*plot.before, *longest, *plot.after)
    gaps = len(devices) + 2 * bool(plot.branches)
    line = _Pipeline(min(_WIDEST_GAP, (_WIDTH - 2 * _LEAD - _length(devices)) / gaps))
    line.flow_arrow(_LEAD - 4)
    place = line.run(plot.before, line.pipe(0, _LEAD))
    if plot.branches:
        joint = place + _length(longest) + line.gap * (len(longest) + 1)
        for branch, offset in zip(plot.branches, (_BRANCH_OFFSET * 1j, -_BRANCH_OFFSET * 1j), strict=True):
            end = line.run(branch, line.pipe(place, place + offset, place + offset + line.gap))
            line.pipe(end, joint + offset, joint)
        place = line.pipe(joint, joint + line.gap)
    place = line.run(plot.after, place)
    line.flow_arrow(line.pipe(place, place + 1) + 3)

    low, high = line.drafting.extent
    for row, text in enumerate(wrap("; ".join(line.names), _WIDTH * PT_PER_MM / TEXT_PT)):
        line.drafting.write(text, complex((low + high).real / 2, low.imag - 7 - row * _LINE_STEP))
    line.drafting.occupy([high + 3])
    figure = line.drafting.figure()
    for place, index in line.taps:
        _letter_tap(figure.axes[0], place, index)
    return figure


def _length(devices: Sequence[Device]) -> float:
    return sum(_LENGTHS[device.shape] for device in devices)


def _letter_tap(axes: Axes, place: complex, index: str) -> None:
    start = place.real - 0.75 * lettering_width("P")
    axes.text(start, place.imag, "P", font=font(face=ITALIC))
    axes.text(start + lettering_width("P"), place.imag - 0.8, index, font=font(0.72 * TEXT_PT))
